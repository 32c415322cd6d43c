namespace Dtc.CcfRecords;

/// <summary>Adds up what the sender's header and trailer state of the data records.</summary>
internal sealed class SenderTotals(LayoutSchema schema, CcfEncoding encoding)
{
    // Null once a record has a summand that cannot be read. That record is rejected, and the sum is not known.
    private readonly Dictionary<string, ExactSum?> _sums = schema
        .SenderEnvelope!.Totals.Where(total => total.Summed is not null)
        .GroupBy(total => total.Summed!)
        .ToDictionary(
            totals => totals.Key,
            totals =>
                (ExactSum?)
                    new(
                        schema
                            .Fields.Where(field => field.Name == totals.Key)
                            .Concat(totals.Select(total => total.Field))
                            .Max(field => field.Scale)
                    )
        );

    private readonly LayoutField[] _summands =
    [
        .. schema.Fields.Where(field =>
            field.Ordinal >= 0 && schema.SenderEnvelope!.Totals.Any(total => total.Summed == field.Name)
        ),
    ];
    private long _count;

    public ExactSum? ValueOf(ControlTotal total)
    {
        ExactSum count = new(total.Field.Scale);
        count.Add(_count);
        return total.Summed is null ? count : _sums[total.Summed];
    }

    /// <param name="record">A data record.</param>
    /// <param name="isShifted">Whether its columns may have moved, so that its numbers mean nothing.</param>
    public void Add(ReadOnlySpan<byte> record, bool isShifted = false)
    {
        _count++;
        RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
        bool isUnknown = isShifted || shape.TypeIndex < 0;
        foreach (LayoutField field in _summands)
        {
            if (isUnknown)
            {
                _sums[field.Name] = null;
            }
            else if (Array.IndexOf(shape.Fields, field) >= 0 && shape.OffsetOf(field) is >= 0 and int offset)
            {
                bool isNumber =
                    field.Codec.Decode(record.Slice(offset, field.Length), encoding, out FieldValue value)
                    == CcfCode.None;
                _sums[field.Name] = isNumber && _sums[field.Name] is { } sum ? Plus(sum, value.Number ?? 0) : null;
            }
        }
    }

    private static ExactSum Plus(ExactSum sum, decimal number)
    {
        sum.Add(number);
        return sum;
    }
}
