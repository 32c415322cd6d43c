namespace Dtc.CcfRecords.Testing;

/// <summary>Makes up the values of a record as the encoder asks for them, so that it gets only the fields that it has.</summary>
internal sealed class RecordMaker(LayoutSchema schema, PlausibleValues values) : IFieldValues
{
    private const int MostAttempts = 100;

    private static readonly CcfEncoding Encoding = CcfEncoding.Ascii;

    private readonly byte[] _record = new byte[schema.RecordLength];
    private readonly byte[] _scratch = new byte[schema.RecordLength];
    private readonly Dictionary<LayoutField, object?> _decisions = [];
    private readonly Row _row = new(schema);
    private readonly Cell _cell = new();
    private readonly object?[] _values = new object?[schema.Columns.Count];
    private readonly string[] _types =
    [
        .. schema.RecordTypes.Where(type => schema.SenderEnvelope?.IsControl(type) != true),
    ];
    private readonly LayoutField[] _deciding =
    [
        .. schema
            .Fields.Where(field => field.IsDependedOn && field != schema.TypeField)
            .OrderBy(field => field.Position),
    ];

    private readonly bool _hasAlternatives =
        schema.Tables.Length > 0 || schema.Fields.Any(field => field.IsAlternative);

    // The values that conditions look for.
    private readonly ILookup<string, string> _tested = schema
        .Fields.SelectMany(field => field.Condition?.Tests ?? [])
        .Select(test => (test.FieldName, test.Value))
        .Distinct()
        .ToLookup(test => test.FieldName, test => test.Value);

    /// <summary>Adds a value for each field of the sender's header and trailer that the writer does not fill in.</summary>
    public void AddSenderValues(IDictionary<string, object?> given)
    {
        foreach (
            LayoutField field in schema.Fields.Where(field => schema.SenderEnvelope?.IsOnlyInControls(field) == true)
        )
        {
            if (
                field.Codec.HasValue
                && field.Kind != FieldKind.Date
                && !given.ContainsKey(field.Name)
                && schema.SenderEnvelope!.Totals.All(total => total.Field.Name != field.Name)
            )
            {
                given[field.Name] = values.For(field);
            }
        }
    }

    /// <summary>Fields that share bytes can spoil each other, so a record that does not fit is made again.</summary>
    public void WriteOne(CcfFileWriter writer)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                writer.WriteValues(Make());
                return;
            }
            catch (ArgumentException) when (attempt < MostAttempts) { }
        }
    }

    public bool HasValue(LayoutField field) => true;

    public Cell ValueOf(LayoutField field)
    {
        object? value = _decisions.TryGetValue(field, out object? decided) ? decided : values.For(field);
        string? reason = _cell.SetValue(field.Codec, value)
            ?? field.Codec.Encode(_cell, _scratch.AsSpan(0, field.Length), Encoding);
        if (reason is not null)
        {
            // An edited or binary number may hold fewer digits than its length suggests.
            _cell.SetValue(field.Codec, field.Codec is NumberFieldCodec ? 0 : null);
        }

        return _cell;
    }

    private object?[] Make()
    {
        if (schema.TypeField is { } typeField)
        {
            string type = values.Pick(_types);
            _decisions[typeField] = type == schema.Fallback ? values.Letters(typeField.Length) : type;
        }

        foreach (LayoutField field in _deciding)
        {
            _decisions[field] = Decide(field);
        }

        RecordEncoder.Encode(schema, this, _record, Encoding);

        // A field that shares bytes with a deciding one may have overwritten it. Decoding shows what both now hold.
        RecordEncoder.EncodeDecidingFields(schema, this, _record, Encoding);
        if (RecordDecoder.Decode(schema, _record, Encoding, _row) is { Code: not CcfCode.None } error)
        {
            throw new ArgumentException($"No value could be made up for {error.Field} of {schema.Name}.");
        }

        for (int i = 0; i < _values.Length; i++)
        {
            _values[i] = _row.GetValue(i);
        }

        return _values;
    }

    private object? Decide(LayoutField field)
    {
        if (Array.Find(schema.Tables, table => table.CountField == field) is { } table)
        {
            return values.Next(table.MaxCount + 1);
        }

        // Every alternative of a copybook is as likely, but text that depends on a value is the exception.
        string[] tested = [.. _tested[field.Name]];
        if (_hasAlternatives ? values.Next(tested.Length + 1) == 0 : values.Next(10) > 0)
        {
            return values.For(field);
        }

        string value = values.Pick(tested);
        return field.Codec is NumberFieldCodec
            ? decimal.Parse(
                value,
                System.Globalization.NumberStyles.Float,
                System.Globalization.CultureInfo.InvariantCulture
            )
            : value;
    }
}
