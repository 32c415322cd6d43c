namespace Dtc.CcfRecords;

/// <summary>Makes the bytes of a file: header, framed records and trailer. It does no I/O, so sync and async writing share it.</summary>
internal sealed class FileComposer
{
    private const int MostRecords = 99_999_999;

    private readonly CcfEncoding _encoding;
    private readonly CcfFraming _framing;
    private readonly EnvelopeShape? _shape;
    private readonly ControlRecord _header;
    private readonly ControlRecognizer _controls;
    private readonly FrameWriter _frames;
    private readonly byte[] _record;
    private readonly SenderControls? _sender;
    private readonly bool _keepsFullLength;

    public FileComposer(RecordLayout layout, ControlRecord header, CcfWriteOptions options)
    {
        (Layout, _encoding, _framing, _shape) = (
            layout,
            options.Encoding,
            options.Framing,
            EnvelopeShape.Of(options.EnvelopeFor(layout))
        );
        string dataType = layout.DataTypes[0] == LayoutSchema.AnyDataType ? layout.Name : layout.DataTypes[0];
        FixedText created =
            header.DataTypeCreated.IsEmpty && _shape is not null
                ? dataType[..Math.Min(dataType.Length, FixedText.MaxLength)]
                : header.DataTypeCreated;
        _header = header with
        {
            DataTypeRequested = header.DataTypeRequested.IsEmpty ? created : header.DataTypeRequested,
            DataTypeCreated = created,
            RecordLength = (_shape is null ? null : header.RecordLength) ?? layout.RecordLength,
            BlockCount = header.BlockCount ?? 1,
            EightyByteRecordCount = header.EightyByteRecordCount ?? 1,
        };

        int stated = _header.RecordLength.Value,
            padded = options.RecordLength ?? stated;
        int shortest = padded > stated && _framing == CcfFraming.Fixed && _shape is not null ? _shape.Length : stated;
        if (stated < layout.RecordLength || stated > RecordLimits.MaxLength || padded < shortest)
        {
            throw new ArgumentException(
                $"A RecordLength of {(padded < shortest ? padded : stated)} does not suit this {layout.Name} file, which needs at least {Math.Max(shortest, layout.RecordLength)}."
            );
        }

        byte lineEnd = _encoding.IsEbcdic ? LineEnds.EbcdicNewLine : LineEnds.Lf;
        _frames = new(_framing, options.UseCrLf ? [LineEnds.Cr, lineEnd] : [lineEnd]);
        _controls = new(
            _shape is null ? EnvelopeShape.Distinct : [_shape],
            _encoding,
            new KnownLayouts([layout]).DataTypes
        )
        {
            OnlyValidHeaders = _shape is null,
        };
        _record = new byte[padded];

        _keepsFullLength = _framing == CcfFraming.Fixed || padded > layout.RecordLength;
        _sender = layout.Schema.SenderEnvelope is null ? null : new(layout.Schema, options, header.CreationDate);

        // Making the control records now finds a value that does not fit, before any file exists.
        SenderControl(_sender?.Envelope.Trailer);
        byte[] senderHeader = SenderControl(_sender?.Envelope.Header);

        // No finished file has this count, or a header of question marks.
        OpenHeader =
        [
            .. Control(EnvelopeShape.HeaderId, EnvelopeShape.HeaderSequence, MostRecords),
            .. senderHeader.Select(_ => _encoding.ToByte('?')),
        ];
    }

    public RecordLayout Layout { get; }

    public int RecordCount { get; private set; }

    /// <summary>The framed records that have not gone out yet.</summary>
    public MemoryStream Pending { get; } = new();

    /// <summary>What holds the header's place until the count is known. It is empty if there is no envelope.</summary>
    public byte[] OpenHeader { get; }

    /// <summary>Where a record is put together before <see cref="Add"/>.</summary>
    public byte[] Record => _record;

    public CcfEncoding Encoding => _encoding;

    /// <param name="used">How much of the layout's length the record's tables leave in use.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Add(int used)
    {
        if (RecordCount == MostRecords)
        {
            throw new InvalidOperationException($"A file holds at most {MessageText.Count(MostRecords, "record")}.");
        }

        if (_controls.Matches(_record) || (_framing != CcfFraming.Fixed && _encoding.IsBlank(_record)))
        {
            throw new ArgumentException(
                $"This {Layout.Name} record would be read as {(_encoding.IsBlank(_record) ? "an empty line, since every field is blank" : "a header or trailer")}."
            );
        }

        RefuseUtf8Lookalike(Layout, _record);
        _frames.Write(_record, _keepsFullLength ? _record.Length : used, Pending);
        _sender?.Totals.Add(_record);
        RecordCount++;
    }

    /// <summary>Adds the trailer to what is pending, and returns the final header.</summary>
    public byte[] Finish()
    {
        _frames.EndBlock(Pending);
        (byte[] senderHeader, byte[] senderTrailer) = (
            SenderControl(_sender?.Envelope.Header),
            SenderControl(_sender?.Envelope.Trailer)
        );
        int count = RecordCount + Math.Sign(senderHeader.Length) + Math.Sign(senderTrailer.Length);
        byte[] trailer =
        [
            .. senderTrailer,
            .. _shape?.TrailerId is { } id ? Control(id, EnvelopeShape.TrailerSequence, count) : [],
        ];
        Pending.Write(trailer, 0, trailer.Length);
        return [.. Control(EnvelopeShape.HeaderId, EnvelopeShape.HeaderSequence, count), .. senderHeader];
    }

    private byte[] SenderControl(string? type)
    {
        if (type is null)
        {
            return [];
        }

        _sender!.Encode(type, _record);
        return _frames.FrameAlone(_record);
    }

    private byte[] Control(string id, string sequence, int count)
    {
        if (_shape is null)
        {
            return [];
        }

        byte[] bytes = new byte[Math.Max(_shape.Length, _record.Length)];
        bytes.AsSpan().Fill(_encoding.Blank);
        _shape.Layout.Write(
            _header with
            {
                RecordId = id,
                SequenceNumber = sequence,
                RecordCount = count,
            },
            bytes,
            _encoding
        );
        RefuseUtf8Lookalike(_shape.Layout, bytes);
        return _frames.FrameAlone(bytes);
    }

    private void RefuseUtf8Lookalike(RecordLayout layout, byte[] record)
    {
        if (
            _framing != CcfFraming.Fixed
            && RecordRules.CanBeUtf8(layout, _encoding)
            && !ByteSearch.IsAscii(record)
            && Utf8Text.IsMultiByte(record)
        )
        {
            LayoutField field = new RecordShape(
                layout.Schema,
                record,
                _encoding,
                stackalloc int[layout.Schema.Tables.Length]
            ).FieldAt(Array.FindIndex(record, b => b > 0x7F))!;
            throw RecordEncoder.DoesNotFit(
                layout.Schema,
                field,
                _encoding.GetString(TextCodec.Trim(field.In(record), _encoding)),
                "looks like UTF-8 in Latin-1, so it would be read as other characters"
            );
        }
    }
}
