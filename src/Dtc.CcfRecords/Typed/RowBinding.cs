namespace Dtc.CcfRecords;

/// <summary>Gives each line of <c>Map</c> its cell of a row.</summary>
/// <param name="fields">The layout's fields.</param>
/// <param name="toRecord">Whether values go from the row into the record, rather than the other way.</param>
internal sealed class RowBinding(DeclaredFields fields, bool toRecord = false)
{
    private readonly Cell _discardCell = new();
    private bool _isTypeForced;

    public Row Row { get; } = new(fields.Schema);

    /// <summary>The row as the values of a record to write.</summary>
    public RowValues Values => field ??= new(Row);

    /// <summary>Where the <see cref="Writing"/> mode puts a record.</summary>
    public byte[] Output { get; set; } = [];

    public byte[] Scratch { get; } = new byte[LongText.MaxLength + 1];

    /// <summary>
    /// Makes <c>Map</c> take the branch of this record type whatever the record holds. Null makes it follow the
    /// record's own type again.
    /// </summary>
    public void ForceType(string? type)
    {
        _isTypeForced = type is not null;
        if (type is not null && fields.Schema.TypeField is { } field)
        {
            LayoutDescriber.SetType(Row[field.Ordinal], field, type);
        }
    }

    public CellBinding Bind(int position, string? expression)
    {
        LayoutField field = fields.Find(position, expression);
        Cell cell = field.Ordinal < 0 ? _discardCell : Row[field.Ordinal];
        bool isForcedType = _isTypeForced && field.Kind == FieldKind.RecordType;
        return new CellBinding(cell, toRecord || isForcedType, field.Codec);
    }
}
