namespace Dtc.CcfRecords;

/// <summary>
/// Finds where a line ends when the layout has packed or binary fields. A line-end byte in one of those is data,
/// unless trimming made the line end just there.
/// </summary>
internal sealed class BinaryLines(byte[] lineEnd, IRecordRules rules)
{
    private byte[] _padded = [];
    private bool _usesCr,
        _sawShortLine,
        _sawFullLine;

    /// <summary>Enough to see a line and the two after it.</summary>
    public static int Lookahead(IRecordRules rules) => 3 * (Math.Max(rules.RecordLength, RecordLimits.CardLength) + 2);

    /// <summary>The index of the first line end that is in no binary field of the record at the start, or the length if there is none.</summary>
    public static int EndOutsideBinary(ReadOnlySpan<byte> bytes, byte[] lineEnd, IRecordRules rules)
    {
        int end = IndexOf(bytes, lineEnd, 0);
        while (end < bytes.Length && rules.IsBinaryAt(bytes, end))
        {
            end = IndexOf(bytes, lineEnd, end + 1);
        }

        return end;
    }

    /// <summary>Finds how many bytes belong to the next line for certain. Returns false if they also read as two lines.</summary>
    public bool TryMeasure(ReadOnlySpan<byte> bytes, out int length)
    {
        int first = IndexOf(bytes, lineEnd, 0);
        if (rules.IsControl(bytes[..first]))
        {
            (_usesCr, length) = (bytes[first - 1] == LineEnds.Cr, 0);
            return true;
        }

        int end = EndOutsideBinary(bytes, lineEnd, rules);
        ReadOnlySpan<byte> whole = WithoutCr(bytes, end);
        bool isWholeValid = first < end && IsValid(whole) && (end < bytes.Length || whole.Length >= rules.RecordLength);
        for (int inner = first; inner < end; inner = IndexOf(bytes, lineEnd, inner + 1))
        {
            ReadOnlySpan<byte> line = WithoutCr(bytes, inner),
                rest = After(bytes, inner);
            bool isBlank = rules.Encoding.IsBlank(line is [.., LineEnds.Cr] ? line[..^1] : line);
            bool isTrimmedRecord = !isBlank && line[^1] != rules.Encoding.Blank && IsValid(line);
            if (!isBlank && !isTrimmedRecord)
            {
                continue;
            }

            if (rules.IsControl(rest) || (!isWholeValid && (IsBlankLine(rest) || IsValid(LineAt(rest)))))
            {
                _sawShortLine |= isTrimmedRecord;
                length = isBlank ? 0 : line.Length;
                return true;
            }

            // In an envelope, its count would show two records that were taken for one.
            bool mayBeTwo =
                isWholeValid && isTrimmedRecord && rules.ControlLength == 0 && !IsUntrimmed(whole, After(bytes, end));
            if (mayBeTwo && !IsBlankLine(rest) && IsValid(LineAt(rest)))
            {
                length = bytes.Length - After(bytes, end).Length;
                return false;
            }
        }

        _usesCr = whole.Length < end;
        _sawFullLine |= whole.Length >= rules.RecordLength;
        _sawShortLine |= whole.Length < rules.RecordLength && !rules.Encoding.IsBlank(whole);
        bool hasEndMark = end == bytes.Length && whole is [.., LineEnds.EndMark] && whole.Length != rules.RecordLength;
        length = whole.Length - (hasEndMark ? 1 : 0);
        return true;
    }

    private static int IndexOf(ReadOnlySpan<byte> bytes, byte[] value, int from) =>
        bytes[from..].IndexOf(value) is >= 0 and int index ? from + index : bytes.Length;

    private ReadOnlySpan<byte> After(ReadOnlySpan<byte> bytes, int end) =>
        bytes[Math.Min(end + lineEnd.Length, bytes.Length)..];

    private bool IsUntrimmed(ReadOnlySpan<byte> line, ReadOnlySpan<byte> rest)
    {
        if (line[^1] == rules.Encoding.Blank)
        {
            return true;
        }

        bool hasFullNeighbour = IsBlankLine(rest) ? _sawFullLine : LineAt(rest).Length >= rules.RecordLength;
        return line.Length >= rules.RecordLength && !_sawShortLine && hasFullNeighbour;
    }

    private bool IsBlankLine(ReadOnlySpan<byte> bytes) =>
        LineEnds.WithoutEndMark(bytes).IsEmpty || LineEnds.BlankLinesAt(bytes, rules.Encoding) > 0;

    private ReadOnlySpan<byte> LineAt(ReadOnlySpan<byte> bytes) =>
        WithoutCr(bytes, EndOutsideBinary(bytes, lineEnd, rules));

    /// <summary>The line up to <paramref name="end"/>, less any CR of its line end. The packed number -10 ends in the same byte.</summary>
    private ReadOnlySpan<byte> WithoutCr(ReadOnlySpan<byte> bytes, int end)
    {
        while (end > 0 && bytes[end - 1] == LineEnds.Cr && !rules.IsBinaryAt(bytes, end - 1))
        {
            end--;
        }

        bool foundNoCr = end == bytes.Length || bytes[end] != LineEnds.Cr;
        bool endsInCr = foundNoCr && _usesCr && end > 0 && bytes[end - 1] == LineEnds.Cr;
        return endsInCr && IsValid(bytes[..(end - 1)]) ? bytes[..(end - 1)] : bytes[..end];
    }

    private bool IsValid(ReadOnlySpan<byte> line)
    {
        Array.Resize(ref _padded, rules.RecordLength);
        rules.Encoding.CopyPadded(line, _padded);
        return rules.Encoding.IsBlank(line[Math.Min(line.Length, _padded.Length)..]) && rules.IsValid(_padded);
    }
}
