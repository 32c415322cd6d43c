namespace Dtc.CcfRecords;

/// <summary>Records as lines, with one kind of line end.</summary>
internal sealed class LineFramer(FileForm form) : Framer(Math.Max(RecordLayout.MaxRecordLength + Slack, BinaryLines.Reach(form)))
{
    // Room for the longest line end, and to see whether anything follows it.
    private const int Slack = 4;

    private readonly byte[] _lineEnd = form.LineEnd;
    private readonly bool _mayBeUtf8 = form.MayBeUtf8;
    private readonly BinaryLines? _binaryLines = form.Layout.Schema.HasBinaryBytes ? new(form) : null;
    private int _length,
        _lengthBefore,
        _lengthBeforeThat;

    public override Frame Next(ReadOnlySpan<byte> ahead)
    {
        if (_mayBeUtf8 && ahead is [0xEF, ..] && ahead.StartsWith(Utf8Text.Mark))
        {
            // The byte order mark of a file that was joined on.
            return Frame.Gap(Utf8Text.Mark.Length);
        }

        if (form.Shape is { } shape && form.Controls.Matches(ahead))
        {
            if (!shape.HasTrailer)
            {
                int header = CcfHeaderLine.DataLength(ahead, form, out bool isUtf8);
                return Cut(ahead, header, isUtf8);
            }

            // A trailer with no line end, and the header of a file that was joined on.
            int end =
                ahead.Length > shape.Length ? shape.Length + Math.Max(ahead[shape.Length..].IndexOfAnyExcept(form.Encoding.Blank), 0) : 0;
            if (end > 0 && form.Controls.IsHeader(ahead[end..]) && ahead[..end].IndexOf(_lineEnd) < 0)
            {
                return new(0, end, end);
            }
        }

        if (_binaryLines is null)
        {
            return Cut(ahead, 0, isUtf8: null);
        }

        return _binaryLines.DataLength(ahead) is { } data
            ? Cut(ahead, data, isUtf8: null)
            : Fail(
                CcfCode.InvalidFraming,
                "a line end stands in a packed or binary field, and the bytes read both as one record and as two trimmed ones. "
                    + "Have the file sent without line ends, or with a header that states its count."
            );
    }

    public override int CountAlike(ReadOnlySpan<byte> bytes, Frame frame, int most)
    {
        int stride = frame.Consumed,
            count = 0;
        byte last = bytes[stride - 1];
        if (stride - frame.Length > 2)
        {
            return 0;
        }

        byte first = bytes[frame.Length];
        bool hasTwo = stride - frame.Length == 2;
        for (int end = stride + frame.Length - 1; count < most; count++, end += stride)
        {
            ReadOnlySpan<byte> around = bytes.Slice(end, 3);
            if (around[0] == LineEnds.Cr || around[1] != first || (hasTwo && around[2] != last))
            {
                break;
            }
        }

        // Each of these lines ends where it should. It remains to see that none ends earlier too, or may be UTF-8.
        for (; count > 0; count /= 2)
        {
            ReadOnlySpan<byte> lines = bytes.Slice(stride, count * stride);
            if (lines.Count(last) == count && (!_mayBeUtf8 || ByteSearch.IsAscii(lines)))
            {
                break;
            }
        }

        return count;
    }

    public override string? Explain(ReadOnlySpan<byte> ahead)
    {
        int usual = form.RecordLength;
        ReadOnlySpan<byte> rest = ahead[Math.Min(ahead.Length, _length + 1)..];
        int next = IndexOfLineEnd(rest[LineEnds.BlankLinesAt(rest, form.Encoding)..], out _);

        // Trimmed lines differ in length anyway, so only full ones say what this one should be.
        bool othersAreFull = _lengthBefore == usual || _lengthBeforeThat == usual || next == usual || next == usual + 1;
        return ahead[.._length].IndexOf(form.Encoding.ToByte('\t')) >= 0
                ? "The line has a tab in it: an editor probably put tabs in place of blanks."
            : othersAreFull && _length != usual && Math.Abs(_length - usual) < usual
                ? $"The line is {MessageText.Count(Math.Abs(_length - usual), "byte")} {(_length > usual ? "longer" : "shorter")} than its neighbours, so it was probably edited or damaged."
            : _length >= 2 * usual ? "A line end was probably lost."
            : null;
    }

    /// <param name="ahead">The bytes.</param>
    /// <param name="data">How many of them are known to be data, whatever they look like.</param>
    /// <param name="isUtf8">Whether the line is UTF-8, or null to go by its bytes.</param>
    [MethodImpl(AggressiveInlining)]
    private Frame Cut(ReadOnlySpan<byte> ahead, int data, bool? isUtf8)
    {
        int found = IndexOfLineEnd(ahead[data..], out bool isAscii);
        int length = data + found,
            consumed = length + _lineEnd.Length;
        FrameTraits traits = FrameTraits.None;
        if (found < 0)
        {
            if (ahead.IsEmpty)
            {
                return Frame.End;
            }

            // Half of a line end shows that the line before it is whole.
            (length, consumed) = (Math.Max(data, LineEnds.WithoutEndMark(ahead).Length), ahead.Length);
            bool isHalfEnded = length > data && (ahead[length - 1] == LineEnds.Cr || ahead[length - 1] == _lineEnd[0]);
            (length, traits) = isHalfEnded ? (length - 1, traits) : (length, FrameTraits.Unterminated);
        }

        while (length > data && ahead[length - 1] == LineEnds.Cr)
        {
            length--;
        }

        if (length > RecordLayout.MaxRecordLength || (found < 0 && ahead.Length == Reach))
        {
            return TooLong();
        }

        if (isUtf8 ?? (_mayBeUtf8 && (!isAscii || data > 0) && (form.IsUnicode || Utf8Text.IsMultiByte(ahead[..length]))))
        {
            traits |= FrameTraits.Utf8;
        }

        (_lengthBeforeThat, _lengthBefore, _length) = (_lengthBefore, _length, length);
        return new(0, length, consumed, traits);
    }

    [MethodImpl(AggressiveInlining)]
    private int IndexOfLineEnd(ReadOnlySpan<byte> bytes, out bool isAscii)
    {
        int index = _mayBeUtf8 ? ByteSearch.IndexOfValueOrNonAscii(bytes, _lineEnd[0]) : bytes.IndexOf(_lineEnd[0]);
        isAscii = index < 0 || (_lineEnd.Length == 1 && bytes[index] == _lineEnd[0]);
        return isAscii ? index : bytes.IndexOf(_lineEnd);
    }

    private Frame TooLong() =>
        Fail(
            CcfCode.RecordTooLong,
            $"there is no line end within {RecordLayout.MaxRecordLength} bytes, the longest that a record can be. The line ends change here, or the file is damaged."
        );
}
