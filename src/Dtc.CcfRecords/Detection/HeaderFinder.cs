namespace Dtc.CcfRecords;

/// <summary>The control record at the start of a file. It is a trailer if everything before that was lost.</summary>
/// <param name="Shape">Its envelope.</param>
/// <param name="Encoding">The encoding in which it was recognized.</param>
/// <param name="Framings">The framings whose first record would begin where it does.</param>
/// <param name="Offset">Where it begins in the file.</param>
/// <param name="Bytes">Up to 80 bytes from there on. They may reach into the next record.</param>
internal sealed record FoundHeader(
    EnvelopeShape Shape,
    CcfEncoding Encoding,
    CcfFraming[] Framings,
    long Offset,
    byte[] Bytes
)
{
    /// <summary>The function that the header names.</summary>
    public string Name => ControlDecoder.NameIn(Shape, Bytes, Encoding);

    public bool IsTrailer => Shape.IsTrailer(Bytes, Encoding);

    /// <summary>The framing, if only one is possible.</summary>
    public CcfFraming? OnlyFraming => Framings.Length == 1 ? Framings[0] : null;

    /// <summary>Decodes the header without framing, for a file that is not going to be read.</summary>
    public DecodedControl Decode(RecordLayout? layout)
    {
        int length = Bytes.Length;
        if (Shape.HasTrailer)
        {
            // The last field may be blank and trimmed away. The bytes in its place then belong to the next record.
            int lastField = Shape.Field(nameof(ControlRecord.EightyByteRecordCount)).Offset;
            if (lastField < length && !Encoding.IsDigit(Bytes[lastField]))
            {
                length = lastField;
            }
        }

        return ControlDecoder.Decode(Shape, Bytes.AsSpan(0, length), Encoding, Offset, layout);
    }
}

/// <summary>
/// Looks for a header before the framing is known. Each framing has its first record in a known place: at the first
/// byte, after blank lines or after descriptor words. Each place is tried in each encoding, and the first match wins.
/// </summary>
internal static class HeaderFinder
{
    public static FoundHeader? Find(Sample sample, CcfEncoding[] encodings, FormOptions options)
    {
        foreach (CcfEncoding encoding in encodings)
        {
            if (FindInEncoding(sample, encoding, options) is { } header)
            {
                return header;
            }
        }

        return null;
    }

    private static FoundHeader? FindInEncoding(Sample sample, CcfEncoding encoding, FormOptions options)
    {
        // If the caller names an envelope, what resembles its header is one.
        bool expectsHeader = options.Envelope is not null;
        ControlRecognizer controls = options.CreateRecognizer(
            expectsHeader ? null : options.Layout,
            encoding,
            shape: null
        );
        List<FirstRecord> places = FramingVariant
            .FirstRecords(sample.Bytes, encoding)
            .FindAll(place => options.Framing is null || place.Framing == options.Framing);
        foreach (FirstRecord place in places)
        {
            ReadOnlySpan<byte> bytes = sample.Bytes[place.Index..];
            if (controls.ShapeOf(bytes) is not { } shape)
            {
                continue;
            }

            // A CCF-II header is a Cf2Ndm header with a sequence number. If the caller asks for Cf2Ndm, that is filler.
            bool mayBeCcfII = shape == EnvelopeShape.Cf2Ndm && options.Envelope != CcfEnvelope.Cf2Ndm;
            if (mayBeCcfII && EnvelopeShape.IsCcfIIHeader(bytes, encoding))
            {
                shape = EnvelopeShape.CcfII;
            }

            IEnumerable<FirstRecord> samePlace = places.Where(other => other.Index == place.Index);
            CcfFraming[] framings = [.. samePlace.Select(other => other.Framing).Distinct()];
            byte[] header = bytes[..Math.Min(bytes.Length, RecordLimits.CardLength)].ToArray();
            return new(shape, encoding, framings, sample.Offset + place.Index, header);
        }

        return null;
    }
}
