namespace Dtc.CcfRecords;

internal sealed class LineFramer(byte[] lineEnd, IRecordRules rules) : Framer(BinaryLines.Lookahead(rules))
{
    // The longest record and line end, and room to see whether anything follows them.
    private const int LongestLine = RecordLimits.MaxLength + 4;

    private readonly BinaryLines? _binaryLines = rules.HasBinaryBytes ? new(lineEnd, rules) : null;

    public override Frame Next(ReadOnlySpan<byte> ahead, bool isAtEnd)
    {
        if (rules.MayBeUtf8 && ahead.StartsWith(Utf8Text.Mark))
        {
            // The byte order mark of a file that was joined on.
            return Frame.Gap(Utf8Text.Mark.Length);
        }

        ReadOnlySpan<byte> near = ahead[..Math.Min(ahead.Length, Lookahead)];
        if (rules.ControlLength > 0 && rules.IsControl(near))
        {
            if (rules.BinaryHeaderLength(near, lineEnd) is > 0 and int header)
            {
                return Cut(ahead, header, isAtEnd);
            }

            if (IndexOfJoinedHeader(near) is > 0 and int next)
            {
                return new(0, next, next);
            }
        }

        if (_binaryLines is null)
        {
            return Cut(ahead, 0, isAtEnd);
        }

        return _binaryLines.TryMeasure(near, out int data)
            ? Cut(ahead, data, isAtEnd)
            : Frame.Failed(FramingFault.AmbiguousLine) with
            {
                Length = data,
            };
    }

    [MethodImpl(AggressiveOptimization)]
    public override int CountEqual(ReadOnlySpan<byte> bytes, Frame frame, int most)
    {
        int stride = frame.Consumed,
            count = 0;
        if (stride - frame.Length is not (1 or 2))
        {
            return 0;
        }

        (byte first, byte last) = (bytes[frame.Length], bytes[stride - 1]);
        ref byte start = ref System.Runtime.InteropServices.MemoryMarshal.GetReference(bytes[..((most + 1) * stride)]);
        for (nint end = stride + frame.Length, gap = stride - frame.Length - 1; count < most; count++, end += stride)
        {
            ref byte at = ref Unsafe.Add(ref start, end);
            if (Unsafe.Subtract(ref at, 1) == LineEnds.Cr || at != first || Unsafe.Add(ref at, gap) != last)
            {
                break;
            }
        }

        // Each of these lines ends where it should. It remains to see that none ends earlier too.
        ReadOnlySpan<byte> lines = bytes.Slice(stride, count * stride);
        return ByteSearch.Count(lines, last) == count ? count : CountUntilInnerEnd(lines, frame, last);
    }

    /// <summary>How many lines come before the first that has a line end outside its binary fields.</summary>
    private int CountUntilInnerEnd(ReadOnlySpan<byte> lines, Frame frame, byte last)
    {
        int count = 0;
        for (; !lines.IsEmpty; lines = lines[frame.Consumed..], count++)
        {
            for (int at = lines.IndexOf(last); at < frame.Length; at += 1 + lines[(at + 1)..].IndexOf(last))
            {
                if (!rules.IsBinaryAt(lines[..frame.Length], at))
                {
                    return count;
                }
            }
        }

        return count;
    }

    /// <summary>Where a header begins on the line of a trailer, as when a file was joined to one with no last line end. Else zero.</summary>
    private int IndexOfJoinedHeader(ReadOnlySpan<byte> line)
    {
        int length = rules.ControlLength;
        int next =
            line.Length > length ? length + Math.Max(line[length..].IndexOfAnyExcept(rules.Encoding.Blank), 0) : 0;
        return next > 0 && rules.IsHeader(line[next..]) && line[..next].IndexOf(lineEnd) < 0 ? next : 0;
    }

    /// <summary>Cuts a line whose first <paramref name="data"/> bytes are data, whatever they look like.</summary>
    private Frame Cut(ReadOnlySpan<byte> ahead, int data, bool isAtEnd)
    {
        ReadOnlySpan<byte> rest = ahead[data..Math.Max(data, Math.Min(ahead.Length, LongestLine))];
        int found = lineEnd.Length == 1 ? rest.IndexOf(lineEnd[0]) : rest.IndexOf(lineEnd);
        if (found >= 0)
        {
            return Line(ahead, data, data + found, data + found + lineEnd.Length, FrameKind.Record);
        }

        if (ahead.Length >= LongestLine)
        {
            return Frame.Failed(FramingFault.EndlessLine);
        }

        if (!isAtEnd || ahead.IsEmpty)
        {
            return isAtEnd ? Frame.End : Frame.NeedMore;
        }

        // Half of a line end shows that the line before it is whole.
        int length = Math.Max(data, LineEnds.WithoutEndMark(ahead).Length);
        return length > data && (ahead[length - 1] == LineEnds.Cr || ahead[length - 1] == lineEnd[0])
            ? Line(ahead, data, length - 1, ahead.Length, FrameKind.Record)
            : Line(ahead, data, length, ahead.Length, FrameKind.UnterminatedRecord);
    }

    private static Frame Line(ReadOnlySpan<byte> ahead, int data, int length, int consumed, FrameKind kind)
    {
        while (length > data && ahead[length - 1] == LineEnds.Cr)
        {
            length--;
        }

        return length > RecordLimits.MaxLength
            ? Frame.Failed(FramingFault.EndlessLine)
            : new(0, length, consumed, kind);
    }
}
