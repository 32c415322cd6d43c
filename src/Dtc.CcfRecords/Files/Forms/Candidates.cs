namespace Dtc.CcfRecords;

/// <summary>Lists the ways in which a file might be framed, the more likely first.</summary>
internal static class Candidates
{
    /// <param name="sample">The first bytes.</param>
    /// <param name="basis">What is known of the form.</param>
    /// <param name="framings">The framings that are still possible.</param>
    /// <param name="paddedLength">The length that the caller says records are padded to.</param>
    public static List<FileForm> For(in Sample sample, FileForm basis, CcfFraming[] framings, int? paddedLength)
    {
        List<FileForm> forms = [],
            unlikely = [];
        foreach (CcfFraming framing in framings)
        {
            FileForm form = basis with { Framing = framing };
            if (framing == CcfFraming.Lines)
            {
                foreach ((byte[] lineEnd, bool isLikely) in LineEndsIn(sample, form, isCertain: framings.Length == 1))
                {
                    (isLikely ? forms : unlikely).Add(form with { LineEnd = lineEnd });
                }
            }
            else
            {
                forms.AddRange(
                    framing == CcfFraming.Fixed
                        ? Strides(sample, form, paddedLength)
                            .Distinct()
                            .Select(pair => form with { Stride = pair.Data, ControlStride = pair.Control })
                        : [form]
                );
            }
        }

        return [.. forms, .. unlikely];
    }

    /// <summary>The kinds of line end that occur, in the order in which they first do outside binary fields.</summary>
    private static IEnumerable<(byte[] Kind, bool IsLikely)> LineEndsIn(in Sample sample, FileForm form, bool isCertain)
    {
        // The binary fields of a CCF header may hold any byte.
        int skipped = form.Shape == EnvelopeShape.Ccf ? LineEnds.BlankLinesAt(sample.Bytes, form.Encoding) + form.Shape.Length : 0;
        ReadOnlySpan<byte> bytes = sample.Bytes[Math.Min(skipped, sample.Bytes.Length)..];
        bool hasCrLf = bytes.IndexOf([LineEnds.Cr, LineEnds.Lf]) >= 0,
            beginsWithBinary = form.Shape is null && form.Layout.Schema.HasBinaryBytes;

        byte[][] kinds = LineEnds.Kinds(form.Encoding, form.IsUnicode);
        List<(int Index, byte[] Kind, bool IsLikely)> found = [];
        foreach (byte[] kind in kinds)
        {
            if (bytes.IndexOf(kind) is >= 0 and int first)
            {
                int index = beginsWithBinary ? BinaryLines.EndOutsideBinary(bytes, kind[^1], form) : first;

                // Binary fields are full of such bytes. One that does not end the first record in time is probably just data.
                bool isLikely =
                    !beginsWithBinary
                    || index <= form.RecordLength
                    || LineEnds.BlankLinesAt(bytes[form.RecordLength..], form.Encoding) > index - form.RecordLength;
                found.Add((kind[0] == LineEnds.Cr && hasCrLf ? int.MaxValue : index, kind, isLikely));
            }
        }

        return found.Count == 0 && isCertain ? [(kinds[0], true)] : found.OrderBy(end => end.Index).Select(end => (end.Kind, end.IsLikely));
    }

    private static List<(int Data, int Control)> Strides(in Sample sample, FileForm form, int? paddedLength)
    {
        int data = Math.Max(paddedLength ?? 0, form.RecordLength);
        if (form.Shape is not { } shape)
        {
            return [(data, data)];
        }

        List<(int, int)> strides = [(data, Math.Max(data, shape.Length)), (data, shape.Length), (data, EnvelopeShape.CardLength)];

        // If every record is padded alike, the first one begins in the header's blanks or where they end.
        int own = form.IsUnicode ? Utf8Text.LengthOf(sample.Bytes, shape.Length) : Math.Min(shape.Length, sample.Bytes.Length);
        ReadOnlySpan<byte> rest = sample.Bytes[own..];
        int blanksEnd = shape.Length + (rest.IndexOfAnyExcept(form.Encoding.Blank) is >= 0 and int blanks ? blanks : rest.Length);
        int shortest = Math.Max(Math.Max(data + 1, shape.Length), blanksEnd - data + 1);
        for (int padded = Math.Min(blanksEnd, RecordLayout.MaxRecordLength); paddedLength is null && padded >= shortest; padded--)
        {
            strides.Add((padded, padded));
        }

        return strides;
    }
}
