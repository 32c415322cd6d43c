namespace Dtc.CcfRecords;

/// <summary>Makes the sender's own header and trailer, with their counts and totals filled in.</summary>
internal sealed class SenderControls : IFieldValues
{
    private readonly Cell _cell = new();
    private readonly LayoutSchema _schema;
    private readonly CcfEncoding _encoding;
    private readonly Dictionary<string, object?> _given;
    private readonly DateTime? _date;
    private string? _type;

    /// <exception cref="ArgumentException">A value is given for a field that cannot take one.</exception>
    public SenderControls(LayoutSchema schema, CcfWriteOptions options, DateTime? date)
    {
        (_schema, _encoding, _given, _date, Totals) = (
            schema,
            options.Encoding,
            new(options.SenderValues),
            date,
            new(schema, options.Encoding)
        );
        IEnumerable<LayoutField> open = schema.Fields.Where(field =>
            field != schema.TypeField
            && TotalIn(field) is null
            && Array.Exists(schema.RecordTypes, type => Envelope.IsControl(type) && field.BelongsTo(type))
        );
        if (_given.Keys.Except(open.Select(field => field.Name)).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException(
                $"The header and trailer of {schema.Name} have no field {unknown} that takes a value."
            );
        }
    }

    public SenderEnvelope Envelope => _schema.SenderEnvelope!;

    public SenderTotals Totals { get; }

    /// <exception cref="ArgumentException">A value or a total does not fit its field.</exception>
    public void Encode(string type, Span<byte> record)
    {
        _type = type;
        RecordEncoder.Encode(_schema, this, record, _encoding);
    }

    public bool HasValue(LayoutField field) => ObjectOf(field) is not null;

    public Cell ValueOf(LayoutField field)
    {
        object? value = ObjectOf(field);
        string? reason = _cell.SetValue(field.Codec, value);
        return reason is null ? _cell : throw RecordEncoder.DoesNotFit(_schema, field, value, reason);
    }

    private ControlTotal? TotalIn(LayoutField field) => Array.Find(Envelope.Totals, total => total.Field == field);

    private object? ObjectOf(LayoutField field)
    {
        if (field == _schema.TypeField)
        {
            return _type;
        }

        if (TotalIn(field) is { } total)
        {
            return Totals.ValueOf(total);
        }

        return _given.TryGetValue(field.Name, out object? given) || field.Kind != FieldKind.Date ? given : _date;
    }
}
