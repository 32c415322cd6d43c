namespace Dtc.CcfRecords;

/// <summary>
/// Makes the bytes of a file: header, framed records and trailer. It does no I/O, so sync and async writing share it.
/// </summary>
internal sealed class FileComposer
{
    private const int MaxRecordCount = 99_999_999;

    private readonly CcfEncoding _encoding;
    private readonly FramingTraits _framing;
    private readonly EnvelopeShape? _shape;
    private readonly ControlRecord _header;
    private readonly ControlRecognizer _controlRecognizer;
    private readonly FrameWriter _frameWriter;
    private readonly byte[] _record;

    public FileComposer(RecordLayout layout, ControlRecord header, CcfWriteOptions options)
    {
        // A flat table leaves records out, so a file is written from all of them.
        layout = layout.WithRows(LayoutSchema.AllRows);
        Layout = layout;
        CcfFraming framing = options.FramingFor(layout);
        _encoding = options.EncodingFor(layout);
        _framing = FramingTraits.Of(framing);
        _shape = EnvelopeShape.Of(options.EnvelopeFor(layout));
        _header = WithDefaults(header);

        int statedLength = _header.RecordLength!.Value;
        int paddedLength = options.RecordLength ?? statedLength;
        ValidateLengths(statedLength, paddedLength);
        if (framing == CcfFraming.Variable && paddedLength > layout.RecordLength)
        {
            throw new ArgumentException(
                "Records of the framing Variable have their own lengths, and cannot be padded."
            );
        }

        byte lineEnd = _encoding.IsEbcdic ? LineEnds.EbcdicNewLine : LineEnds.Lf;
        _frameWriter = new FrameWriter(framing, options.UseCrLf ? [LineEnds.Cr, lineEnd] : [lineEnd]);
        _controlRecognizer = ControlRecognizer.For(
            layout,
            _encoding,
            _shape,
            new KnownLayouts([layout]).DataTypes,
            isEnvelopeNone: _shape is null && !layout.Schema.MayBeInDtcEnvelope
        );
        if (_shape is null)
        {
            _controlRecognizer = _controlRecognizer.ForValidHeaders();
        }

        SenderControls? sender = layout.Schema.SenderEnvelope is null
            ? null
            : new(layout.Schema, _encoding, options, header.CreationDate);
        Records = new(layout, _encoding, _framing, _frameWriter, paddedLength, sender);
        _record = Records.Record;

        // This count makes readers reject an unfinished file. A value that does not fit throws before any file is created.
        PlaceholderHeader = EncodeDtcControl(EnvelopeShape.HeaderId, EnvelopeShape.HeaderSequence, MaxRecordCount);
    }

    public RecordLayout Layout { get; }

    public int RecordCount { get; private set; }

    public RecordSequence Records { get; }

    /// <summary>Written in place of the header until the count is known. It is empty if there is no envelope.</summary>
    public byte[] PlaceholderHeader { get; }

    /// <summary>The buffer into which a record is encoded before <see cref="Add"/>.</summary>
    public byte[] Record => _record;

    public CcfEncoding Encoding => _encoding;

    /// <inheritdoc cref="RecordSequence.Add"/>
    [MethodImpl(AggressiveOptimization)]
    public void Add(LayoutSchema schema, int usedLength)
    {
        if (RecordCount == MaxRecordCount)
        {
            throw new InvalidOperationException($"A file holds at most {MessageText.Count(MaxRecordCount, "record")}.");
        }

        bool isEmptyLine = _framing.HasSeparators && _encoding.IsBlank(_record) && !Records.WillFillIn;
        if (isEmptyLine || _controlRecognizer.Matches(_record))
        {
            string readAs = isEmptyLine ? "an empty line, since every field is blank" : "a header or trailer";
            throw new ArgumentException($"This {Layout.Name} record would be read as {readAs}.");
        }

        ThrowIfLooksLikeUtf8(Layout, _record);
        Records.Add(schema, usedLength);
        RecordCount++;
    }

    /// <summary>Adds the trailer to what is pending, and returns the final header.</summary>
    public byte[] Finish()
    {
        Records.Finish();
        byte[] trailer = _shape?.TrailerId is { } id
            ? EncodeDtcControl(id, EnvelopeShape.TrailerSequence, Records.Count)
            : [];
        Records.Pending.Write(trailer, 0, trailer.Length);
        return EncodeDtcControl(EnvelopeShape.HeaderId, EnvelopeShape.HeaderSequence, Records.Count);
    }

    private ControlRecord WithDefaults(ControlRecord header)
    {
        string dataType = Layout.DataTypes[0] == LayoutSchema.AnyDataType ? Layout.Name : Layout.DataTypes[0];
        FixedText created = header.DataTypeCreated;
        if (created.IsEmpty && _shape is not null)
        {
            created = dataType[..Math.Min(dataType.Length, FixedText.MaxLength)];
        }

        int? statedLength = _shape is null ? null : header.RecordLength;
        return header with
        {
            DataTypeRequested = header.DataTypeRequested.IsEmpty ? created : header.DataTypeRequested,
            DataTypeCreated = created,
            RecordLength = statedLength ?? Layout.RecordLength,
            BlockCount = header.BlockCount ?? 1,
            EightyByteRecordCount = header.EightyByteRecordCount ?? 1,
        };
    }

    private void ValidateLengths(int statedLength, int paddedLength)
    {
        int minLength = statedLength;
        if (paddedLength > statedLength && !_framing.HasSeparators && _shape is not null)
        {
            minLength = _shape.Length;
        }

        if (statedLength < Layout.RecordLength || statedLength > RecordLimits.MaxLength || paddedLength < minLength)
        {
            int invalidLength = paddedLength < minLength ? paddedLength : statedLength;
            int requiredLength = Math.Max(minLength, Layout.RecordLength);
            throw new ArgumentException(
                $"A RecordLength of {invalidLength} does not suit this {Layout.Name} file, "
                    + $"which needs at least {requiredLength}."
            );
        }
    }

    private byte[] EncodeDtcControl(string id, string sequence, int count)
    {
        if (_shape is null)
        {
            return [];
        }

        byte[] bytes = new byte[Math.Max(_shape.Length, _record.Length)];
        bytes.AsSpan().Fill(_encoding.Blank);
        ControlRecord control = _header with { RecordId = id, SequenceNumber = sequence, RecordCount = count };
        _shape.Layout.Write(control, bytes, _encoding);
        ThrowIfLooksLikeUtf8(_shape.Layout, bytes);
        return _frameWriter.FrameAlone(bytes);
    }

    private void ThrowIfLooksLikeUtf8(RecordLayout layout, byte[] record)
    {
        if (
            _framing.HasSeparators
            && RecordRules.CanBeUtf8(layout, _encoding)
            && !ByteSearch.IsAscii(record)
            && Utf8Text.IsMultiByte(record)
        )
        {
            throw LooksLikeUtf8Error(layout.Schema, record);
        }
    }

    private ArgumentException LooksLikeUtf8Error(LayoutSchema schema, byte[] record)
    {
        RecordShape shape = new(schema, record, _encoding, stackalloc int[schema.Tables.Length]);
        int firstNonAscii = Array.FindIndex(record, b => b > 0x7F);
        LayoutField field = shape.FieldAt(firstNonAscii)!;
        string text = _encoding.GetString(TextCodec.Trim(field.In(record), _encoding));
        return RecordEncoder.DoesNotFit(
            schema,
            field,
            text,
            "looks like UTF-8 in Latin-1, so it would be read as other characters"
        );
    }
}
