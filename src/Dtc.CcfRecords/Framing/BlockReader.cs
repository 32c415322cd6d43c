namespace Dtc.CcfRecords;

/// <summary>
/// Splits the bytes of a window into blocks of records. <see cref="Block"/> says where a block must end.
/// <para>
/// Each read asks the <see cref="Framer"/> for one frame. An error, the end of the file, a header or a trailer is
/// returned by itself. For a data record, the fast path counts the following records that have the same frame, and
/// returns them in place. If there are too few, or they are trimmed or UTF-8, <see cref="RecordCopier"/> copies them
/// one by one. Either way, later steps see only full-length records with one byte per character.
/// </para>
/// </summary>
internal sealed class BlockReader(InputWindow window, FramingVariant variant, RecordRules rules)
{
    // A shorter run of equal records is copied together with its neighbours, to keep blocks large.
    private const int MinRecordsInPlace = 16;

    private readonly Framer _framer = variant.CreateFramer(rules);
    private readonly RecordCopier _copier = new(window, variant.Traits, rules);
    private readonly bool _skipsBlankRecords = variant.Traits.HasSeparators;

    // A framer has state and must not see a frame twice, so the frame is kept here until it is consumed.
    private Frame? _peeked;
    private bool _isInFinalPadding;
    private bool _hasReadData;

    // Lines are measured at the start and after each header or trailer, because the parts of a file may differ.
    private bool _mustMeasureLines = variant.Traits.MayBeTrimmed;

    /// <summary>The maximum number of records in a block.</summary>
    public int MaxRecords { get; set; } = 1024;

    /// <summary>The size limit of a block. The default keeps it in the processor's cache until it is decoded.</summary>
    public int MaxBytes { get; set; } = 16 * 1024;

    /// <summary>The file offset of the first skipped record whose blanks could be a binary number, or null.</summary>
    public long? DoubtfulBlankOffset { get; private set; }

    /// <summary>
    /// Reads the rest by other rules, because the header of a further part states another record length.
    /// </summary>
    public void ContinueWith(RecordRules next)
    {
        rules = next;
        _framer.ContinueWith(next);
        _copier.ContinueWith(next);
    }

    /// <summary>Reads the next block, or returns false if the window must be filled first.</summary>
    public bool TryRead(out Block block)
    {
        block = default;
        if (!TryPeek(out Frame frame))
        {
            return false;
        }

        if (!frame.IsRecord)
        {
            block = EndOrErrorBlock(frame);
        }
        else if (rules.Controls.IsControl(BytesOf(frame)))
        {
            block = ReadControl(frame);
        }
        else
        {
            if (_mustMeasureLines && !TryMeasureLines())
            {
                return false;
            }

            if (!TryFindPlace(frame, out RecordPlace place))
            {
                return false;
            }

            _hasReadData = true;
            if (place != RecordPlace.Middle)
            {
                block = ReadAtPlace(frame, place);
            }
            else if (!TryReadInPlace(frame, out block))
            {
                block = ReadCopies(frame, MaxRecords);
            }
        }

        block = block with
        {
            RecordLength = rules.RecordLength,
            FollowsUnreadUtf8 = _copier.SawUnreadUtf8,
            CommonLineLength = _copier.Lines?.Common,
        };
        return true;
    }

    /// <summary>
    /// Like <see cref="TryRead"/>, but skips the blanks or low-values that may pad a data set after its trailer.
    /// Whatever follows such padding is returned as data, so that the caller reports it.
    /// </summary>
    public bool TryReadAfterTrailer(out Block block)
    {
        block = default;
        if (!_isInFinalPadding)
        {
            if (!TryPeek(out Frame frame))
            {
                return false;
            }

            if (frame.Kind == FrameKind.End || rules.Controls.IsControl(window.Bytes[frame.Start..]))
            {
                return TryRead(out block);
            }
        }

        _isInFinalPadding = true;
        while (!window.Bytes.IsEmpty && IsPadding(window.Bytes[0]))
        {
            window.Consume(1);
        }

        bool hasData = !window.Bytes.IsEmpty;
        int length = Math.Min(window.Bytes.Length, rules.RecordLength);
        RecordBlock rest = RecordBlock.Single(window.Buffer, window.Start, length);
        block = new Block(hasData ? BlockKind.Data : BlockKind.End, rest, new Frame(window.Start, length, Consumed: 0))
        {
            IsAfterTrailer = true,
        };
        return hasData || window.IsAtEnd;
    }

    private bool IsPadding(byte value) =>
        value is 0 or LineEnds.EndMark || value == rules.Encoding.Blank || LineEnds.MayBegin(value);

    private Block EndOrErrorBlock(Frame frame)
    {
        Frame inBuffer = RelativeToBuffer(frame);
        int length = Math.Min(rules.RecordLength, window.End - inBuffer.Start);
        RecordBlock bytes = RecordBlock.Single(window.Buffer, inBuffer.Start, length);
        BlockKind kind = frame.Error is null ? BlockKind.End : BlockKind.Error;
        return new Block(kind, bytes, inBuffer) { Error = frame.Error };
    }

    private Block ReadControl(Frame frame)
    {
        Frame inBuffer = RelativeToBuffer(frame);
        RecordBlock record = RecordBlock.Single(window.Buffer, inBuffer.Start, frame.Length);
        Consume(frame.Consumed);
        _mustMeasureLines = variant.Traits.MayBeTrimmed;
        return new Block(BlockKind.Control, record, inBuffer);
    }

    private bool TryMeasureLines()
    {
        Framer framer = variant.CreateFramer(rules);
        bool isMeasured = LineLengths.TryMeasure(window.Bytes, window.IsAtEnd, framer, rules, out LineLengths? lengths);
        _copier.Lines = lengths;
        _mustMeasureLines = !isMeasured;
        return isMeasured;
    }

    /// <summary>
    /// Finds whether a data record is the file's first or last, as far as the layout asks. Returns false if the window
    /// must be filled first.
    /// </summary>
    private bool TryFindPlace(Frame frame, out RecordPlace place)
    {
        place = _hasReadData ? RecordPlace.Middle : RecordPlace.First & rules.Schema.Places;
        if ((rules.Schema.Places & RecordPlace.Last) == 0)
        {
            return true;
        }

        ReadOnlySpan<byte> rest = window.Bytes[frame.Consumed..];
        int skipped = 0;
        while (skipped < Math.Min(rest.Length, RecordLimits.MaxLength) && MayFollowLastRecord(rest[skipped]))
        {
            skipped++;
        }

        if (rest.Length - skipped < RecordLimits.CardLength + (2 * RdwVariant.RdwLength) && !window.IsAtEnd)
        {
            return false;
        }

        bool isLast = skipped == rest.Length || BeginsWithControl(rest[skipped..]);
        place |= isLast ? RecordPlace.Last : RecordPlace.Middle;
        return true;
    }

    private bool MayFollowLastRecord(byte value) =>
        value == LineEnds.EndMark
        || LineEnds.MayBegin(value)
        || (variant.Traits.MayBeTrimmed && value == rules.Encoding.Blank);

    /// <summary>Whether a header or trailer comes next, after its RDW and a BDW if the file has those.</summary>
    private bool BeginsWithControl(ReadOnlySpan<byte> bytes)
    {
        int maxStart = variant is RdwVariant ? 2 * RdwVariant.RdwLength : 0;
        for (int start = 0; start <= Math.Min(maxStart, bytes.Length); start += RdwVariant.RdwLength)
        {
            if (rules.Controls.Length > 0 && rules.Controls.IsControl(bytes[start..]))
            {
                return true;
            }
        }

        return false;
    }

    private Block ReadAtPlace(Frame frame, RecordPlace place)
    {
        _copier.ContinueWith(rules with { Schema = rules.Schema.At(place) });
        Block block = ReadCopies(frame, maxRecords: 1);
        _copier.ContinueWith(rules);
        return block with { Place = place };
    }

    /// <summary>Skips gaps and blank records, and returns the next frame without consuming it.</summary>
    private bool TryPeek(out Frame frame)
    {
        while (_peeked is null)
        {
            ReadOnlySpan<byte> ahead = window.Bytes;
            bool hasEnoughBytes = ahead.Length >= _framer.Lookahead || window.IsAtEnd;
            frame = hasEnoughBytes ? _framer.Next(ahead, window.IsAtEnd) : Frame.NeedMore;
            if (frame.Kind == FrameKind.NeedMore)
            {
                return false;
            }

            if (frame.Kind == FrameKind.Gap)
            {
                window.Consume(frame.Consumed);
            }
            else if (frame.IsRecord && IsSkipped(BytesOf(frame)))
            {
                SkipBlank(frame);
            }
            else
            {
                _peeked = frame;
            }
        }

        frame = _peeked.Value;
        return true;
    }

    private void SkipBlank(Frame frame)
    {
        if (DoubtfulBlankOffset is null && RecordDecoder.HoldsBinaryValue(rules.Schema, BytesOf(frame), rules.Encoding))
        {
            DoubtfulBlankOffset = window.OffsetOf(window.Start + frame.Start);
        }

        window.Consume(frame.Consumed);
    }

    /// <summary>The fast path: returns a run of records with equal frames, without copying them.</summary>
    private bool TryReadInPlace(Frame frame, out Block block)
    {
        block = default;
        ReadOnlySpan<byte> ahead = window.Bytes;
        int stride = frame.Consumed;

        // The framer's lookahead must also be available after the last record of the block.
        int usableBytes = Math.Min(ahead.Length - _framer.Lookahead, MaxBytes);
        int maxCount = Math.Min(MaxRecords, usableBytes / stride);
        if (frame.Length < rules.RecordLength || maxCount < 2)
        {
            return false;
        }

        // Each step can only shorten the run.
        int equalCount = 1 + _framer.CountEqual(ahead, frame, maxCount - 1);
        RecordBlock records = new(window.Buffer, window.Start + frame.Start, stride, equalCount, frame.Length);
        records = records with { Count = _copier.CountUsableInPlace(records) };
        records = records with { Count = CountUntilSkipped(records) };
        records = records with { Count = CountUntilSpecial(records) };

        // Only the last record of a run can be the last of the file.
        records = records with { Count = records.Count - ((rules.Schema.Places & RecordPlace.Last) == 0 ? 0 : 1) };
        if (records.Count < Math.Min(MinRecordsInPlace, maxCount))
        {
            return false;
        }

        block = new Block(BlockKind.Data, records, RelativeToBuffer(frame));
        int blockLength = records.Count * stride;
        _framer.Skip(ahead[stride..blockLength]);
        Consume(blockLength);
        return true;
    }

    /// <summary>
    /// The slow path: copies records up to the first that needs a block of its own. If that is the very first record,
    /// its block is returned.
    /// </summary>
    private Block ReadCopies(Frame frame, int maxRecords)
    {
        int maxCountBySize = Math.Max(MaxBytes / rules.RecordLength, 1);
        int maxCount = Math.Min(maxRecords, maxCountBySize);
        int count = 0;
        do
        {
            if (_copier.Copy(RelativeToBuffer(frame), count, maxCount) is { } ownBlock)
            {
                if (count > 0)
                {
                    // The record is not consumed, so the next read begins with it.
                    break;
                }

                if (ownBlock.Kind != BlockKind.Error)
                {
                    Consume(frame.Consumed);
                }

                return ownBlock;
            }

            Consume(frame.Consumed);
            count++;
        } while (count < maxCount && TryPeek(out frame) && frame.IsRecord && IsInMiddle(frame));

        return _copier.ToBlock(count);
    }

    private bool IsInMiddle(Frame frame) => TryFindPlace(frame, out RecordPlace place) && place == RecordPlace.Middle;

    private int CountUntilSpecial(RecordBlock records)
    {
        // Without separators, a header may be longer than a data record, so the rules must see past the record's end.
        int visibleLength = variant.Traits.HasSeparators
            ? records.Length
            : Math.Max(records.Length, RecordLimits.CardLength);
        return rules.Controls.CountUntilSpecial(records with { Length = visibleLength });
    }

    /// <summary>The number of records before the first blank record that must be skipped.</summary>
    private int CountUntilSkipped(RecordBlock records)
    {
        if (!_skipsBlankRecords || records.Count == 0)
        {
            return records.Count;
        }

        // Test one byte of each record first, at an offset where the first record has text and others probably do too.
        int offset = records[0].IndexOfAnyExcept(rules.Encoding.Blank);
        int index = records.IndexOfByteAt(offset, rules.Encoding.Blank, 0);
        while (index < records.Count && !IsSkipped(records[index]))
        {
            index = records.IndexOfByteAt(offset, rules.Encoding.Blank, index + 1);
        }

        return index;
    }

    private bool IsSkipped(ReadOnlySpan<byte> record) => _skipsBlankRecords && rules.Encoding.IsBlank(record);

    private ReadOnlySpan<byte> BytesOf(Frame frame) => window.Bytes.Slice(frame.Start, frame.Length);

    /// <summary>A framer counts from the first unread byte, but a block from the start of the buffer.</summary>
    private Frame RelativeToBuffer(Frame frame) => frame with { Start = window.Start + frame.Start };

    private void Consume(int count)
    {
        window.Consume(count);
        if (count > 0)
        {
            _peeked = null;
        }
    }
}
