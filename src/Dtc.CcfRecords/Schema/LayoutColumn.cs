using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>One column of a layout seen as a table. A field that several record types share is one column.</summary>
public sealed class LayoutColumn
{
    internal const DynamicallyAccessedMemberTypes DataTypeMembers =
        DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties;

    internal LayoutColumn(IReadOnlyList<LayoutField> fields, bool isInEveryType)
    {
        Field = fields[0];
        Codec = Field.Codec;
        bool mayBeAbsent = Codec.Storage != Storage.Code && fields.Any(field => field.IsOptional);
        IsNullable = !Codec.IsText && (!isInEveryType || mayBeAbsent);
        MaxLength = fields.Max(field => field.Codec.MaxLength(field.Length));
        Precision = fields.Max(field => field.Codec.Precision(field.Length));
    }

    /// <summary>The name of the record's property.</summary>
    public string Name => Field.Name;

    /// <summary>How the column's field is read.</summary>
    public FieldKind Kind => Field.Kind;

    /// <summary>The type of the values in a table. Text of every kind, and the names of codes, are strings.</summary>
    [DynamicallyAccessedMembers(DataTypeMembers)]
    public Type DataType =>
        Codec.Storage switch
        {
            Storage.Int32 => typeof(int),
            Storage.Int64 => typeof(long),
            Storage.Decimal => typeof(decimal),
            Storage.Date => typeof(DateTime),
            Storage.Time => typeof(TimeSpan),
            Storage.Boolean => typeof(bool),
            _ => typeof(string),
        };

    /// <summary>Whether a value can be null. Text is empty instead.</summary>
    public bool IsNullable { get; }

    /// <summary>For a string, the most characters that it can have.</summary>
    public int? MaxLength { get; }

    /// <summary>For a number, the most digits that it can have.</summary>
    public int? Precision { get; }

    /// <summary>For a number, its decimal places.</summary>
    public int? Scale => Precision is null ? null : Field.Scale;

    internal LayoutField Field { get; }

    internal FieldCodec Codec { get; }

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;
}
