namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Gives the fields of a file's checks the values that its records call for, after those have changed.
/// </summary>
internal sealed class ControlRepair(LayoutSchema schema, CcfEncoding encoding, List<FilePart> records)
{
    /// <summary>The stated sums that are wrong, by the index of their record.</summary>
    public HashSet<(int Record, LayoutField Field)> FindWrongSums()
    {
        HashSet<(int, LayoutField)> wrong = [];
        Visit(
            (index, field, tally, right) =>
            {
                if (
                    tally.Check.Kind == CheckKind.Sum
                    && ValueOf(records[index], field) is { } stated
                    && !tally.IsRight(stated)
                )
                {
                    wrong.Add((index, field));
                }
            }
        );
        return wrong;
    }

    /// <param name="wrongSums">The sums that must stay wrong.</param>
    /// <param name="mendsCounts">
    /// Whether records were left out, so that counts and sequence numbers must change too.
    /// </param>
    /// <returns>False if a total does not fit its field.</returns>
    public bool TryRepair(HashSet<(int Record, LayoutField Field)> wrongSums, bool mendsCounts)
    {
        bool fits = true;
        bool hasChanged = true;

        // A total may sum other totals, so each pass settles one more level of them.
        for (int pass = 0; pass <= schema.Structure!.Checks.Length && hasChanged; pass++)
        {
            fits = true;
            hasChanged = false;
            Visit(
                (index, field, tally, right) =>
                {
                    if (
                        ValueOf(records[index], field) is not { } stated
                        || (tally.Check.Kind != CheckKind.Sum && !mendsCounts)
                    )
                    {
                        return;
                    }

                    decimal? value = wrongSums.Contains((index, field)) ? right + (right >= 1 ? -1 : 1) : right;
                    bool isSet = value is not null && (value == stated || TrySet(records[index], field, value.Value));
                    hasChanged |= isSet && value != stated;
                    fits &= isSet;
                }
            );
        }

        return fits;
    }

    /// <summary>
    /// Calls the action for each field that states a count, sum or sequence number, with its right value.
    /// </summary>
    private void Visit(Action<int, LayoutField, Tally, decimal?> action)
    {
        List<(int Index, LayoutField Field, Tally Tally)> waiting = [];
        StructureChecker checker = new(schema, encoding, () => 0);
        checker.Closing = group =>
        {
            foreach (
                (int index, LayoutField field, Tally tally) in waiting.Where(one =>
                    one.Tally.Check.Group == group && !one.Tally.IsUnknown
                )
            )
            {
                action(index, field, tally, tally.Computed.ToDecimal());
            }

            waiting.RemoveAll(one => one.Tally.Check.Group == group);
        };
        List<LayoutField> stating = [.. schema.Structure!.StatingFields.Select(stated => stated.Field)];
        for (int index = 0; index < records.Count; index++)
        {
            FilePart record = records[index];
            int found = record.TypeIn(encoding);
            int type = schema.StructureTypeOf(found);

            // A record that is out of order is passed over, so that the totals after it are repaired too.
            if (
                schema.IsSkipped(found)
                || (type >= 0 && !checker.Order.CanTake(type))
                || !checker.TryEnter(type, index + 1)
            )
            {
                continue;
            }

            foreach (
                CheckStep step in schema.Structure.StepsByType[type].Where(step => checker.StatesValueOf(step.Check))
            )
            {
                Tally tally = checker.TallyOf(step.Check);
                foreach (LayoutField field in record.IsShifted ? [] : step.Stating)
                {
                    if (step.Check.Kind == CheckKind.Sequence)
                    {
                        action(index, field, tally, tally.NextInSequence);
                        tally.Count++;
                    }
                    else if (step.Check.Kind != CheckKind.Same)
                    {
                        waiting.Add((index, field, tally));
                    }
                }
            }

            checker.Add(ShapeOf(record, new int[schema.Tables.Length]), record.IsShifted, stating);
        }

        checker.Order.CloseAll();
    }

    private RecordShape ShapeOf(FilePart record, int[] scratch) => new(record.Schema!, record.Bytes, encoding, scratch);

    private decimal? ValueOf(FilePart record, LayoutField field)
    {
        RecordShape shape = ShapeOf(record, new int[schema.Tables.Length]);
        int offset = shape.OffsetOf(field);
        return offset >= 0 && shape.DecodeValue(field, offset, out FieldValue value) == CcfCode.None
            ? value.Number
            : null;
    }

    private bool TrySet(FilePart record, LayoutField field, decimal value)
    {
        byte[] bytes = [.. record.Bytes];
        RecordShape shape = new(record.Schema!, bytes, encoding, new int[schema.Tables.Length]);
        try
        {
            if (field.Minus is not null)
            {
                RecordEncoder.EncodeSign(field, value, shape, bytes, encoding);
            }

            RecordEncoder.EncodeValue(schema, field, new() { Value = new(null, value) }, shape, bytes, encoding);
        }
        catch (ArgumentException)
        {
            return false;
        }

        record.Bytes = bytes;
        return true;
    }
}
