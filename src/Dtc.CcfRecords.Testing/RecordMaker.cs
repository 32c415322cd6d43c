namespace Dtc.CcfRecords.Testing;

/// <summary>Fills a record's bytes field by field, so that its type, conditions and counts decide which fields it gets.</summary>
internal sealed class RecordMaker(LayoutSchema schema, PlausibleValues values)
{
    private const int MostAttempts = 100;
    private static readonly CcfEncoding Encoding = CcfEncoding.Ascii;

    private readonly byte[] _record = new byte[schema.RecordLength];
    private readonly int[] _scratch = new int[schema.Tables.Length];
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

    // The values that conditions look for.
    private readonly ILookup<LayoutField, string> _tested = schema
        .Fields.SelectMany(field =>
            (field.Condition?.Tests ?? []).Concat(field.TextCondition is null ? [] : [field.TextCondition])
        )
        .Select(test => (test.Field, test.Value))
        .Distinct()
        .ToLookup(test => test.Field, test => test.Value);

    /// <summary>Adds a value for each field of the sender's header and trailer that the writer does not fill in.</summary>
    public void AddSenderValues(IDictionary<string, object?> given)
    {
        foreach (
            LayoutField field in schema.Fields.Where(field => schema.SenderEnvelope?.IsOnlyInControls(field) == true)
        )
        {
            if (
                field.Codec.Storage is not (Storage.None or Storage.Date)
                && !given.ContainsKey(field.Name)
                && schema.SenderEnvelope!.Totals.All(total => total.Field != field)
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

    private object?[] Make()
    {
        _record.AsSpan().Fill(Encoding.Blank);
        if (schema.TypeField is { } typeField)
        {
            string type = values.Pick(_types);
            Put(typeField, typeField.Offset, type == schema.Fallback ? values.Letters(typeField.Length) : type);
        }

        object?[] decisions = Array.ConvertAll(_deciding, Decide);
        PutDecisions(decisions);
        RecordShape shape = Shape();
        foreach (LayoutField field in shape.Fields)
        {
            if (field != schema.TypeField && !field.IsDependedOn && shape.OffsetOf(field) is >= 0 and int offset)
            {
                Put(field, offset, values.For(field));
            }
        }

        PutDecisions(decisions);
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
        string[] tested = [.. _tested[field]];
        if (schema.HasVaryingFields ? values.Next(tested.Length + 1) == 0 : values.Next(10) > 0)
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

    private void PutDecisions(object?[] decisions)
    {
        for (int i = 0; i < _deciding.Length; i++)
        {
            RecordShape shape = Shape();
            if (shape.Fields.Contains(_deciding[i]) && shape.Locate(_deciding[i].Offset) is >= 0 and int offset)
            {
                Put(_deciding[i], offset, decisions[i]);
            }
        }
    }

    private RecordShape Shape()
    {
        Array.Clear(_scratch, 0, _scratch.Length);
        return new(schema, _record, Encoding, _scratch);
    }

    private void Put(LayoutField field, int offset, object? value)
    {
        Span<byte> bytes = _record.AsSpan(offset, field.Length);
        bytes.Fill(Encoding.Blank);
        if ((_cell.SetValue(field.Codec, value) ?? field.Codec.Encode(_cell, bytes, Encoding)) is not null)
        {
            // An edited or binary number may hold fewer digits than its length suggests.
            _cell.SetValue(field.Codec, field.Codec is NumberFieldCodec ? 0 : null);
            field.Codec.Encode(_cell, bytes, Encoding);
        }
    }
}
