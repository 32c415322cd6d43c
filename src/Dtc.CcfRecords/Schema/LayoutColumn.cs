using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>One column of a layout seen as a table. A field that several record types share is one column.</summary>
public sealed class LayoutColumn
{
    internal LayoutColumn(IReadOnlyList<LayoutField> fields, bool isInEveryType, bool mayBeMissing)
    {
        Field = fields[0];
        Codec = Field.Codec;
        bool mayBeAbsent = Codec.Storage != Storage.Code && fields.Any(field => field.IsOptional);
        IsNullable = mayBeMissing || (!Codec.IsText && Kind != FieldKind.Letter && (!isInEveryType || mayBeAbsent));
        TellsZeroFromNull = mayBeMissing || mayBeAbsent;
        foreach (LayoutField field in fields)
        {
            MaxLength = field.Codec.MaxLength(field.Length) is { } length ? Math.Max(length, MaxLength ?? 0) : null;
            Precision = field.Codec.Precision(field.Length) is { } digits ? Math.Max(digits, Precision ?? 0) : null;
        }
    }

    /// <summary>The name of the column's field.</summary>
    public string Name => Field.Name;

    /// <summary>How the column's field is read.</summary>
    public FieldKind Kind => Field.Kind;

    /// <summary>The type of the values in a table. Text of every kind, and the names of codes, are strings.</summary>
    [DynamicallyAccessedMembers(Storage.DataTypeMembers)]
    public Type DataType => Codec.Storage.DataType;

    /// <summary>Whether a value can be null. Text is empty instead, except under a copybook's REDEFINES or OCCURS DEPENDING ON.</summary>
    public bool IsNullable { get; }

    /// <summary>For a string, the most characters that it can have.</summary>
    public int? MaxLength { get; }

    /// <summary>For a number, the most digits that it can have.</summary>
    public int? Precision { get; }

    /// <summary>For a number, its decimal places.</summary>
    public int? Scale => Precision is null ? null : Field.Scale;

    internal LayoutField Field { get; }

    internal FieldCodec Codec { get; }

    /// <summary>Whether a typed record holds null, and not zero, for a value that it lacks.</summary>
    internal bool TellsZeroFromNull { get; }

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;
}
