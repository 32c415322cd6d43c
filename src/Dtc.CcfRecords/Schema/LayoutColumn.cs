using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>One column of a layout seen as a table. A field that several record types share is one column.</summary>
public sealed class LayoutColumn
{
    internal LayoutColumn(IReadOnlyList<LayoutField> fields, bool isInEveryType, bool mayBeMissing)
    {
        Field = fields[0];
        Codec = Field.Codec;
        bool isOptional = Codec.Storage != Storage.Code && fields.Any(field => field.IsOptional);
        bool hasEmptyValue = Codec.IsText || Kind == FieldKind.Letter;
        bool mayLackValue = !isInEveryType || isOptional;
        IsNullable = mayBeMissing || (mayLackValue && !hasEmptyValue);
        TellsZeroFromNull = mayBeMissing || isOptional;
        CodeFieldCodec[] lists = [.. fields.Select(field => field.Codec).OfType<CodeFieldCodec>()];
        bool listsDiffer = lists.Any(list => !list.Members.SequenceEqual(lists[0].Members));
        DifferingCodes = listsDiffer ? lists : [];
        foreach (LayoutField field in fields)
        {
            int? maxLength = field.Codec.MaxLength(field.Length);
            MaxLength = maxLength is null ? null : Math.Max(maxLength.Value, MaxLength ?? 0);

            int? precision = field.Codec.Precision(field.Length);
            Precision = precision is null ? null : Math.Max(precision.Value, Precision ?? 0);
        }
    }

    /// <summary>The name of the column's field.</summary>
    public string Name => Field.Name;

    /// <summary>How the column's field is read.</summary>
    public FieldKind Kind => Field.Kind;

    /// <summary>The type of the values in a table. Text of every kind, and the names of codes, are strings.</summary>
    [DynamicallyAccessedMembers(Storage.DataTypeMembers)]
    public Type DataType => Codec.Storage.DataType;

    /// <summary>
    /// Whether a value can be null. Text is empty instead, except under a copybook's REDEFINES or OCCURS DEPENDING ON.
    /// </summary>
    public bool IsNullable { get; }

    /// <summary>For a string, the most characters that it can have.</summary>
    public int? MaxLength { get; }

    /// <summary>For a number, the most digits that it can have.</summary>
    public int? Precision { get; }

    /// <summary>For a number, its decimal places.</summary>
    public int? Scale => Precision is null ? null : Field.Scale;

    internal LayoutField Field { get; }

    internal FieldCodec Codec { get; }

    /// <summary>The codec of each of the column's fields if they list different codes, and otherwise empty.</summary>
    internal CodeFieldCodec[] DifferingCodes { get; }

    /// <summary>Whether a typed record uses null, rather than zero, for a missing value.</summary>
    internal bool TellsZeroFromNull { get; }

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;
}
