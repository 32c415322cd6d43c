namespace Dtc.CcfRecords;

/// <summary>No separators.</summary>
/// <param name="Stride">The length of a data record with its padding.</param>
/// <param name="ControlStride">The same for a header or trailer.</param>
internal sealed record FixedVariant(int Stride, int ControlStride) : FramingVariant(CcfFraming.Fixed)
{
    public static IEnumerable<FixedVariant> List(ReadOnlySpan<byte> sample, IRecordRules rules, int? paddedLength)
    {
        int data = Math.Max(paddedLength ?? 0, rules.RecordLength),
            control = rules.ControlLength;
        if (control == 0)
        {
            return [new(data, data)];
        }

        List<FixedVariant> variants =
        [
            new(data, Math.Max(data, control)),
            new(data, control),
            new(data, RecordLimits.CardLength),
        ];

        // If every record is padded alike, the first one begins in the header's blanks or where they end.
        ReadOnlySpan<byte> filler = sample[Math.Min(control, sample.Length)..];
        int blanksEnd =
            control + (filler.IndexOfAnyExcept(rules.Encoding.Blank) is >= 0 and int blanks ? blanks : filler.Length);
        int shortest = Math.Max(Math.Max(data + 1, control), blanksEnd - data + 1);
        for (
            int padded = Math.Min(blanksEnd, RecordLimits.MaxLength);
            paddedLength is null && padded >= shortest;
            padded--
        )
        {
            variants.Add(new(padded, padded));
        }

        return variants.Distinct();
    }

    public override Framer CreateFramer(IRecordRules rules) => new FixedFramer(this, rules);
}

internal sealed class FixedFramer(FixedVariant variant, IRecordRules rules)
    : Framer((2 * Math.Max(Math.Max(variant.Stride, variant.ControlStride), RecordLimits.CardLength)) + Slack)
{
    // Room to see a last line end and an end mark, and that nothing follows them.
    private const int Slack = 8;

    private int _lastByte = -1;

    public override Frame Next(ReadOnlySpan<byte> ahead, bool isAtEnd)
    {
        int lineEnd = LineEnds.LengthAt(ahead, rules.Encoding);
        if (ahead.Length < variant.Stride && LineEnds.WithoutEndMark(ahead[lineEnd..]).IsEmpty)
        {
            return Frame.End;
        }

        // The last line end of a file that another was joined to.
        if (lineEnd > 0 && _lastByte >= 0 && rules.IsHeader(ahead[lineEnd..]))
        {
            return Frame.Gap(lineEnd);
        }

        int length = rules.IsControl(ahead) ? variant.ControlStride : variant.Stride;
        if (length > ahead.Length)
        {
            return Frame.Failed(FramingFault.EndsInFixedRecord(ahead.Length, length));
        }

        if (ahead.Length - length <= 1 && TakesLineEndForFiller(ahead, length))
        {
            return Frame.Failed(FramingFault.LineEndInLastRecord);
        }

        _lastByte = ahead[length - 1];
        return new(0, length, length);
    }

    [MethodImpl(AggressiveOptimization)]
    public override int CountEqual(ReadOnlySpan<byte> bytes, Frame frame, int most)
    {
        int count = 0;
        for (int start = frame.Consumed; count < most; start += frame.Consumed, count++)
        {
            if (LineEnds.MayBegin(bytes[start]) && LineEnds.LengthAt(bytes[start..], rules.Encoding) > 0)
            {
                break;
            }
        }

        return count;
    }

    public override void Skip(ReadOnlySpan<byte> bytes) => _lastByte = bytes[^1];

    /// <summary>A last record that has lost a byte is made up to its length by the file's last line end.</summary>
    private bool TakesLineEndForFiller(ReadOnlySpan<byte> ahead, int length) =>
        _lastByte == rules.Encoding.Blank
        && length > 1
        && ahead[length - 2] == rules.Encoding.Blank
        && (ahead[length - 1] == LineEnds.EndMark || LineEnds.LengthAt(ahead[(length - 1)..], rules.Encoding) > 0)
        && !rules.IsBinaryAt(ahead, length - 1);
}
