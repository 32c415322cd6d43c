namespace Dtc.CcfRecords;

/// <summary>
/// Makes the sender's own header and trailer. Their counts and totals are left to <see cref="ControlFiller"/>.
/// </summary>
internal sealed class SenderControls : IFieldValues
{
    private readonly Cell _cell = new();
    private readonly LayoutSchema _schema;
    private readonly CcfEncoding _encoding;
    private readonly Dictionary<string, object?> _givenValues;
    private readonly DateTime? _creationDate;
    private string? _recordType;

    /// <exception cref="ArgumentException">A value is given for a field that cannot take one.</exception>
    public SenderControls(LayoutSchema schema, CcfEncoding encoding, CcfWriteOptions options, DateTime? creationDate)
    {
        _schema = schema;
        _encoding = encoding;
        _givenValues = new Dictionary<string, object?>(options.SenderValues);
        _creationDate = creationDate;

        IEnumerable<string> settableNames = schema.Fields.Where(IsSettable).Select(field => field.Name);
        string? unknown = _givenValues.Keys.Except(settableNames).FirstOrDefault();
        if (unknown is not null)
        {
            throw new ArgumentException(
                $"The header and trailer of {schema.Name} have no field {unknown} that takes a value."
            );
        }
    }

    public SenderEnvelope Envelope => _schema.SenderEnvelope!;

    public DeclaredType? Type => Array.Find(_schema.Types, type => type.Name == _recordType);

    /// <inheritdoc cref="RecordEncoder.Encode"/>
    public int Encode(LayoutSchema schema, string type, Span<byte> record, List<LayoutField> unfilled)
    {
        _recordType = type;
        return RecordEncoder.Encode(schema, this, record, _encoding, unfilled);
    }

    public bool HasValue(LayoutField field) => FindValue(field) is not null;

    public Cell ValueOf(LayoutField field)
    {
        object? value = FindValue(field);
        string? reason = _cell.SetValue(field.Codec, value);
        if (reason is not null)
        {
            throw RecordEncoder.DoesNotFit(_schema, field, value, reason);
        }

        return _cell;
    }

    private bool IsSettable(LayoutField field) =>
        field != _schema.TypeField
        && FindTotal(field) is null
        && Array.Exists(_schema.RecordTypes, type => Envelope.IsControl(type) && field.BelongsTo(type));

    private ControlTotal? FindTotal(LayoutField field) => Array.Find(Envelope.Totals, total => total.Field == field);

    private object? FindValue(LayoutField field)
    {
        if (field == _schema.TypeField)
        {
            return _recordType;
        }

        if (FindTotal(field) is not null)
        {
            return null;
        }

        if (_givenValues.TryGetValue(field.Name, out object? given))
        {
            return given;
        }

        return field.Kind == FieldKind.Date ? _creationDate : null;
    }
}
