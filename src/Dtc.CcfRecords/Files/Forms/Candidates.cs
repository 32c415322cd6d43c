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
        List<FileForm> forms = [];
        foreach (CcfFraming framing in framings)
        {
            FileForm form = basis with { Framing = framing };
            forms.AddRange(framing switch
            {
                CcfFraming.Lines => LineEndsIn(sample, form, isCertain: framings.Length == 1).Select(lineEnd => form with { LineEnd = lineEnd }),
                CcfFraming.Fixed => Strides(sample, form, paddedLength).Distinct().Select(pair => form with { Stride = pair.Data, ControlStride = pair.Control }),
                _ => [form],
            });
        }

        return forms;
    }

    /// <summary>The kinds of line end that occur, in the order in which they first do.</summary>
    private static IEnumerable<byte[]> LineEndsIn(in Sample sample, FileForm form, bool isCertain)
    {
        // The binary fields of a CCF header may hold any byte.
        int skipped = form.Shape == EnvelopeShape.Ccf ? LineEnds.BlankLinesAt(sample.Bytes, form.Encoding) + form.Shape.Length : 0;
        ReadOnlySpan<byte> bytes = sample.Bytes[Math.Min(skipped, sample.Bytes.Length)..];
        bool hasCrLf = bytes.IndexOf([LineEnds.Cr, LineEnds.Lf]) >= 0;

        byte[][] kinds = LineEnds.Kinds(form.Encoding, form.IsUnicode);
        List<(int Index, byte[] Kind)> found = [];
        foreach (byte[] kind in kinds)
        {
            if (bytes.IndexOf(kind) is >= 0 and int index)
            {
                found.Add((kind[0] == LineEnds.Cr && hasCrLf ? int.MaxValue : index, kind));
            }
        }

        return found.Count == 0 && isCertain ? [kinds[0]] : found.OrderBy(pair => pair.Index).Select(pair => pair.Kind);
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
