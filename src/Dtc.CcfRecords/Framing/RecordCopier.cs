namespace Dtc.CcfRecords;

/// <summary>
/// The slow path of <see cref="BlockReader"/>: copies records out of the window, and checks their lengths.
/// <para>
/// <see cref="Copy"/> converts a record to one byte per character, pads it with blanks to the record length, and
/// stores it in a buffer that <see cref="ToBlock"/> returns as one block. A record that cannot share a block (see
/// <see cref="Block"/>) is returned at once instead. <see cref="CountUsableInPlace"/> tells the fast path how many
/// records need none of this.
/// </para>
/// </summary>
internal sealed class RecordCopier(InputWindow window, FramingTraits framing, RecordRules rules)
{
    private byte[] _copies = [];
    private Frame[] _frames = [];
    private byte[] _latin1 = [];
    private bool _sawShortRecord;

    /// <inheritdoc cref="Block.FollowsUnreadUtf8"/>
    public bool SawUnreadUtf8 { get; private set; }

    /// <summary>Null unless the file consists of untrimmed lines.</summary>
    public LineLengths? Lines { get; set; }

    /// <inheritdoc cref="BlockReader.ContinueWith"/>
    public void ContinueWith(RecordRules next) => rules = next;

    /// <summary>The number of leading records that need neither copying nor rejecting.</summary>
    /// <param name="records">Records in the window's buffer, with at least the record length.</param>
    public int CountUsableInPlace(RecordBlock records)
    {
        bool hasWrongLength = Lines is not null && records.Length != Lines.Common;
        int usable = hasWrongLength ? 0 : records.Count;
        if (window.Unicode?.NextReplaced(records.Start) is { } replaced)
        {
            usable = Math.Min(usable, (replaced.Index - records.Start) / records.Stride);
        }

        // A byte above 0x7F may belong to an RDW or a line end, so it only means that each record must be tested.
        int totalLength = ((records.Count - 1) * records.Stride) + records.Length;
        ReadOnlySpan<byte> bytes = records.Buffer.AsSpan(records.Start, totalLength);
        bool mayHaveUtf8 = rules.MayBeUtf8 && !ByteSearch.IsAscii(bytes);
        bool hasShortTypes = rules.Schema.HasShortTypes && !framing.HasOneLength;
        if (!mayHaveUtf8 && !hasShortTypes && records.Length <= rules.RecordLength)
        {
            return usable;
        }

        for (int i = 0; i < usable; i++)
        {
            ReadOnlySpan<byte> record = records[i];
            int end = hasShortTypes ? rules.LengthOfType(record) : rules.RecordLength;
            if ((mayHaveUtf8 && IsUtf8(record)) || !rules.Encoding.IsBlank(record[end..]))
            {
                return i;
            }
        }

        return usable;
    }

    /// <summary>
    /// Adds a record to the copies and returns null. If the record needs a block of its own, returns that block.
    /// </summary>
    /// <param name="frame">The position of the record in the window's buffer.</param>
    /// <param name="index">The number of records that were copied before it.</param>
    /// <param name="maxCount">The maximum number of records in the block.</param>
    public Block? Copy(Frame frame, int index, int maxCount)
    {
        int recordLength = rules.RecordLength;
        if (_frames.Length < maxCount || _copies.Length < maxCount * recordLength)
        {
            _frames = new Frame[maxCount];
            _copies = new byte[maxCount * recordLength];
        }

        RecordBlock text = ToLatin1(frame, out RejectReason? reason);
        RecordBlock padded = RecordBlock.Single(_copies, index * recordLength, recordLength);
        rules.Encoding.CopyPadded(text[0], _copies.AsSpan(padded.Start, recordLength));
        frame = frame with { Characters = text.Length };
        _frames[index] = frame;

        bool isOrdinary = rules.Controls.CountUntilSpecial(padded) == 1;
        int ownLength = rules.LengthOfType(padded[0]);
        bool isShort = text.Length < ownLength;
        bool isLong = text.Length > recordLength;

        // A short last line without a line end is trimmed or truncated, unless it may be a complete trailer.
        bool mayBeTrailer =
            !isOrdinary || (rules.Schema.SenderEnvelope is null && rules.Schema.Structure?.EndsWithTrailer == true);
        bool mayBeTruncated =
            isShort
            && frame.Kind == FrameKind.UnterminatedRecord
            && !(mayBeTrailer && OwnLength.MayEndAt(padded[0], text.Length, rules));
        if (mayBeTruncated && !_sawShortRecord)
        {
            // No earlier line was trimmed, so this one is truncated.
            FramingError error = FramingError.EndsInLine(text.Length, ownLength);
            return new Block(BlockKind.Error, text, frame) { Error = error };
        }

        // A short header or trailer is no evidence that the data lines are trimmed.
        _sawShortRecord |= isShort && !mayBeTruncated && (isOrdinary || !rules.Controls.IsControl(text[0]));
        reason ??= RecordLengthCheck.Check(text[0], padded[0], rules, framing, Lines);

        // A long record keeps its extra bytes, as it does on the fast path.
        RecordBlock record = isLong ? text : padded;
        if (reason is not null)
        {
            return new Block(BlockKind.Rejected, record, frame)
            {
                RejectReason = reason,
                MayBeTruncated = mayBeTruncated,
            };
        }

        if (!isOrdinary || mayBeTruncated || isLong)
        {
            return new Block(BlockKind.Data, record, frame) { MayBeTruncated = mayBeTruncated };
        }

        return null;
    }

    /// <summary>The first <paramref name="count"/> copies as a block.</summary>
    public Block ToBlock(int count)
    {
        RecordBlock records = new(_copies, Start: 0, Stride: rules.RecordLength, count, Length: rules.RecordLength);
        return new Block(BlockKind.Data, records, _frames[0]) { Frames = new(_frames, 0, count) };
    }

    private static bool IsUtf8(ReadOnlySpan<byte> record) =>
        !ByteSearch.IsAscii(record) && Utf8Text.IsMultiByte(record);

    /// <summary>The record with one byte per character.</summary>
    /// <param name="frame">The position of the record in the window's buffer.</param>
    /// <param name="reason">The record's first character outside Latin-1, or null if it has none.</param>
    private RecordBlock ToLatin1(Frame frame, out RejectReason? reason)
    {
        reason = null;
        RecordBlock text = RecordBlock.Single(window.Buffer, frame.Start, frame.Length);

        // The window has already converted a file that has a byte order mark.
        if (window.Unicode?.NextReplaced(frame.Start) is { } replaced && replaced.Index < frame.Start + frame.Length)
        {
            reason = new RejectReason(RejectReasonKind.BeyondLatin1, replaced.Index - frame.Start, replaced.CodePoint);
            return text;
        }

        if (!rules.MayBeUtf8 || !IsUtf8(text[0]))
        {
            return text;
        }

        // Fixed records are split by counting bytes, so decoding one would leave it too short.
        if (!framing.HasSeparators)
        {
            SawUnreadUtf8 = true;
            return text;
        }

        if (_latin1.Length < frame.Length)
        {
            _latin1 = new byte[2 * frame.Length];
        }

        int length = Utf8Text.Narrow(text[0], _latin1, out (int Index, int CodePoint) beyondLatin1);
        if (beyondLatin1.Index >= 0)
        {
            reason = new RejectReason(RejectReasonKind.BeyondLatin1, beyondLatin1.Index, beyondLatin1.CodePoint);
        }

        return RecordBlock.Single(_latin1, 0, length);
    }
}
