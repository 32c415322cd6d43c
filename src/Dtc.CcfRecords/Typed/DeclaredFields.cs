namespace Dtc.CcfRecords;

/// <summary>
/// Finds the field that a line of <c>Map</c> declares, by its position and the source text of its value.
/// </summary>
internal sealed class DeclaredFields
{
    private readonly DeclaredLine[] _lines;
    private readonly int[] _firstLineAt;

    // Whether record types declare one property at one position in different ways.
    private readonly bool _hasAmbiguousLines;

    public DeclaredFields(LayoutSchema schema, DeclaredLine[] lines)
    {
        Schema = schema;
        _lines = lines;
        _firstLineAt = new int[schema.RecordLength + 1];
        for (int i = lines.Length - 1; i >= 0; i--)
        {
            _firstLineAt[lines[i].Field.Position] = i;
        }

        _hasAmbiguousLines = lines
            .Where(line => line.Field.Kind != FieldKind.BinaryFiller)
            .GroupBy(line => (line.Field.Position, line.Expression))
            .Any(same => same.Count() > 1);
    }

    public LayoutSchema Schema { get; }

    public IReadOnlyList<DeclaredLine> Lines => _lines;

    /// <summary>Returns the property name in an expression, such as <c>Quantity</c> in <c>r.Quantity</c>.</summary>
    public static string NameIn(string? expression)
    {
        if (expression is null)
        {
            return "";
        }

        int nameStart = expression.LastIndexOf('.') + 1;
        return expression[nameStart..].TrimStart('@');
    }

    /// <summary>Finds the field for copying a value. Of several, one that has a column is preferred.</summary>
    /// <exception cref="InvalidOperationException">The line did not run when the layout was made.</exception>
    public LayoutField Find(int position, string? expression) => Find(position, expression, recordType: null);

    /// <summary>Finds the field for reading a record. Of several, that of the record's type is preferred.</summary>
    /// <exception cref="InvalidOperationException">The line did not run when the layout was made.</exception>
    public LayoutField Find(int position, string? expression, ReadOnlySpan<byte> record, CcfEncoding encoding) =>
        Find(position, expression, _hasAmbiguousLines ? Schema.TypeOf(record, encoding) : null);

    public InvalidOperationException UndeclaredFieldError(string name) =>
        new(
            $"In the layout {Schema.Name}, the field {name} is declared only for some values of another field, "
                + "or depends on something that the constructor's body sets. Only a RecordType field may choose "
                + "which lines run, and Map first runs before that body."
        );

    private LayoutField Find(int position, string? expression, string? recordType)
    {
        LayoutField? first = null;
        int firstLine = (uint)position < (uint)_firstLineAt.Length ? _firstLineAt[position] : 0;
        for (int i = firstLine; i < _lines.Length; i++)
        {
            LayoutField field = _lines[i].Field;
            if (field.Position != position || _lines[i].Expression != expression)
            {
                continue;
            }

            if (!_hasAmbiguousLines || (recordType is null ? field.Ordinal >= 0 : field.BelongsTo(recordType)))
            {
                return field;
            }

            first ??= field;
        }

        return first ?? throw UndeclaredFieldError(NameIn(expression));
    }
}
