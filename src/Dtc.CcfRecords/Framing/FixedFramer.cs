namespace Dtc.CcfRecords;

/// <summary>Records without separators.</summary>
/// <param name="Stride">The length of a data record with its padding.</param>
/// <param name="ControlStride">The length of a header or trailer with its padding.</param>
internal sealed record FixedVariant(int Stride, int ControlStride) : FramingVariant(CcfFraming.Fixed)
{
    /// <summary>A variant for each way in which the records, header and trailer may be padded.</summary>
    public static IEnumerable<FixedVariant> List(ReadOnlySpan<byte> sample, RecordRules rules, int? paddedLength)
    {
        int dataLength = Math.Max(paddedLength ?? 0, rules.RecordLength);
        int controlLength = rules.Controls.Length;
        if (controlLength == 0)
        {
            return [new(dataLength, dataLength)];
        }

        // The header may be padded to the length of a data record, not at all, or to 80 bytes.
        List<FixedVariant> variants =
        [
            new(dataLength, Math.Max(dataLength, controlLength)),
            new(dataLength, controlLength),
            new(dataLength, RecordLimits.CardLength),
        ];

        if (paddedLength is null)
        {
            // All records may also be padded to one unknown length. The first data record then begins where the blanks
            // after the header end, or earlier if it has leading blanks.
            ReadOnlySpan<byte> afterHeader = sample[Math.Min(controlLength, sample.Length)..];
            int firstNonBlank = afterHeader.IndexOfAnyExcept(rules.Encoding.Blank);
            int blanksEnd = controlLength + (firstNonBlank >= 0 ? firstNonBlank : afterHeader.Length);
            int earliestDataStart = blanksEnd - dataLength + 1;
            int minStride = Math.Max(Math.Max(dataLength + 1, controlLength), earliestDataStart);
            int maxStride = Math.Min(blanksEnd, RecordLimits.MaxLength);
            for (int stride = maxStride; stride >= minStride; stride--)
            {
                variants.Add(new(stride, stride));
            }
        }

        return variants.Distinct();
    }

    public override Framer CreateFramer(RecordRules rules) => new FixedFramer(this, rules);
}

/// <summary>
/// Splits bytes into records by counting. Editors and transfer programs may add a line end and a Ctrl-Z to such a file,
/// so these are ignored at its end, and a line end is ignored before the header of an appended file.
/// </summary>
internal sealed class FixedFramer(FixedVariant variant, RecordRules rules) : Framer(LookaheadFor(variant))
{
    // Enough to see a final line end and a Ctrl-Z, and that nothing follows them.
    private const int ExtraLookahead = 8;

    // The last byte of the previous record, or -1 before the first record.
    private int _lastByte = -1;

    public override Frame Next(ReadOnlySpan<byte> ahead, bool isAtEnd)
    {
        int lineEndLength = LineEnds.LengthAt(ahead, rules.Encoding);
        if (ahead.Length < variant.Stride && LineEnds.WithoutEndMark(ahead[lineEndLength..]).IsEmpty)
        {
            return Frame.End;
        }

        // Skip the final line end of a file to which another file was appended.
        if (lineEndLength > 0 && _lastByte >= 0 && rules.Controls.IsHeader(ahead[lineEndLength..]))
        {
            return Frame.Gap(lineEndLength);
        }

        int length = rules.Controls.IsControl(ahead) ? variant.ControlStride : variant.Stride;
        if (length > ahead.Length)
        {
            return Frame.Failed(FramingError.EndsInFixedRecord(ahead.Length, length));
        }

        bool isLastRecord = ahead.Length - length <= 1;
        if (isLastRecord && HasLineEndInsteadOfBlank(ahead, length))
        {
            return Frame.Failed(FramingError.LineEndInLastRecord);
        }

        _lastByte = ahead[length - 1];
        return new Frame(Start: 0, length, Consumed: length);
    }

    [MethodImpl(AggressiveOptimization)]
    public override int CountEqual(ReadOnlySpan<byte> bytes, Frame frame, int maxCount)
    {
        int count = 0;
        for (int start = frame.Consumed; count < maxCount; start += frame.Consumed, count++)
        {
            // A line end here may come before an appended file, which only Next can tell.
            if (LineEnds.MayBegin(bytes[start]) && LineEnds.LengthAt(bytes[start..], rules.Encoding) > 0)
            {
                break;
            }
        }

        return count;
    }

    public override void Skip(ReadOnlySpan<byte> bytes) => _lastByte = bytes[^1];

    private static int LookaheadFor(FixedVariant variant)
    {
        int longestRecord = Math.Max(Math.Max(variant.Stride, variant.ControlStride), RecordLimits.CardLength);
        return (2 * longestRecord) + ExtraLookahead;
    }

    /// <summary>
    /// Whether the last record ends in a line end or Ctrl-Z where a blank is expected. Such a record has lost a byte,
    /// and the file's final line end makes it look complete.
    /// </summary>
    private bool HasLineEndInsteadOfBlank(ReadOnlySpan<byte> ahead, int length)
    {
        int last = length - 1;
        bool expectsBlank = _lastByte == rules.Encoding.Blank && last > 0 && ahead[last - 1] == rules.Encoding.Blank;
        if (!expectsBlank)
        {
            return false;
        }

        bool isLineEnd = ahead[last] == LineEnds.EndMark || LineEnds.LengthAt(ahead[last..], rules.Encoding) > 0;
        return isLineEnd && !rules.IsBinaryAt(ahead, last);
    }
}
