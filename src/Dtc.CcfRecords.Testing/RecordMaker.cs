using System.Globalization;

namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Makes up the values of a record as the encoder asks for them, so that only the fields present in that record get
/// one.
/// </summary>
internal sealed class RecordMaker(LayoutSchema schema, PlausibleValues values) : IFieldValues
{
    private const int MaxAttempts = 100;

    private static readonly CcfEncoding Encoding = CcfEncoding.Ascii;

    private readonly byte[] _record = new byte[schema.RecordLength];
    private readonly byte[] _scratch = new byte[schema.RecordLength];
    private readonly Dictionary<LayoutField, object?> _decidingValues = [];
    private readonly Row _row = new(schema);
    private readonly Cell _cell = new();
    private readonly object?[] _values = new object?[schema.Columns.Count];
    private readonly string[] _dataRecordTypes =
    [
        .. schema.RecordTypes.Where(type => schema.SenderEnvelope?.IsControl(type) != true),
    ];
    private readonly LayoutField[] _decidingFields =
    [
        .. schema
            .Fields.Where(field => field.IsDependedOn && field != schema.TypeField)
            .OrderBy(field => field.Position),
    ];

    private readonly bool _hasAlternatives =
        schema.Tables.Length > 0 || schema.Fields.Any(field => field.IsAlternative);

    // The values that conditions compare with, by field name.
    private readonly ILookup<string, string> _conditionValues = schema
        .Fields.SelectMany(field => field.Condition?.Tests ?? [])
        .Select(test => (test.FieldName, test.Value))
        .Distinct()
        .ToLookup(test => test.FieldName, test => test.Value);

    /// <summary>
    /// Adds a value for each field of the sender's header and trailer that the writer does not fill in.
    /// </summary>
    public void AddSenderValues(IDictionary<string, object?> given)
    {
        if (schema.SenderEnvelope is not { } envelope)
        {
            return;
        }

        foreach (LayoutField field in schema.Fields.Where(envelope.IsOnlyInControls))
        {
            bool isTotal = envelope.Totals.Any(total => total.Field.Name == field.Name);
            bool isFilledByWriter = isTotal || field.Kind == FieldKind.Date;
            if (field.Codec.HasValue && !isFilledByWriter && !given.ContainsKey(field.Name))
            {
                given[field.Name] = values.For(field);
            }
        }
    }

    /// <summary>
    /// Writes one record. It retries on an error, because fields that share bytes can overwrite each other.
    /// </summary>
    public void WriteOne(CcfFileWriter writer)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                writer.WriteValues(MakeRecord());
                return;
            }
            catch (ArgumentException) when (attempt < MaxAttempts) { }
        }
    }

    public bool HasValue(LayoutField field) => true;

    public Cell ValueOf(LayoutField field)
    {
        object? value = _decidingValues.TryGetValue(field, out object? decided)
            ? decided
            : WithinPicture(field, values.For(field));
        string? reason = _cell.SetValue(field.Codec, value)
            ?? field.Codec.Encode(_cell, _scratch.AsSpan(0, field.Length), Encoding);
        if (reason is not null)
        {
            // An edited or binary number may hold fewer digits than its length suggests.
            _cell.SetValue(field.Codec, field.Codec is NumberFieldCodec ? 0 : null);
        }

        return _cell;
    }

    /// <summary>A COMP field has room for more digits than its picture allows.</summary>
    private object? WithinPicture(LayoutField field, object? value)
    {
        if (
            value is not decimal number
            || schema.Copybook?.BinaryDigits.TryGetValue(field.Name, out int digits) != true
        )
        {
            return value;
        }

        return digits < field.Scale ? 0m : number % DigitGroups.PowersOfTen[digits - field.Scale];
    }

    private object?[] MakeRecord()
    {
        if (schema.TypeField is { } typeField)
        {
            string type = values.Pick(_dataRecordTypes);
            _decidingValues[typeField] = type == schema.Fallback ? values.Letters(typeField.Length) : type;
        }

        foreach (LayoutField field in _decidingFields)
        {
            _decidingValues[field] = MakeDecidingValue(field);
        }

        RecordEncoder.Encode(schema, this, _record, Encoding);

        // A field that shares bytes with a deciding one may have overwritten it. Decoding shows what both now hold.
        RecordEncoder.EncodeDecidingFields(schema, this, _record, Encoding);
        RecordError error = RecordDecoder.Decode(schema, _record, Encoding, _row);
        if (error.Code != CcfCode.None)
        {
            throw new ArgumentException($"No value could be made up for {error.Field} of {schema.Name}.");
        }

        for (int i = 0; i < _values.Length; i++)
        {
            _values[i] = _row.GetValue(i);
        }

        return _values;
    }

    private object? MakeDecidingValue(LayoutField field)
    {
        if (Array.Find(schema.Tables, table => table.CountField == field) is { } table)
        {
            return values.Next(table.MaxCount + 1);
        }

        // A copybook's alternatives are equally likely. In other layouts, one record in ten meets a condition.
        string[] conditionValues = [.. _conditionValues[field.Name]];
        bool useAnyValue = _hasAlternatives ? values.Next(conditionValues.Length + 1) == 0 : values.Next(10) > 0;
        if (useAnyValue)
        {
            return values.For(field);
        }

        string value = values.Pick(conditionValues);
        if (field.Codec is NumberFieldCodec)
        {
            return decimal.Parse(value, NumberStyles.Float, CultureInfo.InvariantCulture);
        }

        return value;
    }
}
