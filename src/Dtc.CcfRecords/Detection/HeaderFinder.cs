namespace Dtc.CcfRecords;

/// <summary>A control record at the start of a file, and the framings that would put the first record there.</summary>
internal sealed record FoundHeader(
    EnvelopeShape Shape,
    CcfEncoding Encoding,
    CcfFraming[] Framings,
    long Offset,
    byte[] Bytes
)
{
    public string Name => ControlDecoder.NameIn(Shape, Bytes, Encoding);

    /// <summary>Decodes the header of a file that is not going to be read.</summary>
    public DecodedControl Decode(RecordLayout? layout)
    {
        // A trimmed header may lack its last field, which can be blank. The bytes there then belong to what follows.
        int last = Shape.HasTrailer ? Shape.Field(nameof(ControlRecord.EightyByteRecordCount)).Offset : Bytes.Length;
        bool lacksLast = Bytes.Length > last && !Encoding.IsDigit(Bytes[last]);
        return ControlDecoder.Decode(Shape, Bytes.AsSpan(0, lacksLast ? last : Bytes.Length), Encoding, Offset, layout);
    }
}

/// <summary>Looks for a header in each place where a framing would put it.</summary>
internal static class HeaderFinder
{
    public static FoundHeader? Find(Sample sample, CcfEncoding[] encodings, FormOptions options)
    {
        foreach (CcfEncoding encoding in encodings)
        {
            ControlRecognizer controls = new(EnvelopeShape.Distinct, encoding, options.KnownLayouts.DataTypes);
            List<FirstRecord> places = FramingVariant
                .FirstRecords(sample.Bytes, encoding)
                .FindAll(first => first.Framing == (options.Framing ?? first.Framing));
            foreach (FirstRecord place in places)
            {
                ReadOnlySpan<byte> bytes = sample.Bytes[place.Index..];
                if (controls.ShapeOf(bytes) is { } shape)
                {
                    // To a caller who names Cf2Ndm, the sequence number is filler.
                    bool isCcfII =
                        shape == EnvelopeShape.Cf2Ndm
                        && options.Envelope != CcfEnvelope.Cf2Ndm
                        && EnvelopeShape.IsCcfIIHeader(bytes, encoding);
                    byte[] header = bytes[..Math.Min(bytes.Length, RecordLimits.CardLength)].ToArray();
                    FirstRecord[] same = [.. places.Where(other => other.Index == place.Index).Distinct()];
                    return new(
                        isCcfII ? EnvelopeShape.CcfII : shape,
                        encoding,
                        Array.ConvertAll(same, other => other.Framing),
                        sample.Offset + place.Index,
                        header
                    );
                }
            }
        }

        return null;
    }
}
