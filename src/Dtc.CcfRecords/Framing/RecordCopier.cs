namespace Dtc.CcfRecords;

/// <summary>Copies records out of the window at one byte a position and at full length, and finds those that cannot be made so.</summary>
internal sealed class RecordCopier(InputWindow window, CcfFraming framing, IRecordRules rules)
{
    private byte[] _copies = [],
        _narrowed = [];
    private Frame[] _frames = [];
    private bool _sawShortRecord;

    /// <inheritdoc cref="Block.FollowsUnreadUtf8"/>
    public bool SawUnreadUtf8 { get; private set; }

    /// <inheritdoc cref="Block.UsualLineLength"/>
    public int? UsualLineLength { get; set; }

    /// <summary>How many of the records, from the first on, are right as they stand in the window. None is too short.</summary>
    public int CountUsableInPlace(RecordBlock records)
    {
        ReadOnlySpan<byte> bytes = records.Buffer.AsSpan(
            records.Start,
            ((records.Count - 1) * records.Stride) + records.Length
        );
        int usable = records.Length == (UsualLineLength ?? records.Length) ? records.Count : 0;
        if (window.Unicode?.NextForeign(records.Start) is { } foreign)
        {
            usable = Math.Min(usable, (foreign.Index - records.Start) / records.Stride);
        }

        // A descriptor word or a line end may have bytes above 0x7F too, so then the records are looked at one by one.
        bool mayHaveUtf8 = rules.MayBeUtf8 && !ByteSearch.IsAscii(bytes);
        for (int i = 0; i < usable && (mayHaveUtf8 || records.Length > rules.RecordLength); i++)
        {
            if ((mayHaveUtf8 && IsUtf8(records[i])) || !rules.Encoding.IsBlank(records[i][rules.RecordLength..]))
            {
                return i;
            }
        }

        return usable;
    }

    /// <summary>Copies a record to an index among the <see cref="Copies"/>, or returns the block that it needs to itself.</summary>
    /// <param name="frame">Where it stands in the window's buffer.</param>
    /// <param name="index">How many have been copied before it.</param>
    /// <param name="most">How many there may be in all.</param>
    public Block? Copy(Frame frame, int index, int most)
    {
        int length = rules.RecordLength;
        if (_frames.Length < most || _copies.Length < most * length)
        {
            (_frames, _copies) = (new Frame[most], new byte[most * length]);
        }

        RecordBlock text = Narrow(frame, out RecordDefect? defect);
        RecordBlock copy = RecordBlock.Single(_copies, index * length, length);
        rules.Encoding.CopyPadded(text[0], _copies.AsSpan(copy.Start, length));
        _frames[index] = frame = frame with { Characters = text.Length };

        bool isOrdinary = rules.CountOrdinary(copy) == 1,
            mayBeCut =
                text.Length < length
                && frame.Kind == FrameKind.UnterminatedRecord
                && (isOrdinary || !rules.MayEndAt(copy[0], text.Length));
        if (mayBeCut && !_sawShortRecord)
        {
            return new(BlockKind.Fault, text, frame) { Fault = FramingFault.EndsInLine(text.Length, length) };
        }

        _sawShortRecord |= text.Length < length && !mayBeCut && (isOrdinary || !rules.IsControl(text[0]));
        defect ??= CheckLength(text[0], copy[0]);

        // A longer record is handed out whole, as it is in place.
        RecordBlock record = text.Length > length ? text : copy;
        if (defect is not null)
        {
            return new(BlockKind.Defective, record, frame) { Defect = defect, MayBeCut = mayBeCut };
        }

        return isOrdinary && !mayBeCut && text.Length <= length
            ? null
            : new(BlockKind.Data, record, frame) { MayBeCut = mayBeCut };
    }

    public Block Copies(int count) =>
        new(BlockKind.Data, new(_copies, 0, rules.RecordLength, count, rules.RecordLength), _frames[0])
        {
            Frames = _frames,
        };

    private static bool IsUtf8(ReadOnlySpan<byte> record) =>
        !ByteSearch.IsAscii(record) && Utf8Text.IsMultiByte(record);

    private RecordDefect? CheckLength(ReadOnlySpan<byte> text, ReadOnlySpan<byte> padded)
    {
        if (text.Length > padded.Length && !rules.Encoding.IsBlank(text[padded.Length..]))
        {
            return new(DefectKind.TextPastEnd, padded.Length);
        }

        // Trimming leaves no blank at the end, so a line that is merely trimmed is told from one that has lost a byte.
        bool hasLostBytes =
            text.Length < UsualLineLength && text[^1] == rules.Encoding.Blank && !rules.MayEndAt(padded, text.Length);
        if (hasLostBytes || text.Length > UsualLineLength)
        {
            return new(DefectKind.UnusualLength, 0);
        }

        bool hasOwnLength = framing is CcfFraming.Rdw or CcfFraming.Blocked && text.Length < padded.Length;
        if (
            framing != CcfFraming.Fixed
            && text.Length < padded.Length
            && rules.UsedLength(padded) is int used
            && used < text.Length
            && !rules.Encoding.IsAbsent(text[used..])
        )
        {
            return new(DefectKind.WrongCount, used);
        }

        return hasOwnLength && rules.IndexOfCutNumber(padded, text.Length) is >= 0 and int index
            ? new(DefectKind.CutNumber, index)
            : null;
    }

    /// <summary>The record at one byte a character.</summary>
    private RecordBlock Narrow(Frame frame, out RecordDefect? defect)
    {
        RecordBlock text = RecordBlock.Single(window.Buffer, frame.Start, frame.Length);
        (int Index, int CodePoint) foreign = (-1, 0);
        if (window.Unicode?.NextForeign(frame.Start) is { } next && next.Index < frame.Start + frame.Length)
        {
            foreign = (next.Index - frame.Start, next.CodePoint);
        }
        else if (rules.MayBeUtf8 && IsUtf8(text[0]))
        {
            SawUnreadUtf8 = framing == CcfFraming.Fixed;
            if (!SawUnreadUtf8)
            {
                _narrowed = _narrowed.Length < frame.Length ? new byte[2 * frame.Length] : _narrowed;
                text = RecordBlock.Single(_narrowed, 0, Utf8Text.Narrow(text[0], _narrowed, out foreign));
            }
        }

        defect = foreign.Index < 0 ? null : new(DefectKind.BeyondLatin1, foreign.Index, foreign.CodePoint);
        return text;
    }
}
