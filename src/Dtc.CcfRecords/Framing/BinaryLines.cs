namespace Dtc.CcfRecords;

/// <summary>
/// Finds where a line ends when the layout has packed or binary fields.
/// <para>
/// A line-end byte inside such a field is normally data. But a line whose trailing blanks were trimmed can really end
/// there. So <see cref="TryMeasure"/> compares two readings: the long line, which runs to the first line end outside
/// the binary fields, and a short line, which stops at a line end inside one. The short line is chosen if a header or
/// trailer follows it, or if the long line is not a valid record and a valid or blank line follows the short one. If
/// both readings are valid and neither an envelope nor the neighbouring lines settle it, the line is ambiguous.
/// </para>
/// </summary>
internal sealed class BinaryLines(byte[] lineEnd, RecordRules rules)
{
    private byte[] _padded = [];

    // What the earlier lines have shown about the file.
    private bool _linesEndWithCr;
    private bool _sawShortLine;
    private bool _sawFullLine;

    /// <summary>Enough bytes for a line and the two after it, each with a line end of two bytes.</summary>
    public static int Lookahead(RecordRules rules) => 3 * (Math.Max(rules.RecordLength, RecordLimits.CardLength) + 2);

    /// <summary>
    /// The index of the first line end that is not inside a binary field of the first record, or the length of the
    /// bytes if there is none.
    /// </summary>
    public static int EndOutsideBinary(ReadOnlySpan<byte> bytes, byte[] lineEnd, RecordRules rules)
    {
        int end = IndexOrLength(bytes, lineEnd, 0);
        while (end < bytes.Length && rules.IsBinaryAt(bytes, end))
        {
            end = IndexOrLength(bytes, lineEnd, end + 1);
        }

        return end;
    }

    /// <inheritdoc cref="BlockReader.ContinueWith"/>
    public void ContinueWith(RecordRules next) => rules = next;

    /// <summary>Measures the next line. Returns false if it reads both as one record and as two.</summary>
    /// <param name="bytes">The line and the bytes after it.</param>
    /// <param name="length">
    /// How many bytes are certainly data, so that the search for the line end begins after them. For an ambiguous
    /// line, this is the length of the long line with its line end.
    /// </param>
    public bool TryMeasure(ReadOnlySpan<byte> bytes, out int length)
    {
        int firstEnd = IndexOrLength(bytes, lineEnd, 0);
        if (rules.Controls.IsControl(bytes[..firstEnd]))
        {
            _linesEndWithCr = bytes[firstEnd - 1] == LineEnds.Cr;
            length = 0;
            return true;
        }

        int longEnd = EndOutsideBinary(bytes, lineEnd, rules);
        ReadOnlySpan<byte> longLine = WithoutCr(bytes, longEnd);
        bool hasLineEnd = longEnd < bytes.Length;
        bool isFullLength = longLine.Length >= rules.RecordLength;

        // Validation is slow, so it is skipped when there is no short line to compare with.
        bool isLongLineValid = firstEnd < longEnd && IsValid(longLine) && (hasLineEnd || isFullLength);
        for (int shortEnd = firstEnd; shortEnd < longEnd; shortEnd = IndexOrLength(bytes, lineEnd, shortEnd + 1))
        {
            ReadOnlySpan<byte> shortLine = WithoutCr(bytes, shortEnd);
            bool isBlank = rules.Encoding.IsBlank(shortLine is [.., LineEnds.Cr] ? shortLine[..^1] : shortLine);
            bool isTrimmedRecord = !isBlank && shortLine[^1] != rules.Encoding.Blank && IsValid(shortLine);
            if (!isBlank && !isTrimmedRecord)
            {
                continue;
            }

            ReadOnlySpan<byte> rest = AfterLineEnd(bytes, shortEnd);
            if (rules.Controls.IsControl(rest) || (!isLongLineValid && BeginsWithBlankOrValidLine(rest)))
            {
                _sawShortLine |= isTrimmedRecord;
                length = isBlank ? 0 : shortLine.Length;
                return true;
            }

            // With an envelope the long line is safe to choose, because a wrong choice fails the record count.
            if (isLongLineValid && isTrimmedRecord && rules.Controls.Length == 0)
            {
                ReadOnlySpan<byte> afterLongLine = AfterLineEnd(bytes, longEnd);
                if (!LooksUntrimmed(longLine, afterLongLine) && !BeginsWithBlankLine(rest) && IsValid(FirstLine(rest)))
                {
                    length = bytes.Length - afterLongLine.Length;
                    return false;
                }
            }
        }

        _linesEndWithCr = longLine.Length < longEnd;
        _sawFullLine |= isFullLength;
        _sawShortLine |= !isFullLength && !rules.Encoding.IsBlank(longLine);

        // A Ctrl-Z in the last position of a full record is data.
        bool hasEndMark = !hasLineEnd && longLine is [.., LineEnds.EndMark] && longLine.Length != rules.RecordLength;
        length = hasEndMark ? longLine.Length - 1 : longLine.Length;
        return true;
    }

    private static int IndexOrLength(ReadOnlySpan<byte> bytes, byte[] value, int start)
    {
        int index = bytes[start..].IndexOf(value);
        return index >= 0 ? start + index : bytes.Length;
    }

    private ReadOnlySpan<byte> AfterLineEnd(ReadOnlySpan<byte> bytes, int end) =>
        bytes[Math.Min(end + lineEnd.Length, bytes.Length)..];

    /// <summary>Whether a line ends in a blank, or has full length in a file whose other lines have too.</summary>
    private bool LooksUntrimmed(ReadOnlySpan<byte> line, ReadOnlySpan<byte> rest)
    {
        if (line[^1] == rules.Encoding.Blank)
        {
            return true;
        }

        bool hasFullNeighbour = BeginsWithBlankLine(rest) ? _sawFullLine : FirstLine(rest).Length >= rules.RecordLength;
        return line.Length >= rules.RecordLength && !_sawShortLine && hasFullNeighbour;
    }

    private bool BeginsWithBlankOrValidLine(ReadOnlySpan<byte> bytes) =>
        BeginsWithBlankLine(bytes) || IsValid(FirstLine(bytes));

    /// <summary>Whether the next line is blank. The end of the file counts as a blank line.</summary>
    private bool BeginsWithBlankLine(ReadOnlySpan<byte> bytes) =>
        LineEnds.WithoutEndMark(bytes).IsEmpty || LineEnds.BlankLinesAt(bytes, rules.Encoding) > 0;

    private ReadOnlySpan<byte> FirstLine(ReadOnlySpan<byte> bytes) =>
        WithoutCr(bytes, EndOutsideBinary(bytes, lineEnd, rules));

    /// <summary>The line up to <paramref name="end"/>, without any CR that belongs to its line end.</summary>
    private ReadOnlySpan<byte> WithoutCr(ReadOnlySpan<byte> bytes, int end)
    {
        while (end > 0 && bytes[end - 1] == LineEnds.Cr && !rules.IsBinaryAt(bytes, end - 1))
        {
            end--;
        }

        // A CR inside a binary field may be data: the packed number -10 ends in 0x0D. It is removed only if the line
        // lacks the CR that the previous line had, and is a valid record without it.
        bool hasOtherCr = end < bytes.Length && bytes[end] == LineEnds.Cr;
        bool mayBeLineEnd = !hasOtherCr && _linesEndWithCr && end > 0 && bytes[end - 1] == LineEnds.Cr;
        if (mayBeLineEnd && IsValid(bytes[..(end - 1)]))
        {
            end--;
        }

        return bytes[..end];
    }

    /// <summary>Whether a line is a valid record once it is padded with blanks, or its extra blanks are cut.</summary>
    private bool IsValid(ReadOnlySpan<byte> line)
    {
        Array.Resize(ref _padded, rules.RecordLength);
        rules.Encoding.CopyPadded(line, _padded);
        ReadOnlySpan<byte> excess = line[Math.Min(line.Length, _padded.Length)..];
        return rules.Encoding.IsBlank(excess) && rules.IsValid(_padded);
    }
}
