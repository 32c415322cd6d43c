namespace Dtc.CcfRecords.Testing;

/// <summary>Masks a data record so that it keeps its type and its fields, and meets the same conditions.</summary>
internal sealed class RecordMasker
{
    private readonly MadeUpBytes _madeUp;
    private readonly CcfEncoding _encoding;
    private readonly FieldMasker _fields;
    private readonly HashSet<LayoutField> _kept = [];
    private readonly HashSet<(int Type, LayoutField Field)> _numbering = [];
    private readonly HashSet<LayoutField> _summands = [];
    private readonly ILookup<string, FieldTest> _tests;

    // A greater count, length or sequence number is wrong, and may be data that has moved there.
    private readonly decimal _maxKeptNumber;

    public RecordMasker(LayoutSchema schema, MadeUpBytes madeUp, int recordCount)
    {
        _madeUp = madeUp;
        _encoding = madeUp.Encoding;
        _fields = new(madeUp);
        CheckStep[] steps = [.. (schema.Structure?.StepsByType ?? []).SelectMany(ofType => ofType)];
        long firstNumber = steps.Max(step => (long?)Math.Abs(step.Check.Definition.Sequence ?? 0)) ?? 0;
        _maxKeptNumber = Math.Max(firstNumber + recordCount, schema.RecordLength);
        IEnumerable<FieldCondition?> conditions = schema
            .Fields.SelectMany(field => new[] { field.Condition, field.Minus })
            .Concat(schema.Tables.Select(table => table.Condition))
            .Concat(steps.Select(step => step.If));
        _tests = conditions
            .Distinct()
            .SelectMany(condition => condition?.Tests ?? [])
            .ToLookup(test => test.Field.Name);

        // These say how many records or bytes there are, or which day's file this is, and the copy shows that anyway.
        HashSet<string?> scaleFields = [.. schema.Fields.Select(field => field.ScaleField?.Name)];
        _kept.UnionWith(schema.Fields.Where(field => scaleFields.Contains(field.Name)));
        _kept.UnionWith(schema.Tables.Select(table => table.CountField));
        _kept.UnionWith(schema.LengthFieldByType.Concat(schema.Structure?.DateFieldByType ?? []).OfType<LayoutField>());
        AddNumbering(schema.Structure?.Steps ?? []);
        _summands.UnionWith(steps.SelectMany(step => step.Summands).Select(summand => summand.Field));
    }

    /// <summary>
    /// Whether what is summed becomes zero, because made-up amounts have given a total that does not fit its field.
    /// </summary>
    public bool ZeroesSummands { get; init; }

    /// <param name="schema">The schema for the record's place in the file.</param>
    /// <param name="original">The record, at least at its full length.</param>
    public byte[] Mask(LayoutSchema schema, byte[] original)
    {
        RecordShape shape = new(schema, original, _encoding, stackalloc int[schema.Tables.Length]);
        byte[] masked = [.. original];
        _madeUp.MaskText(masked);
        DeclaredType? type = schema.Types.Length > 0 && shape.TypeIndex >= 0 ? schema.Types[shape.TypeIndex] : null;
        if (type?.FillTo is not null && original.Distinct().Count() <= 2)
        {
            return original;
        }

        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (offset >= 0)
            {
                Span<byte> bytes = masked.AsSpan(offset, field.Length);
                original.AsSpan(offset, field.Length).CopyTo(bytes);
                bool isKept =
                    _kept.Contains(field) || _numbering.Contains((schema.StructureTypeOf(shape.TypeIndex), field));
                MaskField(field, bytes, isKept);
            }
            else if (field.IsTextOrFiller && !field.IsAlternative)
            {
                original.AsSpan(field.Offset, field.Length).CopyTo(masked.AsSpan(field.Offset));
                _madeUp.MaskBinary(masked.AsSpan(field.Offset, field.Length), attempt: 0);
            }
        }

        type?.WriteMatch(masked, _encoding);
        if (schema.TypeIndexOf(masked, _encoding) != shape.TypeIndex)
        {
            KeepFirstBytesOfMatches(schema, original, masked);
        }

        return masked;
    }

    /// <summary>Lists the counts and sequence numbers, and the fields that must be the same as one of those.</summary>
    private void AddNumbering(IEnumerable<(int Type, CheckStep Step)> steps)
    {
        IEnumerable<IGrouping<ControlCheck, (int, LayoutField)>> checks =
            from one in steps
            from field in one.Step.Stating
            orderby one.Step.Check.Kind
            group (one.Type, field) by one.Step.Check;
        foreach (IGrouping<ControlCheck, (int, LayoutField)> fields in checks)
        {
            CheckKind kind = fields.Key.Kind;
            if (
                kind is CheckKind.Count or CheckKind.Sequence
                || (kind == CheckKind.Same && _numbering.Overlaps(fields))
            )
            {
                _numbering.UnionWith(fields);
            }
        }
    }

    /// <summary>
    /// Made-up text has happened to be the Match of an earlier type. One byte of the original undoes that.
    /// </summary>
    private void KeepFirstBytesOfMatches(LayoutSchema schema, byte[] original, byte[] masked)
    {
        int[] offsets =
        [
            .. schema
                .Types.SelectMany(type => type.Match)
                .SelectMany(match => Enumerable.Range(match.Offset, match.Text.Length)),
        ];
        foreach (
            int offset in schema.TypeField is { } field ? [.. Enumerable.Range(field.Offset, field.Length)] : offsets
        )
        {
            if (schema.TypeIndexOf(masked, _encoding) != schema.TypeIndexOf(original, _encoding))
            {
                masked[offset] = original[offset];
            }
        }
    }

    private void MaskField(LayoutField field, Span<byte> bytes, bool isKept)
    {
        byte[] original = bytes.ToArray();
        Cell cell = new();
        bool isValid = field.Decode(bytes, _encoding, cell) == CcfCode.None;
        isKept &= field.Codec is not NumberFieldCodec || Math.Abs(cell.Value.Number ?? 0) <= _maxKeptNumber;
        bool IsMet(FieldTest test, byte[] value) => test.IsMetBy(value, _encoding) != test.IsNegated;

        // A value that the layout itself names is a listed code.
        FieldTest[] tests = [.. _tests[field.Name].Where(test => test.Field.Offset == field.Offset)];
        if (isValid && (isKept || tests.Any(test => test.Through is null && IsMet(test, original))))
        {
            return;
        }

        if (isValid && ZeroesSummands && _summands.Contains(field))
        {
            bytes.Fill(_encoding.Blank);
            field.Codec.Encode(new() { Value = new(0) }, bytes, _encoding);
            return;
        }

        _fields.Mask(field, bytes, masked => tests.All(test => IsMet(test, masked) == IsMet(test, original)));
    }
}
