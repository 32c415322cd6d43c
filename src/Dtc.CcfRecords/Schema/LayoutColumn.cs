using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>One column of a layout seen as a table. A field that several record types share is one column.</summary>
public sealed class LayoutColumn
{
    internal LayoutColumn(string name, IReadOnlyList<LayoutField> fields, bool isInEveryType, bool mayBeMissing)
    {
        Name = name;
        Fields = Array.AsReadOnly(fields.ToArray());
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

            // With no decimal places, all the digits of a number that states its own scale come before the point.
            int? precision = field.Codec.Precision(field.Length) + (field.ScaleFieldName is null ? 0 : field.Scale);
            Precision = precision is null ? null : Math.Max(precision.Value, Precision ?? 0);
        }
    }

    /// <summary>
    /// The name of the column's field. Where that is not enough to tell columns apart, it is <c>Type.Name</c>.
    /// </summary>
    public string Name { get; }

    /// <summary>The column's field, or one for each place that record types have it in.</summary>
    public IReadOnlyList<LayoutField> Fields { get; }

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
