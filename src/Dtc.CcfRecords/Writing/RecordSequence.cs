namespace Dtc.CcfRecords;

/// <summary>
/// Frames the records inside DTC's envelope: the caller's, and those that the layout adds, which are the sender's header
/// and trailer and the skipped records. It holds their bytes until they are written.
/// </summary>
internal sealed class RecordSequence
{
    private readonly LayoutSchema _schema;
    private readonly CcfEncoding _encoding;
    private readonly bool _isVariable;
    private readonly bool _isDtcFunction;
    private readonly FrameWriter _frameWriter;
    private readonly SenderControls? _sender;
    private readonly ControlFiller? _filler;
    private readonly List<Patch> _patches = [];
    private readonly bool _keepsFullLength;
    private Patch? _senderHeader;
    private long _pendingPosition;

    // The type of the last record, and the type that it would be read as if the file ended with it.
    private (int Written, int AtEnd) _lastType = (-1, -1);

    /// <exception cref="ArgumentException">
    /// A value of the sender's header or trailer does not fit its field, or no file of the layout could be read.
    /// </exception>
    public RecordSequence(
        RecordLayout layout,
        CcfEncoding encoding,
        FramingTraits framing,
        FrameWriter frameWriter,
        int paddedLength,
        SenderControls? sender
    )
    {
        LayoutSchema schema = layout.Schema;
        _schema = schema;
        _isDtcFunction = layout.IsDtcFunction;
        _encoding = encoding;
        _isVariable = framing == FramingTraits.Variable;
        _frameWriter = frameWriter;
        _sender = sender;
        _filler = schema.Structure is null ? null : new(schema, encoding, () => _pendingPosition + Pending.Length);
        _keepsFullLength = framing.HasOneLength || paddedLength > schema.RecordLength;
        Record = new byte[paddedLength];

        if (
            Array.Find(schema.Types, type => type is { IsSkipped: false, Place: RecordPlace.Last }) is { } last
            && Array.Exists(schema.Types, type => type.FillTo is not null)
        )
        {
            throw new ArgumentException(
                $"{schema.Name} cannot be written, because the records of FillTo would follow {last.Name}, "
                    + "which must be the last. Give that type a Match in place of At."
            );
        }

        // The trailer is encoded now too, so that a value that does not fit throws before any file is created.
        if (sender?.Envelope.Trailer is { } trailer)
        {
            sender.Encode(schema.At(RecordPlace.Last), trailer, Record, unfilled: []);
        }

        AddSkipped(Array.Find(schema.Types, type => type is { IsSkipped: true, Place: RecordPlace.First }));
        AddSenderControl(sender?.Envelope.Header);
    }

    /// <summary>The buffer into which a record is encoded before <see cref="Add"/>.</summary>
    public byte[] Record { get; }

    /// <summary>
    /// The fields of <see cref="Record"/> that the caller left null, and that <see cref="Add"/> fills in.
    /// </summary>
    public List<LayoutField> Unfilled { get; } = [];

    /// <summary>Whether <see cref="Add"/> gives <see cref="Record"/> a value that is never blank.</summary>
    public bool WillFillIn => Unfilled.Exists(one => one.Codec is NumberFieldCodec && !one.IsOptional);

    /// <summary>The framed records that have not been written to the stream yet.</summary>
    public MemoryStream Pending { get; } = new();

    /// <summary>The number of all records so far, including those that the layout adds.</summary>
    public int Count { get; private set; }

    /// <summary>The schema for the next record, which is to be of this type.</summary>
    public LayoutSchema SchemaFor(DeclaredType? type) =>
        _schema.At((Count == 0 ? RecordPlace.First : RecordPlace.Middle) | ((type?.Place ?? 0) & RecordPlace.Last));

    /// <param name="schema">What <see cref="SchemaFor"/> gave.</param>
    /// <param name="usedLength">The length that the record's type and tables give it.</param>
    /// <exception cref="ArgumentException">
    /// The record breaks the layout's order or a check. Nothing has changed.
    /// </exception>
    [MethodImpl(AggressiveInlining)]
    public void Add(LayoutSchema schema, int usedLength)
    {
        int length = _keepsFullLength ? Record.Length : usedLength;
        if (_filler is null && schema.HasFixedFields && schema.LengthFieldByType[0] is null && !_isVariable)
        {
            Append(length);
        }
        else
        {
            AddChecked(schema, length);
        }
    }

    /// <summary>Throws, and changes nothing, unless the file may end here.</summary>
    public void ThrowIfIncomplete()
    {
        if (_sender?.Envelope.Trailer is not null)
        {
            return;
        }

        _filler?.ThrowIfIncomplete();
        if (_lastType.Written != _lastType.AtEnd && !Array.Exists(_schema.Types, IsSkippedAtEnd))
        {
            throw new InvalidOperationException(
                $"The {_schema.Name} file cannot end yet: its last record would be read as type "
                    + $"{_schema.NameOfType(_lastType.AtEnd)}."
            );
        }
    }

    /// <summary>Adds the records that end the file, and the totals that are still open.</summary>
    public void Finish()
    {
        _patches.AddRange(_senderHeader is null ? [] : [_senderHeader]);
        AddSenderControl(_sender?.Envelope.Trailer);
        _filler?.End(_patches);
        DeclaredType? last = Array.Find(_schema.Types, IsSkippedAtEnd);
        DeclaredType? fill = Array.Find(_schema.Types, type => type.FillTo is not null);
        while (fill is not null && (Count + (last is null ? 0 : 1)) % fill.FillTo != 0)
        {
            AddSkipped(fill);
        }

        AddSkipped(last);
        _frameWriter.EndBlock(Pending);
    }

    public bool HasPatches => _patches.Count > 0;

    /// <summary>
    /// Applies the patches that lie in <see cref="Pending"/>, and returns those for bytes that are written already.
    /// </summary>
    public List<Patch> TakePatches()
    {
        long end = _pendingPosition + Pending.Length;
        foreach (Patch patch in _patches.Where(patch => patch.Position >= _pendingPosition && patch.Position < end))
        {
            patch.Bytes.CopyTo(Pending.GetBuffer(), patch.Position - _pendingPosition);
        }

        List<Patch> written = _patches.FindAll(patch => patch.Position < _pendingPosition);
        _patches.RemoveAll(patch => patch.Position < end);
        return written;
    }

    public void ClearPending()
    {
        _pendingPosition += Pending.Length;
        Pending.SetLength(0);
    }

    private static bool IsSkippedAtEnd(DeclaredType type) => type is { IsSkipped: true, Place: RecordPlace.Last };

    private long Append(int length)
    {
        Count++;
        return _pendingPosition + _frameWriter.Write(Record, length, Pending);
    }

    private long AddChecked(LayoutSchema schema, int length)
    {
        if (
            _lastType.Written >= 0
            && _schema.Types.Length > 0
            && _schema.Types[_lastType.Written].Place == RecordPlace.Last
        )
        {
            throw new ArgumentException(
                $"No {_schema.Name} record can come after {_schema.NameOfType(_lastType.Written)}, which is the last."
            );
        }

        RecordShape shape = new(schema, Record, _encoding, stackalloc int[schema.Tables.Length]);
        length = SettleLength(schema, shape, length);
        _filler?.Add(schema, Record, Unfilled);
        RecordPlace atEnd = (Count == 0 ? RecordPlace.First : RecordPlace.Middle) | RecordPlace.Last;
        _lastType = (shape.TypeIndex, _schema.At(atEnd).TypeIndexOf(Record, _encoding));
        long position = Append(length);
        _filler?.Commit(position, _patches);
        return position;
    }

    /// <summary>Fills in or checks the record's length field, and returns the number of bytes to write.</summary>
    private int SettleLength(LayoutSchema schema, in RecordShape shape, int length)
    {
        length = _isVariable ? OwnLength.Exact(schema, shape, _isDtcFunction) : length;
        if (
            schema.LengthFieldByType[shape.TypeIndex + 1] is not { } field
            || shape.OffsetOf(field) is not (>= 0 and int offset)
        )
        {
            return length;
        }

        if (Unfilled.Remove(field))
        {
            RecordEncoder.EncodeValue(schema, field, new() { Value = new(length) }, shape, Record, _encoding);
            return length;
        }

        // Only blanks may be cut off, since a reader pads the record with them.
        shape.DecodeValue(field, offset, out FieldValue value);
        decimal stated = value.Number ?? 0;
        bool isRight =
            stated >= offset + field.Length && stated <= Record.Length && _encoding.IsBlank(Record.AsSpan((int)stated));
        if (_isVariable && !isRight)
        {
            throw RecordEncoder.DoesNotFit(schema, field, stated, $"is not the record's length, which is {length}");
        }

        return _isVariable ? (int)stated : length;
    }

    private void AddSenderControl(string? type)
    {
        if (type is null)
        {
            return;
        }

        LayoutSchema schema = SchemaFor(Array.Find(_schema.Types, one => one.Name == type));
        Unfilled.Clear();
        int usedLength = _sender!.Encode(schema, type, Record, Unfilled);
        int length = _keepsFullLength || _schema.Types.Length == 0 ? Record.Length : usedLength;
        _frameWriter.EndBlock(Pending);
        long position = AddChecked(schema, length);
        _frameWriter.EndBlock(Pending);
        Unfilled.Clear();
        if (type == _sender.Envelope.Header)
        {
            // A header of question marks makes readers reject the file until it is finished.
            Span<byte> header = Pending
                .GetBuffer()
                .AsSpan((int)position, Math.Min(length, (int)(Pending.Length - position)));
            _senderHeader = new(position, header.ToArray());
            header.Fill(_encoding.ToByte('?'));
        }
    }

    /// <summary>Adds a record that repeats its type's <c>Match</c>, or its name if it has none.</summary>
    private void AddSkipped(DeclaredType? type)
    {
        if (type is null)
        {
            return;
        }

        string text = type.Match.Count > 0 ? type.Match[0].Text : type.Name + " ";
        Record.AsSpan().Fill(_encoding.Blank);
        for (int i = 0; i < type.Length; i++)
        {
            Record[i] = _encoding.ToByte(text[i % text.Length]);
        }

        type.WriteMatch(Record, _encoding);
        Append(_keepsFullLength ? Record.Length : type.Length);
    }
}
