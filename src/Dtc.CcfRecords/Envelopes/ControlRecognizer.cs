namespace Dtc.CcfRecords;

/// <summary>
/// Tells headers and trailers from data records, which may begin with the same letters. It goes by their shape and
/// not by their values, so that a damaged one is still known for what it is.
/// </summary>
internal sealed class ControlRecognizer(IReadOnlyList<EnvelopeShape> shapes, CcfEncoding encoding, string[] dataTypes)
{
    // Where a CCF header has the first slash of its date and the first colon of its time.
    private const int SlashIndex = 14,
        ColonIndex = 30;

    private readonly byte _h = encoding.ToByte('H'),
        _t = encoding.ToByte('T'),
        _slash = encoding.ToByte('/'),
        _colon = encoding.ToByte(':');

    /// <summary>Whether the bytes begin with a control record. Nearly every data record is ruled out by three bytes.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Matches(ReadOnlySpan<byte> bytes) =>
        bytes.Length > SlashIndex
        && (
            bytes[0] == _h
            || bytes[0] == _t
            || bytes[SlashIndex] == _slash
            || (bytes.Length > ColonIndex && bytes[ColonIndex] == _colon)
        )
        && ShapeOf(bytes) is not null;

    /// <summary>How many of the records come before the first control record.</summary>
    public int CountData(RecordBlock records)
    {
        int index = 0;
        while ((index = SkipPlainData(records, index)) < records.Count && !Matches(records[index]))
        {
            index++;
        }

        return index;
    }

    /// <summary>Whether only a whole and valid header counts, as in a file that is said to have no envelope.</summary>
    public bool OnlyWholeHeaders { get; init; }

    public ControlRecognizer In(CcfEncoding other) =>
        new(shapes, other, dataTypes) { OnlyWholeHeaders = OnlyWholeHeaders };

    public bool IsHeader(ReadOnlySpan<byte> bytes) => ShapeOf(bytes)?.IsTrailer(bytes, encoding) == false;

    /// <summary>The envelope whose control record the bytes look most like, if they look like any.</summary>
    public EnvelopeShape? ShapeOf(ReadOnlySpan<byte> bytes)
    {
        (EnvelopeShape? Shape, int Score) best = (null, 0);
        for (int i = 0; i < shapes.Count; i++)
        {
            int score = Score(shapes[i], bytes);
            best = score > best.Score ? (shapes[i], score) : best;
        }

        return OnlyWholeHeaders && best.Shape is { } shape && !IsWholeHeader(shape, bytes) ? null : best.Shape;
    }

    /// <summary>Whether a header or trailer with a record id has its data types at this index, which is where a CCF header begins.</summary>
    public bool IsInsideControl(ReadOnlySpan<byte> bytes, int index)
    {
        foreach (EnvelopeShape shape in shapes)
        {
            if (
                shape.HasTrailer
                && index >= shape.Requested.Offset
                && Score(shape, bytes[(index - shape.Requested.Offset)..]) > 0
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first test of <see cref="Matches"/>, in a loop with no call, which keeps its values in registers.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int SkipPlainData(RecordBlock records, int index)
    {
        (byte[] bytes, byte h, byte t, byte slash, byte colon, int count, int stride) = (
            records.Buffer,
            _h,
            _t,
            _slash,
            _colon,
            records.Count,
            records.Stride
        );
        for (
            int start = records.Start + (index * stride);
            index < count && records.Length > ColonIndex;
            index++, start += stride
        )
        {
            ReadOnlySpan<byte> record = new(bytes, start, ColonIndex + 1);
            if (record[0] == h || record[0] == t || record[SlashIndex] == slash || record[ColonIndex] == colon)
            {
                break;
            }
        }

        return index;
    }

    private bool IsWholeHeader(EnvelopeShape shape, ReadOnlySpan<byte> bytes) =>
        !shape.IsTrailer(bytes, encoding)
        && ControlDecoder.Decode(shape, bytes, encoding, 0, layout: null).Fault is null;

    private int Score(EnvelopeShape shape, ReadOnlySpan<byte> bytes)
    {
        if (shape.HasTrailer && shape.Layout.Schema.TypeIndexOf(bytes, encoding) < 0)
        {
            return 0;
        }

        bool named = NamesLayout(shape.Requested, bytes) || NamesLayout(shape.Created, bytes);
        bool timed = IsSplitBy(':', shape.LoadTime, bytes);
        bool stamped = timed && IsDate(shape.CreationDate, bytes) && IsDate(shape.SpoolDate, bytes);

        // A CCF header has no id, and a data record could begin with its function's name.
        bool isControl = stamped || (named && (shape.HasTrailer || timed || IsSplitBy('/', shape.CreationDate, bytes)));
        return isControl ? (named ? 1 : 0) + (stamped ? 2 : 0) : 0;
    }

    private bool NamesLayout(LayoutField field, ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < dataTypes.Length && field.End <= bytes.Length; i++)
        {
            if (encoding.Matches(field.In(bytes), dataTypes[i]))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsDate(LayoutField field, ReadOnlySpan<byte> bytes) =>
        IsSplitBy('/', field, bytes) || DigitWords.Read(bytes, field.Offset, field.Length, encoding.EightZeros) >= 0;

    private bool IsSplitBy(char separator, LayoutField field, ReadOnlySpan<byte> bytes) =>
        field.End <= bytes.Length && DateCodec.IsSplitBy(separator, field.In(bytes), encoding);
}
