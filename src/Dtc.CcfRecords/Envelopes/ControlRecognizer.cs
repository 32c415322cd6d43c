namespace Dtc.CcfRecords;

/// <summary>Tells headers and trailers from data records, which may begin with the same letters.</summary>
/// <remarks>
/// A quick test of four bytes rules out nearly every data record. The rest are scored against each envelope on two
/// kinds of evidence: a known data type, and fields that look like two dates and a time. The values are not
/// validated, so that a damaged header or trailer is still recognized.
/// </remarks>
/// <param name="shapes">The envelopes to look for. The first wins a tie.</param>
/// <param name="encoding">The file's encoding.</param>
/// <param name="dataTypes">The data types of the known layouts, such as DEPOTF.</param>
internal sealed class ControlRecognizer(IReadOnlyList<EnvelopeShape> shapes, CcfEncoding encoding, string[] dataTypes)
{
    // Where a CCF header has the first slash of its date and the first colon of its time.
    private const int SlashIndex = 14;
    private const int ColonIndex = 30;

    private const int DataTypeScore = 1;
    private const int TimestampScore = 2;

    // The other envelopes begin with a record id: HDR, TRL or TLR.
    private readonly byte _letterH = encoding.ToByte('H');
    private readonly byte _letterT = encoding.ToByte('T');
    private readonly byte _slash = encoding.ToByte('/');
    private readonly byte _colon = encoding.ToByte(':');

    public CcfEncoding Encoding => encoding;

    /// <summary>The layout, if it is not one of DTC's. Its records may then look like headers by chance.</summary>
    private LayoutSchema? OtherSendersLayout { get; init; }

    /// <summary>The recognizer for a file of this layout.</summary>
    /// <param name="layout">The layout, if it is known.</param>
    /// <param name="encoding">The file's encoding.</param>
    /// <param name="shape">The file's envelope. With none, a control record shows that the header was lost.</param>
    /// <param name="dataTypes">The data types of the known layouts.</param>
    /// <param name="isEnvelopeNone">Whether the caller has said that there is no envelope.</param>
    public static ControlRecognizer For(
        RecordLayout? layout,
        CcfEncoding encoding,
        EnvelopeShape? shape,
        string[] dataTypes,
        bool isEnvelopeNone
    )
    {
        LayoutSchema? otherSenders = layout is { IsDtcFunction: false } ? layout.Schema : null;
        IReadOnlyList<EnvelopeShape> shapes = shape is null ? EnvelopeShape.Distinct : [shape];
        return new(isEnvelopeNone && otherSenders is not null ? [] : shapes, encoding, dataTypes)
        {
            OnlyValidHeaders = isEnvelopeNone,
            OtherSendersLayout = otherSenders,
        };
    }

    /// <summary>Whether to ignore trailers and invalid headers, as when a file is said to have no envelope.</summary>
    public bool OnlyValidHeaders { get; init; }

    /// <summary>Whether the bytes begin with a header or trailer.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Matches(ReadOnlySpan<byte> bytes) =>
        bytes.Length > SlashIndex
        && (
            bytes[0] == _letterH
            || bytes[0] == _letterT
            || bytes[SlashIndex] == _slash
            || (bytes.Length > ColonIndex && bytes[ColonIndex] == _colon)
        )
        && ShapeOf(bytes) is not null;

    /// <summary>How many of the records come before the first header or trailer.</summary>
    public int CountData(RecordBlock records)
    {
        if (shapes.Count == 0)
        {
            return records.Count;
        }

        int index = FindCandidate(records, 0);
        while (index < records.Count && !Matches(records[index]))
        {
            index = FindCandidate(records, index + 1);
        }

        return index;
    }

    /// <summary>The same recognizer with <see cref="OnlyValidHeaders"/>.</summary>
    public ControlRecognizer ForValidHeaders() =>
        new(shapes, encoding, dataTypes) { OnlyValidHeaders = true, OtherSendersLayout = OtherSendersLayout };

    public bool IsHeader(ReadOnlySpan<byte> bytes)
    {
        EnvelopeShape? shape = ShapeOf(bytes);
        return shape is not null && !shape.IsTrailer(bytes, encoding);
    }

    /// <summary>The envelope whose header or trailer the bytes match best, or null if they match none.</summary>
    public EnvelopeShape? ShapeOf(ReadOnlySpan<byte> bytes)
    {
        EnvelopeShape? best = null;
        int bestScore = 0;
        for (int i = 0; i < shapes.Count; i++)
        {
            int score = Score(shapes[i], bytes);
            if (score > bestScore)
            {
                best = shapes[i];
                bestScore = score;
            }
        }

        if (OnlyValidHeaders && best is not null && !IsValidHeader(best, bytes))
        {
            return null;
        }

        return best is not null && OtherSendersLayout is { } layout && IsData(layout, best, bytes) ? null : best;
    }

    /// <summary>Whether the bytes have a known data type where this envelope's header has one.</summary>
    public bool HasDataType(EnvelopeShape shape, ReadOnlySpan<byte> bytes) =>
        HoldsKnownDataType(shape.Requested, bytes) || HoldsKnownDataType(shape.Created, bytes);

    /// <summary>
    /// Whether a match at this index is really the middle of another envelope's header or trailer. After their record
    /// id and sign-on, those have the same fields as the start of a CCF header.
    /// </summary>
    public bool IsInsideControl(ReadOnlySpan<byte> bytes, int index)
    {
        foreach (EnvelopeShape shape in shapes)
        {
            int recordStart = index - shape.Requested.Offset;
            if (shape.HasRecordId && recordStart >= 0 && Score(shape, bytes[recordStart..]) > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Skips the records that fail the quick test of <see cref="Matches"/>, and returns the next index. The loop makes
    /// no calls, so that its values stay in registers.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int FindCandidate(RecordBlock records, int index)
    {
        byte[] bytes = records.Buffer;
        byte letterH = _letterH;
        byte letterT = _letterT;
        byte slash = _slash;
        byte colon = _colon;
        int count = records.Count;
        int stride = records.Stride;
        int start = records.Start + (index * stride);
        while (index < count && records.Length > ColonIndex)
        {
            ReadOnlySpan<byte> record = new(bytes, start, ColonIndex + 1);
            if (
                record[0] == letterH
                || record[0] == letterT
                || record[SlashIndex] == slash
                || record[ColonIndex] == colon
            )
            {
                break;
            }

            index++;
            start += stride;
        }

        return index;
    }

    /// <summary>
    /// Whether a record that resembles a control record is data of another sender's layout. It is, unless it is a
    /// complete control record for this layout, or is bad data and has a further sign of DTC.
    /// </summary>
    private bool IsData(LayoutSchema layout, EnvelopeShape shape, ReadOnlySpan<byte> bytes)
    {
        bool hasDataType = HasDataType(shape, bytes);
        bool mayBeForLayout = hasDataType || shape.HasRecordId || StatesLength(shape, bytes, layout.RecordLength);
        if (mayBeForLayout && IsComplete(shape, bytes))
        {
            return false;
        }

        bool isInEnvelope = shapes.Count == 1;
        return !(hasDataType || isInEnvelope) || IsValidRecord(layout, bytes);
    }

    private bool IsComplete(EnvelopeShape shape, ReadOnlySpan<byte> bytes)
    {
        // The bytes may run on into the next line, and the last field may have been trimmed.
        int length = shape.HasTrailer ? LengthOfLine(bytes) : bytes.Length;
        return ControlDecoder
            .Decode(shape, bytes[..Math.Min(length, shape.Length)], encoding, offset: 0, layout: null)
            .Error
            is null;
    }

    /// <summary>
    /// Whether a CCF header has this record length in binary, as it was written or translated as text.
    /// </summary>
    private static bool StatesLength(EnvelopeShape shape, ReadOnlySpan<byte> bytes, int length)
    {
        LayoutField field = shape.RecordLength;
        if (field.End > bytes.Length)
        {
            return false;
        }

        CcfEncoding table = CcfEncoding.Ebcdic037;
        int translated = (table.ToChar((byte)(length >> 8)) << 8) | table.ToChar((byte)length);
        int stated = (int)BinaryInteger.ReadUnsigned(field.In(bytes));
        return stated == length || stated == translated;
    }

    /// <summary>Whether the bytes begin with a valid record, at full length or as a trimmed line.</summary>
    private bool IsValidRecord(LayoutSchema layout, ReadOnlySpan<byte> bytes)
    {
        Span<byte> padded = stackalloc byte[layout.RecordLength];
        encoding.CopyPadded(bytes[..LengthOfLine(bytes)], padded);
        return RecordDecoder.IsValid(layout, bytes, encoding) || RecordDecoder.IsValid(layout, padded, encoding);
    }

    private int LengthOfLine(ReadOnlySpan<byte> bytes)
    {
        int end = Math.Min(bytes.Length, RecordLimits.MaxLength);
        for (int i = 0; i < end; i++)
        {
            if (LineEnds.MayBegin(bytes[i]) && LineEnds.LengthAt(bytes[i..], encoding) > 0)
            {
                return i;
            }
        }

        return end;
    }

    private bool IsValidHeader(EnvelopeShape shape, ReadOnlySpan<byte> bytes) =>
        !shape.IsTrailer(bytes, encoding)
        && ControlDecoder.Decode(shape, bytes, encoding, offset: 0, layout: null).Error is null;

    /// <summary>How well the bytes match a header or trailer of this envelope. Zero means that they do not.</summary>
    private int Score(EnvelopeShape shape, ReadOnlySpan<byte> bytes)
    {
        if (shape.HasRecordId && shape.Layout.Schema.TypeIndexOf(bytes, encoding) < 0)
        {
            return 0;
        }

        bool hasDataType = HasDataType(shape, bytes);
        bool hasTime = IsSplitBy(':', shape.LoadTime, bytes);
        if (hasTime && LooksLikeDate(shape.CreationDate, bytes) && LooksLikeDate(shape.SpoolDate, bytes))
        {
            return hasDataType ? TimestampScore + DataTypeScore : TimestampScore;
        }

        // A data record could begin with its function's name, so the data type needs a second piece of evidence.
        bool isControl = hasDataType && (shape.HasRecordId || hasTime || IsSplitBy('/', shape.CreationDate, bytes));
        return isControl ? DataTypeScore : 0;
    }

    private bool HoldsKnownDataType(LayoutField field, ReadOnlySpan<byte> bytes)
    {
        if (field.End > bytes.Length)
        {
            return false;
        }

        foreach (string dataType in dataTypes)
        {
            if (encoding.Matches(field.In(bytes), dataType))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the field has the slashes of a date, or is all digits.</summary>
    private bool LooksLikeDate(LayoutField field, ReadOnlySpan<byte> bytes) =>
        IsSplitBy('/', field, bytes) || DigitGroups.Read(bytes, field.Offset, field.Length, encoding.EightZeros) >= 0;

    private bool IsSplitBy(char separator, LayoutField field, ReadOnlySpan<byte> bytes) =>
        field.End <= bytes.Length && DateCodec.IsSplitBy(separator, field.In(bytes), encoding);
}
