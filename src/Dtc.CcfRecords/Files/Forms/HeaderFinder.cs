namespace Dtc.CcfRecords;

/// <summary>A control record at the start of a file, and what its place and bytes say of the file's form.</summary>
internal sealed record FoundHeader(EnvelopeShape Shape, CcfEncoding Encoding, CcfFraming[] Framings, int Index, byte[] Bytes);

/// <summary>Looks for a header in each place where a framing would put it.</summary>
internal static class HeaderFinder
{
    public static FoundHeader? Find(
        in Sample sample,
        CcfEncoding[] encodings,
        CcfReadOptions options,
        IReadOnlyList<RecordLayout> knownLayouts
    )
    {
        foreach (CcfEncoding encoding in encodings)
        {
            ControlRecognizer controls = new(EnvelopeShape.Distinct, encoding, knownLayouts);
            foreach ((int index, CcfFraming[] possible) in Places(sample, encoding))
            {
                CcfFraming[] framings = [.. possible.Where(framing => framing == (options.Framing ?? framing))];
                ReadOnlySpan<byte> bytes = sample.Bytes[Math.Min(index, sample.Bytes.Length)..];
                if (framings.Length > 0 && controls.ShapeOf(bytes) is { } shape)
                {
                    byte[] header = new byte[Math.Min(bytes.Length, EnvelopeShape.CardLength)];
                    if (
                        sample.IsUnicode
                        || (
                            shape == EnvelopeShape.Ccf
                            && framings.Contains(CcfFraming.Lines)
                            && CcfHeaderLine.IsUnmarkedUtf8(bytes, encoding)
                        )
                    )
                    {
                        Array.Resize(ref header, Utf8Text.Narrow(bytes, header, out _));
                    }
                    else
                    {
                        bytes[..header.Length].CopyTo(header);
                    }

                    // To a caller who names Cf2Ndm, the sequence number is filler.
                    bool isCcfII =
                        shape == EnvelopeShape.Cf2Ndm
                        && options.Envelope != CcfEnvelope.Cf2Ndm
                        && EnvelopeShape.IsCcfIIHeader(header, encoding);
                    return new(isCcfII ? EnvelopeShape.CcfII : shape, encoding, framings, index, WithoutLineEnd(header, shape, encoding));
                }
            }
        }

        return null;
    }

    private static List<(int Index, CcfFraming[] Framings)> Places(in Sample sample, CcfEncoding encoding)
    {
        int blankLines = LineEnds.BlankLinesAt(sample.Bytes, encoding);
        List<(int, CcfFraming[])> places =
        [
            (
                blankLines,
                blankLines == 0 && sample.Offset <= Utf8Text.Mark.Length ? [CcfFraming.Lines, CcfFraming.Fixed] : [CcfFraming.Lines]
            ),
        ];

        // Text has no zeros, so one is enough to look behind a descriptor word, even a damaged one.
        if (!sample.IsUnicode && sample.Bytes[..Math.Min(sample.Bytes.Length, DescriptorFramer.WordLength)].IndexOf((byte)0) >= 0)
        {
            places.Add((DescriptorFramer.WordLength, [CcfFraming.Rdw]));
            places.Add(
                (2 * DescriptorFramer.WordLength, DescriptorFramer.ReadWord(sample.Bytes) == 0 ? [CcfFraming.Rdw] : [CcfFraming.Blocked])
            );
            places.Add((FirstRecord(sample, encoding, isBlocked: true), [CcfFraming.Blocked]));
            places.Add((FirstRecord(sample, encoding, isBlocked: false), [CcfFraming.Rdw]));
        }

        return places;
    }

    /// <summary>Where the first record that is not blank begins.</summary>
    private static int FirstRecord(in Sample sample, CcfEncoding encoding, bool isBlocked)
    {
        DescriptorFramer framer = new(isBlocked, mayBeUtf8: false);
        Frame frame;
        for (int index = 0; sample.TryPeek(index, framer.Reach, out ReadOnlySpan<byte> ahead); index += frame.Consumed)
        {
            frame = framer.Next(ahead);
            if (frame.Consumed == 0 || !encoding.IsBlank(ahead.Slice(frame.Start, frame.Length)))
            {
                return frame.Consumed == 0 ? sample.Bytes.Length : index + frame.Start;
            }
        }

        return sample.Bytes.Length;
    }

    /// <summary>A trimmed header may lack its last field, which can be blank. The bytes there then belong to what follows.</summary>
    private static byte[] WithoutLineEnd(byte[] header, EnvelopeShape shape, CcfEncoding encoding)
    {
        LayoutField? last = shape.HasTrailer ? shape.Field(nameof(ControlRecord.EightyByteRecordCount)) : null;
        bool lacksLast = last is not null && header.Length > last.Offset && !encoding.IsDigit(header[last.Offset]);
        return lacksLast ? header.AsSpan(0, last!.Offset).ToArray() : header;
    }
}
