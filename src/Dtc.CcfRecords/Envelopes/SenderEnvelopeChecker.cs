namespace Dtc.CcfRecords;

/// <summary>
/// Checks the order of the sender's own header and trailer, and their counts and totals. Each method returns the error
/// that must stop reading, or null.
/// </summary>
internal sealed class SenderEnvelopeChecker(
    LayoutSchema schema,
    CcfEncoding encoding,
    DateTime? expectedDate,
    bool isInDtcEnvelope
)
{
    private readonly SenderEnvelope _envelope = schema.SenderEnvelope!;
    private readonly SenderTotals _totals = new(schema, encoding);
    private readonly List<(ControlTotal Total, string Control, decimal? Stated, long Offset)> _stated = [];

    public IReadOnlyDictionary<string, object?>? Header { get; private set; }

    public IReadOnlyDictionary<string, object?>? Trailer { get; private set; }

    public DateTime? Date =>
        _envelope.DateField is { } date && Header?.TryGetValue(date.Name, out object? value) == true
            ? (DateTime?)value
            : null;

    public bool AwaitsHeader => _envelope.Header is not null && Header is null;

    public int ControlCount => (Header is null ? 0 : 1) + (Trailer is null ? 0 : 1);

    public bool IsControl(ReadOnlySpan<byte> record) => _envelope.IsControl(schema.TypeOf(record, encoding));

    public CcfDiagnostic? OnControl(in Block block, long offset)
    {
        bool isHeader = schema.TypeOf(block.Records[0], encoding) == _envelope.Header;
        if (isHeader != AwaitsHeader || Trailer is not null)
        {
            return OutOfOrder(offset);
        }

        string control = isHeader ? "header" : "trailer";
        List<FieldReading> readings = RecordDecoder.Inspect(schema, block.Records[0], encoding);
        if (readings.Find(reading => reading.Problem is not null) is { } bad)
        {
            string place = RecordMessages.Place(
                $"The {control}",
                new(CcfCode.InvalidHeader, bad.Field.Name, bad.Position),
                offset + bad.Position - 1
            );
            return CcfDiagnostic.Error(
                CcfCode.InvalidHeader,
                $"{place}: {bad.Problem} It was cut, damaged or edited on its way.",
                offset + bad.Position - 1,
                bad.Field.Name
            );
        }

        if (block.RejectReason is not null)
        {
            return CcfDiagnostic.Error(
                CcfCode.InvalidHeader,
                $"The {control} at file offset {offset} has gained or lost bytes, so its columns may be shifted.",
                offset
            );
        }

        foreach (FieldReading reading in readings)
        {
            decimal? stated =
                (reading.Value as IConvertible is { } number && reading.Field.Codec is NumberFieldCodec)
                    ? number.ToDecimal(null)
                    : null;
            _stated.AddRange(
                _envelope
                    .Totals.Where(total => total.Field == reading.Field)
                    .Select(total => (total, control, stated, offset + reading.Position - 1))
            );
        }

        Dictionary<string, object?> values = readings
            .Where(reading => reading.Field.Codec.HasValue)
            .ToDictionary(reading => reading.Field.Name, reading => reading.Value);
        if (isHeader)
        {
            Header = values;
            return _envelope.DateField is null || isInDtcEnvelope
                ? null
                : HeaderRules.CheckDate(Date, _envelope.DateField, offset, schema, expectedDate);
        }

        Trailer = values;
        return CheckTotals();
    }

    public CcfDiagnostic? OnData(in Block block, long offset)
    {
        for (int i = 0; i < block.Records.Count; i++)
        {
            _totals.Add(block.Records[i], isShifted: block.RejectReason is not null);
        }

        return AwaitsHeader || Trailer is not null ? OutOfOrder(offset) : null;
    }

    public CcfDiagnostic? OnEnd(long offset)
    {
        if (AwaitsHeader)
        {
            return OutOfOrder(offset);
        }

        return _envelope.Trailer is not null && Trailer is null
            ? CcfDiagnostic.Error(
                CcfCode.MissingTrailer,
                $"The file ends at file offset {offset} with no trailer. "
                    + "The transfer was probably cut short, or has not finished yet.",
                offset
            )
            : CheckTotals();
    }

    public CcfDiagnostic OutOfOrder(long offset)
    {
        (CcfCode code, string message) = (AwaitsHeader, Trailer) switch
        {
            (true, _) => (
                CcfCode.InvalidHeader,
                $"The file does not begin with the header of {schema.Name}. "
                    + "Its start was lost, or it is another kind of file."
            ),
            (_, not null) => (
                CcfCode.DataAfterTrailer,
                $"The file goes on after its trailer, at file offset {offset}. "
                    + "Something was appended to it, or it was written over a longer file."
            ),
            _ => (
                _envelope.Trailer is null ? CcfCode.InvalidHeader : CcfCode.MissingTrailer,
                $"Another header stands at file offset {offset}. "
                    + "A transfer was probably cut short and then started again into the same file."
            ),
        };
        return CcfDiagnostic.Error(code, message, offset);
    }

    /// <summary>Counts come first, since a lost record explains a wrong total.</summary>
    private CcfDiagnostic? CheckTotals()
    {
        foreach (
            (ControlTotal total, string control, decimal? stated, long offset) in _stated.OrderBy(one =>
                one.Total.Summed is not null
            )
        )
        {
            if (_totals.ValueOf(total) is not { } found || found.Is(stated ?? 0))
            {
                continue;
            }

            bool isSecret = total.Field.IsConfidential || schema.Options.Confidential.Contains(total.Summed ?? "");
            string values = isSecret ? "differs" : $"is {MessageText.Value(stated)}, but the records give {found}";
            bool isCount = total.Summed is null;
            CcfCode code = isCount ? CcfCode.CountMismatch : CcfCode.TotalMismatch;
            string what = isCount ? "count of records" : $"total of {total.Summed}";
            string cause = isCount
                ? "Records were lost or repeated."
                : "A value was changed on its way, or a record replaced.";
            return CcfDiagnostic.Error(
                code,
                $"The {control}'s {what} ({total.Field.Name}, file offset {offset}) {values}. {cause}",
                offset,
                total.Field.Name
            );
        }

        return null;
    }
}
