using System.Runtime.InteropServices;

namespace Dtc.CcfRecords;

/// <summary>
/// Splits bytes at line ends, in two steps. <see cref="Next"/> first decides how many leading bytes are data even if
/// they look like a line end: none in plain text, but some in a header or record with binary fields (see
/// <see cref="BinaryLines"/>). <see cref="FindLine"/> then searches for the line end after those bytes.
/// </summary>
internal sealed class LineFramer(LinesVariant variant, RecordRules rules) : Framer(BinaryLines.Lookahead(rules))
{
    // The longest record with its line end, and enough to see whether anything follows them.
    private const int MaxSearchLength = RecordLimits.MaxLength + 4;

    private readonly byte[] _lineEnd = variant.LineEnd;
    private readonly BinaryLines? _binaryLines = rules.HasBinaryBytes ? new(variant.LineEnd, rules) : null;

    public override Frame Next(ReadOnlySpan<byte> ahead, bool isAtEnd)
    {
        if (rules.MayBeUtf8 && ahead.StartsWith(Utf8Text.ByteOrderMark))
        {
            // This is the byte order mark of a file that was appended.
            return Frame.Gap(Utf8Text.ByteOrderMark.Length);
        }

        // Decide from a fixed number of bytes, so that the result does not depend on how many have arrived.
        ReadOnlySpan<byte> visible = ahead[..Math.Min(ahead.Length, Lookahead)];
        if (rules.Controls.Length > 0 && rules.Controls.IsControl(visible))
        {
            int headerLength = rules.Controls.BinaryHeaderLength(visible, _lineEnd, rules);
            if (headerLength > 0)
            {
                return FindLine(ahead, headerLength, isAtEnd);
            }

            int nextHeader = IndexOfJoinedHeader(visible);
            if (nextHeader > 0)
            {
                return new Frame(Start: 0, Length: nextHeader, Consumed: nextHeader);
            }
        }

        if (_binaryLines is null)
        {
            return FindLine(ahead, dataLength: 0, isAtEnd);
        }

        // Where the first lines all have one length, a line end at that distance settles it.
        if (
            rules.EvidentLength is int evident
            && HasLineEndAt(visible, evident)
            && (rules.Schema.HasFixedFields || !rules.IsBinaryAt(visible, evident))
        )
        {
            return FindLine(ahead, evident, isAtEnd);
        }

        if (_binaryLines.TryMeasure(visible, out int length))
        {
            return FindLine(ahead, length, isAtEnd);
        }

        // Detection uses the length, because an ambiguous line is still evidence that the file has lines.
        Frame ambiguous = Frame.Failed(FramingError.AmbiguousLine);
        return ambiguous with { Length = length };
    }

    public override void ContinueWith(RecordRules next) => _binaryLines?.ContinueWith(next);

    [MethodImpl(AggressiveOptimization)]
    public override int CountEqual(ReadOnlySpan<byte> bytes, Frame frame, int maxCount)
    {
        int stride = frame.Consumed;
        int lineEndLength = stride - frame.Length;
        if (lineEndLength is not (1 or 2))
        {
            return 0;
        }

        // The first and last byte of the line end, which may be the same byte.
        byte first = bytes[frame.Length];
        byte last = bytes[stride - 1];
        nint lastOffset = lineEndLength - 1;

        // The slice checks the bounds once for the whole loop.
        ref byte start = ref MemoryMarshal.GetReference(bytes[..((maxCount + 1) * stride)]);
        int count = 0;
        for (nint end = stride + frame.Length; count < maxCount; count++, end += stride)
        {
            // A CR just before the line end would belong to it, and make the record shorter.
            ref byte at = ref Unsafe.Add(ref start, end);
            if (Unsafe.Subtract(ref at, 1) == LineEnds.Cr || at != first || Unsafe.Add(ref at, lastOffset) != last)
            {
                break;
            }
        }

        // Each of these lines has a line end in the expected place. Now check that none has an earlier one too.
        ReadOnlySpan<byte> lines = bytes.Slice(stride, count * stride);
        return ByteSearch.Count(lines, last) == count ? count : CountUntilEarlyLineEnd(lines, frame, last);
    }

    private bool HasLineEndAt(ReadOnlySpan<byte> bytes, int index)
    {
        ReadOnlySpan<byte> rest = bytes[Math.Min(index, bytes.Length)..];
        return variant.HasCr ? rest is [LineEnds.Cr, ..] && rest[1..].StartsWith(_lineEnd) : rest.StartsWith(_lineEnd);
    }

    /// <summary>The number of lines before the first that has an early line end outside its binary fields.</summary>
    private int CountUntilEarlyLineEnd(ReadOnlySpan<byte> lines, Frame frame, byte lineEndByte)
    {
        int count = 0;
        while (!lines.IsEmpty)
        {
            // Every line ends with this byte, so each search finds it.
            int index = lines.IndexOf(lineEndByte);
            while (index < frame.Length)
            {
                if (!rules.IsBinaryAt(lines[..frame.Length], index))
                {
                    return count;
                }

                index += 1 + lines[(index + 1)..].IndexOf(lineEndByte);
            }

            lines = lines[frame.Consumed..];
            count++;
        }

        return count;
    }

    /// <summary>
    /// The index of a header on the same line as a trailer, or zero. This happens when a file is appended to one that
    /// has no final line end.
    /// </summary>
    private int IndexOfJoinedHeader(ReadOnlySpan<byte> line)
    {
        int trailerLength = rules.Controls.Length;
        if (line.Length <= trailerLength)
        {
            return 0;
        }

        int blanks = Math.Max(line[trailerLength..].IndexOfAnyExcept(rules.Encoding.Blank), 0);
        int index = trailerLength + blanks;
        bool isJoinedHeader = rules.Controls.IsHeader(line[index..]) && line[..index].IndexOf(_lineEnd) < 0;
        return isJoinedHeader ? index : 0;
    }

    /// <summary>Finds the end of a line whose first <paramref name="dataLength"/> bytes are known to be data.</summary>
    private Frame FindLine(ReadOnlySpan<byte> ahead, int dataLength, bool isAtEnd)
    {
        int searchEnd = Math.Max(dataLength, Math.Min(ahead.Length, MaxSearchLength));
        ReadOnlySpan<byte> rest = ahead[dataLength..searchEnd];
        int index = _lineEnd.Length == 1 ? rest.IndexOf(_lineEnd[0]) : rest.IndexOf(_lineEnd);
        if (index >= 0)
        {
            int end = dataLength + index;
            return CreateFrame(ahead, dataLength, end, end + _lineEnd.Length, FrameKind.Record);
        }

        if (ahead.Length >= MaxSearchLength)
        {
            return Frame.Failed(FramingError.LineTooLong);
        }

        if (!isAtEnd)
        {
            return Frame.NeedMore;
        }

        if (ahead.IsEmpty)
        {
            return Frame.End;
        }

        // If the file ends after the first byte of a two-byte line end, the line itself is complete.
        int length = Math.Max(dataLength, LineEnds.WithoutEndMark(ahead).Length);
        bool hasPartialLineEnd =
            length > dataLength && (ahead[length - 1] == LineEnds.Cr || ahead[length - 1] == _lineEnd[0]);
        return hasPartialLineEnd
            ? CreateFrame(ahead, dataLength, length - 1, ahead.Length, FrameKind.Record)
            : CreateFrame(ahead, dataLength, length, ahead.Length, FrameKind.UnterminatedRecord);
    }

    /// <summary>The frame of a line, without the CRs that come between its data and its line end.</summary>
    private static Frame CreateFrame(ReadOnlySpan<byte> ahead, int dataLength, int length, int consumed, FrameKind kind)
    {
        while (length > dataLength && ahead[length - 1] == LineEnds.Cr)
        {
            length--;
        }

        return length > RecordLimits.MaxLength
            ? Frame.Failed(FramingError.LineTooLong)
            : new Frame(Start: 0, length, consumed, kind);
    }
}
