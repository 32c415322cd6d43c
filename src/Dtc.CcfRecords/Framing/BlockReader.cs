namespace Dtc.CcfRecords;

/// <summary>
/// Cuts a window's bytes into blocks of records. Records of full and equal length stay where they are. Trimmed lines
/// and UTF-8 are copied out at full length, so that nothing later knows of them.
/// </summary>
internal sealed class BlockReader(InputWindow window, FramingVariant variant, IRecordRules rules)
{
    // Fewer equal records than this are copied together with their neighbours, to keep blocks large.
    private const int MinRecordsInPlace = 16;

    private readonly Framer _framer = variant.CreateFramer(rules);
    private readonly RecordCopier _copier = new(window, variant.Framing, rules);
    private readonly bool _skipsBlankRecords = variant.Framing != CcfFraming.Fixed;
    private Frame? _next;
    private bool _isInFill;
    private bool _mustMeasureLines = variant.Framing == CcfFraming.Lines;

    /// <summary>The most records that a block may hold.</summary>
    public int MaxRecords { get; set; } = 1024;

    /// <summary>By default, a block stays in the processor's cache until its records are decoded.</summary>
    public int MaxBytes { get; set; } = 16 * 1024;

    /// <summary>Takes the next block, or returns false if the window must be filled first.</summary>
    public bool TryRead(out Block block)
    {
        block = default;
        if (!TryPeek(out Frame frame))
        {
            return false;
        }

        Frame placed = Placed(frame);
        if (!frame.IsRecord)
        {
            int length = Math.Min(rules.RecordLength, window.End - placed.Start);
            block = new(
                frame.Fault is null ? BlockKind.End : BlockKind.Fault,
                RecordBlock.Single(window.Buffer, placed.Start, length),
                placed
            )
            {
                Fault = frame.Fault,
            };
        }
        else if (rules.IsControl(BytesOf(frame)))
        {
            block = new(BlockKind.Control, RecordBlock.Single(window.Buffer, placed.Start, frame.Length), placed);
            Consume(frame.Consumed);
            _mustMeasureLines = variant.Framing == CcfFraming.Lines;
        }
        else if (_mustMeasureLines && !TryMeasureLines())
        {
            return false;
        }
        else if (!TryReadInPlace(frame, out block))
        {
            block = ReadCopies(frame);
        }

        block = block with { FollowsUnreadUtf8 = _copier.SawUnreadUtf8, UsualLineLength = _copier.UsualLineLength };
        return true;
    }

    /// <summary>The same after a trailer, where blanks or low-values may fill the last block of the data set.</summary>
    public bool TryReadAfterTrailer(out Block block)
    {
        block = default;
        if (!_isInFill)
        {
            if (!TryPeek(out Frame frame))
            {
                return false;
            }

            if (frame.Kind == FrameKind.End || rules.IsControl(window.Bytes[frame.Start..]))
            {
                return TryRead(out block);
            }
        }

        _isInFill = true;
        while (
            window.Bytes is [byte next, ..]
            && (next is 0 or LineEnds.EndMark || next == rules.Encoding.Blank || LineEnds.MayBegin(next))
        )
        {
            window.Consume(1);
        }

        RecordBlock rest = RecordBlock.Single(
            window.Buffer,
            window.Start,
            Math.Min(window.Bytes.Length, rules.RecordLength)
        );
        block = new(window.Bytes.IsEmpty ? BlockKind.End : BlockKind.Data, rest, new(window.Start, rest.Length, 0));
        return !window.Bytes.IsEmpty || window.IsAtEnd;
    }

    private bool TryMeasureLines()
    {
        _mustMeasureLines = !LineLengths.TryMeasure(
            window.Bytes,
            window.IsAtEnd,
            variant.CreateFramer(rules),
            rules,
            out int? usual
        );
        _copier.UsualLineLength = usual;
        return !_mustMeasureLines;
    }

    /// <summary>Finds the next frame that is neither a gap nor a blank record, and leaves it unused.</summary>
    private bool TryPeek(out Frame frame)
    {
        while (_next is null)
        {
            ReadOnlySpan<byte> ahead = window.Bytes;
            frame =
                ahead.Length >= _framer.Lookahead || window.IsAtEnd
                    ? _framer.Next(ahead, window.IsAtEnd)
                    : Frame.NeedMore;
            if (frame.Kind == FrameKind.NeedMore)
            {
                return false;
            }

            if (frame.Kind == FrameKind.Gap || (frame.IsRecord && IsSkipped(BytesOf(frame))))
            {
                window.Consume(frame.Consumed);
            }
            else
            {
                _next = frame;
            }
        }

        frame = _next.Value;
        return true;
    }

    private bool TryReadInPlace(Frame frame, out Block block)
    {
        block = default;
        ReadOnlySpan<byte> ahead = window.Bytes;
        int most = Math.Min(MaxRecords - 1, Math.Min(ahead.Length - _framer.Lookahead, MaxBytes) / frame.Consumed - 1);
        if (frame.Length < rules.RecordLength || most < 1)
        {
            return false;
        }

        RecordBlock records = new(
            window.Buffer,
            window.Start + frame.Start,
            frame.Consumed,
            1 + _framer.CountEqual(ahead, frame, most),
            frame.Length
        );
        records = records with { Count = _copier.CountUsableInPlace(records) };

        // With no separators, a header may be longer than the records, and is then known only by the bytes after them.
        int visible =
            variant.Framing == CcfFraming.Fixed ? Math.Max(frame.Length, RecordLimits.CardLength) : frame.Length;
        records = records with
        {
            Count = rules.CountOrdinary(records with { Count = CountUntilSkipped(records), Length = visible }),
        };
        if (records.Count < Math.Min(MinRecordsInPlace, most + 1))
        {
            return false;
        }

        block = new(BlockKind.Data, records, Placed(frame));
        _framer.Skip(ahead[frame.Consumed..(records.Count * frame.Consumed)]);
        Consume(records.Count * frame.Consumed);
        return true;
    }

    /// <summary>Copies records until one needs a block of its own, which is returned if it is the first.</summary>
    private Block ReadCopies(Frame frame)
    {
        int most = Math.Min(MaxRecords, Math.Max(MaxBytes / rules.RecordLength, 1)),
            count = 0;
        do
        {
            if (_copier.Copy(Placed(frame), count, most) is { } single)
            {
                if (count > 0)
                {
                    break;
                }

                Consume(single.Kind == BlockKind.Fault ? 0 : frame.Consumed);
                return single;
            }

            Consume(frame.Consumed);
            count++;
        } while (count < most && TryPeek(out frame) && frame.IsRecord);

        return _copier.Copies(count);
    }

    private int CountUntilSkipped(RecordBlock records)
    {
        if (!_skipsBlankRecords || records.Count == 0)
        {
            return records.Count;
        }

        // Where the first record is not blank, the next ones will seldom be.
        int probe = records[0].IndexOfAnyExcept(rules.Encoding.Blank),
            count = 0;
        while (
            (count = records.IndexOfByteAt(probe, rules.Encoding.Blank, count)) < records.Count
            && !IsSkipped(records[count])
        )
        {
            count++;
        }

        return count;
    }

    private bool IsSkipped(ReadOnlySpan<byte> record) => _skipsBlankRecords && rules.Encoding.IsBlank(record);

    private ReadOnlySpan<byte> BytesOf(Frame frame) => window.Bytes.Slice(frame.Start, frame.Length);

    private Frame Placed(Frame frame) => frame with { Start = window.Start + frame.Start };

    private void Consume(int count)
    {
        window.Consume(count);
        _next = count > 0 ? null : _next;
    }
}
