using System.Globalization;

namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Makes up the values of a record as the encoder asks for them, so that only the fields present in that record get
/// one.
/// </summary>
internal sealed class RecordMaker(
    LayoutSchema schema,
    PlausibleValues values,
    int count,
    DateTime date,
    bool allowsNegativeTerms
) : IFieldValues
{
    private const int MaxAttempts = 100;

    private static readonly CcfEncoding Encoding = CcfEncoding.Ascii;

    private readonly byte[] _record = new byte[schema.RecordLength];
    private readonly byte[] _scratch = new byte[schema.RecordLength];
    private readonly Dictionary<LayoutField, object?> _decidingValues = [];
    private readonly Row _row = new(schema);
    private readonly Cell _cell = new();
    private readonly object?[] _values = new object?[schema.Columns.Count];
    private readonly CheckedValues _checked = new(schema, count, allowsNegativeTerms);
    private readonly int[] _dataRecordTypes =
    [
        .. Enumerable
            .Range(0, schema.RecordTypes.Length)
            .Where(type =>
                !schema.IsSkipped(type) && schema.SenderEnvelope?.IsControl(schema.RecordTypes[type]) != true
            ),
    ];

    // The schema for the place of the record that is being made.
    private LayoutSchema _placed = schema.At(RecordPlace.Middle);

    // The index by which the checks know that record's type.
    private int _checkedType;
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

    // The values that the checks' conditions compare with, by field name.
    private readonly ILookup<string, string> _checkValues = (schema.Structure?.StepsByType ?? [])
        .SelectMany(steps => steps.SelectMany(step => step.If?.Tests ?? []))
        .ToLookup(test => test.Field.Name, test => test.Value);

    private readonly ILookup<string?, LayoutField> _scaledFields = schema.Fields.ToLookup(field =>
        field.ScaleField?.Name
    );

    public DeclaredType? Type { get; private set; }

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

    /// <summary>Writes the wanted number of records, or as near to it as the layout's order allows.</summary>
    public void WriteAll(CcfFileWriter writer)
    {
        if (schema is not { Structure: { HasOrder: true } structure, SenderEnvelope: null })
        {
            for (int i = 0; i < count; i++)
            {
                RecordPlace place = (i == 0 ? RecordPlace.First : 0) | (i == count - 1 ? RecordPlace.Last : 0);
                WriteOne(writer, TypeAt(place));
            }

            return;
        }

        OrderMaker types = new(schema, values);
        OrderMatcher order = new(structure) { Opened = _checked.Begin };
        while (types.Next(count - (int)writer.RecordCount) is int type)
        {
            order.TryTake(type, number: 0);
            WriteOne(writer, type);
        }
    }

    public bool HasValue(LayoutField field) => true;

    public Cell ValueOf(LayoutField field)
    {
        object? value = _decidingValues.TryGetValue(field, out object? decided)
            ? decided
            : _checked.Adjust((_checkedType, field), WithinPicture(field, MakeValue(field)));
        string? reason = _cell.SetValue(field.Codec, value)
            ?? field.Codec.Encode(_cell, _scratch.AsSpan(0, field.Length), Encoding);
        if (reason is not null)
        {
            // An edited or binary number may hold fewer digits than its length suggests.
            _cell.SetValue(field.Codec, field.Codec is NumberFieldCodec ? 0 : null);
        }

        if (Type?.MatchOverlaps(field) == true)
        {
            KeepMatch(Type, field);
        }

        if (field.IsLinked && _cell.Value.Number is { } number)
        {
            _cell.Value = new(null, WithSignAndScale(field, number));
        }

        return _cell;
    }

    /// <summary>
    /// The type that a record must have at this place, or null if any that asks for no place will do.
    /// </summary>
    private int? TypeAt(RecordPlace place)
    {
        int index = Array.FindIndex(_dataRecordTypes, type =>
            schema.Types.Length > 0 && (schema.Types[type].Place & place) != 0
        );
        return index < 0 ? null : _dataRecordTypes[index];
    }

    /// <summary>
    /// Writes one record. It retries on an error, because fields that share bytes can overwrite each other.
    /// </summary>
    private void WriteOne(CcfFileWriter writer, int? type)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                writer.WriteValues(MakeRecord(type));
                return;
            }
            catch (ArgumentException) when (attempt < MaxAttempts) { }
        }
    }

    private object? MakeValue(LayoutField field)
    {
        if (schema.Structure?.DateFieldByType.Contains(field) == true)
        {
            return date;
        }

        if (_scaledFields.Contains(field.Name))
        {
            return values.Next(_scaledFields[field.Name].Min(scaled => scaled.Scale) + 1);
        }

        return _checkValues.Contains(field.Name)
            ? ValueOfText(field, values.Pick([.. _checkValues[field.Name]]))
            : values.For(field);
    }

    private static object ValueOfText(LayoutField field, string text) =>
        field.Codec is NumberFieldCodec ? decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture) : text;

    /// <summary>Changes the cell's value so that the field has the text that its record type requires.</summary>
    private void KeepMatch(DeclaredType type, LayoutField field)
    {
        Span<byte> bytes = _scratch.AsSpan(field.Offset, field.Length);
        bytes.Fill(Encoding.Blank);
        field.Codec.Encode(_cell, bytes, Encoding);
        type.WriteMatch(_scratch, Encoding);
        _cell.Clear();
        field.Decode(bytes, Encoding, _cell);
    }

    /// <summary>
    /// The encoder asks for such a number after the fields that hold its sign and its decimal places.
    /// </summary>
    private decimal WithSignAndScale(LayoutField field, decimal number)
    {
        RecordShape shape = new(_placed, _record, Encoding, stackalloc int[schema.Tables.Length]);
        decimal factor = shape.FactorOf(field) ?? 1;
        decimal rounded = decimal.Round(Math.Abs(number) / factor, field.Scale) * factor;
        bool isNegative = field.Minus is not null && shape.IsMet(field.Minus);
        if (isNegative && _checked.MustBePositive((_checkedType, field)))
        {
            return 0;
        }

        return isNegative ? -rounded : rounded;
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

    private object?[] MakeRecord(int? type)
    {
        int[] choices = Array.FindAll(_dataRecordTypes, one =>
            schema.Types.Length == 0 || schema.Types[one].Place == RecordPlace.Middle
        );
        type ??= choices.Length == 0 ? null : choices[values.Next(choices.Length)];
        string? name = schema.NameOfType(type ?? -1);
        Type = Array.Find(schema.Types, one => one.Name == name);
        _checkedType = schema.StructureTypeOf(type ?? -1);
        _placed = schema.At(Type?.Place ?? RecordPlace.Middle);
        if (schema.TypeField is { } typeField)
        {
            _decidingValues[typeField] = name == schema.Fallback ? values.Letters(typeField.Length) : name;
        }

        foreach (LayoutField field in _decidingFields)
        {
            _decidingValues[field] = MakeDecidingValue(field);
        }

        RecordEncoder.Encode(_placed, this, _record, Encoding);

        // A field that shares bytes with a deciding one may have overwritten it. Decoding shows what both now hold.
        RecordEncoder.EncodeDecidingFields(_placed, this, _record, Encoding);
        RecordError error = RecordDecoder.Decode(_placed, _record, Encoding, _row);
        if (error.Code != CcfCode.None)
        {
            throw new ArgumentException($"No value could be made up for {error.Field} of {schema.Name}.");
        }

        for (int i = 0; i < _values.Length; i++)
        {
            _values[i] = _row.GetValue(i);
        }

        foreach (
            LayoutField field in _placed
                .FieldsOf(_placed.TypeIndexOf(_record, Encoding))
                .Where(field => _checked.IsComputed((_checkedType, field)))
        )
        {
            _values[field.Ordinal] = null;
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
        return useAnyValue || conditionValues.Length == 0
            ? MakeValue(field)
            : ValueOfText(field, values.Pick(conditionValues));
    }
}
