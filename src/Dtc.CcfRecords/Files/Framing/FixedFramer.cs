namespace Dtc.CcfRecords;

/// <summary>Records of one length with no separators. Control records may have another.</summary>
internal sealed class FixedFramer(FileForm form)
    : Framer(
        (Math.Max(Math.Max(form.Stride, form.ControlStride), EnvelopeShape.CardLength) * (form.IsUnicode ? Utf8Text.MaxCharacterLength : 2))
            + Slack
    )
{
    // Room to see a last line end and an end mark, and that nothing follows them.
    private const int Slack = 8;

    private readonly ControlRecognizer _controls = form.Controls;
    private readonly int _stride = form.Stride;
    private readonly bool _mayBeUtf8 = form.MayBeUtf8;
    private int _lastByte = -1;
    private bool _sawUtf8;

    public override Frame Next(ReadOnlySpan<byte> ahead)
    {
        if (ahead.Length < Reach || form.IsUnicode || LineEnds.MayBegin(ahead[0]) || _controls.Matches(ahead))
        {
            return NextWithCare(ahead);
        }

        return Take(ahead[.._stride], FrameTraits.None);
    }

    public override int CountAlike(ReadOnlySpan<byte> bytes, Frame frame, int most)
    {
        int stride = _stride,
            count = 0;
        if (_mayBeUtf8 && ByteSearch.IndexOfValueOrNonAscii(bytes.Slice(stride, most * stride), 0x80) is >= 0 and int index)
        {
            most = index / stride;
        }

        while (count < most && !LineEnds.MayBegin(bytes[(count + 1) * stride]))
        {
            count++;
        }

        _lastByte = bytes[((count + 1) * stride) - 1];
        return count;
    }

    public override string? Explain(ReadOnlySpan<byte> ahead)
    {
        if (_sawUtf8)
        {
            return "The file looks like UTF-8 with no byte order mark and no line ends, in which accents shift the columns. Save it as Latin-1, or with a mark.";
        }

        bool BeginsAt(ReadOnlySpan<byte> bytes, int index) =>
            index <= bytes.Length && (_controls.Matches(bytes[index..]) || form.Layout.Accepts(bytes[index..], form.Encoding, out _));

        return BeginsAt(ahead, _stride) ? null
            : BeginsAt(ahead, _stride - 1)
                ? "The next record begins one byte early: this record or one before it is one byte shorter than its neighbours."
            : BeginsAt(ahead, _stride + 1)
                ? "The next record begins one byte late: this record or one before it is one byte longer than its neighbours."
            : form.Shape is null && ahead.Length > _stride && form.Encoding.IsBlank(ahead[..Math.Min(_stride, 8)])
                ? "If the records are padded to a greater length, give that length."
            : null;
    }

    private Frame NextWithCare(ReadOnlySpan<byte> ahead)
    {
        int lineEnd = LineEnds.LengthAt(ahead, form.Encoding);
        if (ahead.Length < _stride && LineEnds.WithoutEndMark(ahead[lineEnd..]).IsEmpty)
        {
            return Frame.End;
        }

        // What stands between two joined files: the last line end of one, and the byte order mark of the next.
        int gap = lineEnd + (form.IsUnicode && ahead[lineEnd..].StartsWith(Utf8Text.Mark) ? Utf8Text.Mark.Length : 0);
        if (gap > 0 && _lastByte >= 0 && (gap > lineEnd || _controls.IsHeader(ahead[gap..])))
        {
            return Frame.Gap(gap);
        }

        int characters = _controls.Matches(ahead) ? form.ControlStride : _stride;
        int length = form.IsUnicode ? Utf8Text.LengthOf(ahead, characters) : characters;
        if (length > ahead.Length || (form.IsUnicode && Utf8Text.LengthOf(ahead, characters - 1) == length))
        {
            return Fail(
                CcfCode.TruncatedRecord,
                $"the file ends after {ahead.Length} of its {characters} bytes. {(_sawUtf8 ? Explain(ahead) : CutShort + ", or a byte was lost or added before this place.")}"
            );
        }

        // A record that lost a byte would take the file's last line end for filler.
        if (
            ahead.Length - length <= 1
            && _lastByte == form.Encoding.Blank
            && length > 1
            && ahead[length - 2] == form.Encoding.Blank
            && (ahead[length - 1] == LineEnds.EndMark || LineEnds.LengthAt(ahead[(length - 1)..], form.Encoding) > 0)
            && !form.Layout.Schema.IsBinaryAt(ahead, length - 1, form.Encoding)
        )
        {
            return Fail(
                CcfCode.TruncatedRecord,
                "the last record has a line end where the one before it has a blank, so it is one byte shorter than its neighbours."
            );
        }

        return Take(ahead[..length], form.IsUnicode && !ByteSearch.IsAscii(ahead[..length]) ? FrameTraits.Utf8 : FrameTraits.None);
    }

    [MethodImpl(AggressiveInlining)]
    private Frame Take(ReadOnlySpan<byte> record, FrameTraits traits)
    {
        _lastByte = record[^1];
        if (_mayBeUtf8 && traits == FrameTraits.None && !ByteSearch.IsAscii(record))
        {
            _sawUtf8 |= Utf8Text.IsMultiByte(record);
        }

        return new(0, record.Length, record.Length, traits);
    }
}
