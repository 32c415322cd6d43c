namespace Dtc.CcfRecords;

internal enum Scanned
{
    /// <summary>A data record, ready for its layout.</summary>
    Data,

    /// <summary>A data record that is bad whatever its fields hold: see <see cref="RecordScanner.Defect"/>.</summary>
    Defective,

    /// <summary>A header or trailer.</summary>
    Control,

    /// <summary>A blank record, or bytes between records.</summary>
    Nothing,
    End,

    /// <summary>The file cannot be cut into records from here on: see <see cref="RecordScanner.Fault"/>.</summary>
    Fault,
}

/// <summary>Takes each frame, says what kind of record it is, and gives it one byte a position and its full length.</summary>
internal sealed class RecordScanner(FileForm form)
{
    // Small enough to stay in the processor's first cache until the records are decoded.
    private const int LongestRun = 16 * 1024;

    private readonly ControlRecognizer _controls = form.Controls;
    private readonly byte _blank = form.Encoding.Blank;
    private readonly bool _mayBeTrimmed = form.Framing != CcfFraming.Fixed;
    private byte[] _copy = new byte[form.RecordLength];
    private int _copyLength = -1,
        _runLimit = 1;
    private bool _sawShortRecord;
    private (CcfCode, string)? _ownFault;

    public Framer Framer { get; } = form.CreateFramer();

    /// <summary>The length of a data record. The header of a further part may change it.</summary>
    public int RecordLength { get; set; } = form.RecordLength;

    public Frame Frame { get; private set; }

    public RecordError Defect { get; private set; }

    /// <summary>The character beyond Latin-1 that made the record defective.</summary>
    public int ForeignCharacter { get; private set; }

    /// <summary>Whether a record that may have been cut was let through, as the file's lines are trimmed.</summary>
    public bool MayHaveBeenCut { get; private set; }

    public (CcfCode Code, string Finding) Fault => _ownFault ?? Framer.Fault;

    [MethodImpl(AggressiveInlining)]
    public Scanned Next(ReadOnlySpan<byte> ahead)
    {
        Frame frame = Frame = Framer.Next(ahead);
        ReadOnlySpan<byte> bytes = ahead.Slice(frame.Start, frame.Length);
        _copyLength = -1;
        return frame.Traits == FrameTraits.None && bytes.Length == RecordLength && !IsBlank(bytes) && !_controls.Matches(bytes)
            ? Scanned.Data
            : Classify(bytes);
    }

    /// <summary>
    /// How many ordinary data records follow the last one in frames just like its own. Checking a run of them in one
    /// tight loop costs much less than <see cref="Next"/> for each.
    /// </summary>
    /// <param name="bytes">All the bytes at hand, from the last frame on.</param>
    public int CountAlike(ReadOnlySpan<byte> bytes)
    {
        Frame frame = Frame;
        if (frame.Traits != FrameTraits.None || frame.Length != RecordLength)
        {
            return 0;
        }

        // Each must have its full reach at hand. A run starts short, so that looking ahead never costs more than it saves.
        int most = Math.Min(_runLimit, Math.Min(bytes.Length - Framer.Reach, LongestRun) / frame.Consumed),
            count = 0;

        // Where this record is not blank, the next ones will seldom be.
        int telling = Math.Max(bytes.Slice(frame.Start, frame.Length).IndexOfAnyExcept(_blank), 0);
        while (count < most)
        {
            ReadOnlySpan<byte> next = bytes[(frame.Start + ((count + 1) * frame.Consumed))..];
            int plain = _controls.CountPlain(next, frame.Consumed, most - count, telling);
            if (plain == 0 && (IsBlank(next[..frame.Length]) || _controls.Matches(next)))
            {
                break;
            }

            count += Math.Max(plain, 1);
        }

        count = Framer.CountAlike(bytes, frame, count);
        _runLimit = (2 * count) + 1;
        return count;
    }

    /// <summary>The last record, given the bytes that it was scanned from.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<byte> Record(ReadOnlySpan<byte> ahead) =>
        _copyLength < 0 ? ahead.Slice(Frame.Start, Frame.Length) : _copy.AsSpan(0, _copyLength);

    [MethodImpl(AggressiveInlining)]
    private bool IsBlank(ReadOnlySpan<byte> bytes) =>
        _mayBeTrimmed && (bytes.IsEmpty || bytes[0] == _blank) && bytes.IndexOfAnyExcept(_blank) < 0;

    private Scanned Classify(ReadOnlySpan<byte> bytes)
    {
        if (Frame.Is(FrameTraits.End | FrameTraits.Fault | FrameTraits.Gap) || IsBlank(bytes))
        {
            return Frame.Is(FrameTraits.End) ? Scanned.End
                : Frame.Is(FrameTraits.Fault) ? Scanned.Fault
                : Scanned.Nothing;
        }

        (int Index, int CodePoint) foreign = (-1, 0);
        if (Frame.Is(FrameTraits.Utf8))
        {
            _copyLength = Utf8Text.Narrow(bytes, Room(bytes.Length), out foreign);
            bytes = _copy.AsSpan(0, _copyLength);
        }

        if (_controls.Matches(bytes))
        {
            return Scanned.Control;
        }

        if (bytes.Length < RecordLength)
        {
            if (Frame.Is(FrameTraits.Unterminated) && !_sawShortRecord)
            {
                _ownFault = (
                    CcfCode.TruncatedRecord,
                    $"the file ends after {bytes.Length} of its {RecordLength} bytes, with no line end. The transfer was probably cut short."
                );
                return Scanned.Fault;
            }

            (MayHaveBeenCut, _sawShortRecord) = (Frame.Is(FrameTraits.Unterminated), true);
            form.Encoding.CopyPadded(bytes, Room(RecordLength));
            _copyLength = RecordLength;
        }

        if (foreign.Index >= 0)
        {
            (Defect, ForeignCharacter) = (FirstFault(bytes, foreign.Index), foreign.CodePoint);
            return Scanned.Defective;
        }

        if (bytes.Length > RecordLength && !form.Encoding.IsBlank(bytes[RecordLength..]))
        {
            Defect = new(CcfCode.WrongRecordLength, null, RecordLength + 1);
            return Scanned.Defective;
        }

        return Scanned.Data;
    }

    /// <summary>The field with the character beyond Latin-1, unless one before it is bad too.</summary>
    private RecordError FirstFault(ReadOnlySpan<byte> bytes, int foreignIndex)
    {
        LayoutSchema schema = form.Layout.Schema;
        LayoutField? field = schema.FieldCovering(foreignIndex, schema.TypeOf(bytes, form.Encoding));
        int position = field?.Position ?? foreignIndex + 1;
        return !form.Layout.Accepts(_copy.AsSpan(0, _copyLength), form.Encoding, out RecordError earlier) && earlier.Position < position
            ? earlier
            : new(CcfCode.InvalidCharacter, field?.Name, position);
    }

    private Span<byte> Room(int length)
    {
        if (_copy.Length < length)
        {
            _copy = new byte[Math.Max(length, 2 * _copy.Length)];
        }

        return _copy.AsSpan(0, length);
    }
}
