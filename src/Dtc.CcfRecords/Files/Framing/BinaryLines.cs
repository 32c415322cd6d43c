namespace Dtc.CcfRecords;

/// <summary>
/// Finds where a line ends when the layout has packed or binary fields. A line-end byte in one of those is data,
/// unless trimming made the line end just there.
/// </summary>
internal sealed class BinaryLines(FileForm form)
{
    private readonly byte _lineEnd = form.LineEnd[^1];
    private readonly byte[] _padded = new byte[form.Layout.RecordLength];
    private readonly byte[] _narrowed = new byte[form.IsUnicode ? Reach(form) : 0];
    private bool _usesCr,
        _sawShortLine,
        _sawFullLine;

    /// <summary>Enough to see a line and the two after it.</summary>
    public static int Reach(FileForm form) => 3 * (Math.Max(form.RecordLength, EnvelopeShape.CardLength) + 2);

    /// <summary>The index of the first line end that is in no binary field of the record at the start, or the length if there is none.</summary>
    public static int EndOutsideBinary(ReadOnlySpan<byte> bytes, byte lineEnd, FileForm form)
    {
        int end = IndexOf(bytes, lineEnd, 0);
        while (end < bytes.Length && form.Layout.Schema.IsBinaryAt(bytes, end, form.Encoding))
        {
            end = IndexOf(bytes, lineEnd, end + 1);
        }

        return end;
    }

    /// <summary>How many bytes belong to the next line for certain, or null if two readings fit.</summary>
    public int? DataLength(ReadOnlySpan<byte> ahead)
    {
        if (!form.IsUnicode)
        {
            return Measure(ahead[..Math.Min(ahead.Length, Reach(form))]);
        }

        return Measure(_narrowed.AsSpan(0, Utf8Text.Narrow(ahead, _narrowed, out _))) is { } characters
            ? Utf8Text.LengthOf(ahead, characters)
            : null;
    }

    private static int IndexOf(ReadOnlySpan<byte> bytes, byte value, int from) =>
        bytes[from..].IndexOf(value) is >= 0 and int index ? from + index : bytes.Length;

    private int? Measure(ReadOnlySpan<byte> bytes)
    {
        int first = IndexOf(bytes, _lineEnd, 0);
        if (form.Controls.Matches(bytes[..first]))
        {
            _usesCr = bytes[first - 1] == LineEnds.Cr;
            return 0;
        }

        int end = EndOutsideBinary(bytes, _lineEnd, form);
        ReadOnlySpan<byte> whole = WithoutCr(bytes, end);
        if (first < end)
        {
            bool wholeReads = Reads(whole) && (end < bytes.Length || whole.Length >= form.RecordLength);
            for (int doubt = first; doubt < end; doubt = IndexOf(bytes, _lineEnd, doubt + 1))
            {
                ReadOnlySpan<byte> line = WithoutCr(bytes, doubt),
                    rest = bytes[(doubt + 1)..];
                bool isBlank = form.Encoding.IsBlank(line is [.., LineEnds.Cr] ? line[..^1] : line);
                bool isTrimmedRecord = !isBlank && line[^1] != form.Encoding.Blank && Reads(line);
                if (
                    ((isBlank || isTrimmedRecord) && form.Controls.Matches(rest))
                    || (!wholeReads && (isBlank || isTrimmedRecord) && (IsBlankLine(rest) || Reads(LineAt(rest))))
                )
                {
                    _sawShortLine |= isTrimmedRecord;
                    return isBlank ? 0 : line.Length;
                }

                // In an envelope, its count would show two records that were taken for one.
                if (
                    wholeReads
                    && isTrimmedRecord
                    && form.Shape is null
                    && !IsUntrimmed(whole, bytes[Math.Min(end + 1, bytes.Length)..])
                    && !IsBlankLine(rest)
                    && Reads(LineAt(rest))
                )
                {
                    return null;
                }
            }
        }

        _usesCr = whole.Length < end;
        _sawFullLine |= whole.Length >= form.RecordLength;
        _sawShortLine |= whole.Length < form.RecordLength && !form.Encoding.IsBlank(whole);
        bool isEndMarked = end == bytes.Length && whole is [.., LineEnds.EndMark] && whole.Length != form.RecordLength;
        return whole.Length - (isEndMarked ? 1 : 0);
    }

    private bool IsUntrimmed(ReadOnlySpan<byte> line, ReadOnlySpan<byte> rest) =>
        line[^1] == form.Encoding.Blank
        || (
            line.Length >= form.RecordLength
            && !_sawShortLine
            && (IsBlankLine(rest) ? _sawFullLine : LineAt(rest).Length >= form.RecordLength)
        );

    private bool IsBlankLine(ReadOnlySpan<byte> bytes) =>
        LineEnds.WithoutEndMark(bytes).IsEmpty || LineEnds.BlankLinesAt(bytes, form.Encoding) > 0;

    private ReadOnlySpan<byte> LineAt(ReadOnlySpan<byte> bytes) => WithoutCr(bytes, EndOutsideBinary(bytes, _lineEnd, form));

    /// <summary>The line up to <paramref name="end"/>, less any CR of its line end. The packed number -10 ends in the same byte.</summary>
    private ReadOnlySpan<byte> WithoutCr(ReadOnlySpan<byte> bytes, int end)
    {
        while (end > 0 && bytes[end - 1] == LineEnds.Cr && !form.Layout.Schema.IsBinaryAt(bytes, end - 1, form.Encoding))
        {
            end--;
        }

        bool keptNoCr = end == bytes.Length || bytes[end] != LineEnds.Cr;
        return keptNoCr && _usesCr && end > 0 && bytes[end - 1] == LineEnds.Cr && Reads(bytes[..(end - 1)])
            ? bytes[..(end - 1)]
            : bytes[..end];
    }

    private bool Reads(ReadOnlySpan<byte> line)
    {
        form.Encoding.CopyPadded(line, _padded);
        return form.Encoding.IsBlank(line[Math.Min(line.Length, form.RecordLength)..])
            && form.Layout.Accepts(_padded, form.Encoding, out _);
    }
}
