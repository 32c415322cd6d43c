namespace Dtc.CcfRecords;

/// <summary>A decoded header or trailer, or the <paramref name="Fault"/> that kept it from being one.</summary>
/// <param name="Record">The values.</param>
/// <param name="TranslatedCounts">If a text-mode transfer changed the binary fields, every count that they may have held. Else null.</param>
/// <param name="Fault">What is wrong.</param>
internal readonly record struct DecodedControl(ControlRecord Record, long[]? TranslatedCounts, CcfDiagnostic? Fault);

/// <summary>Decodes headers and trailers.</summary>
internal static class ControlDecoder
{
    /// <param name="shape">The envelope.</param>
    /// <param name="control">The record, which may have been trimmed.</param>
    /// <param name="encoding">The file's encoding.</param>
    /// <param name="offset">Where the record stands in the file.</param>
    /// <param name="layout">The layout of the data records, if it is known.</param>
    public static DecodedControl Decode(
        EnvelopeShape shape,
        ReadOnlySpan<byte> control,
        CcfEncoding encoding,
        long offset,
        RecordLayout? layout
    )
    {
        byte[] bytes = Restore(shape, control, encoding, layout, out long[]? counts);
        bool isRead = shape.Layout.TryRead(bytes, encoding, out ControlRecord record, out RecordError error);
        LayoutField? bad = isRead
            ? Array.Find([shape.CreationDate, shape.SpoolDate], date => encoding.IsAbsent(date.In(bytes)))
            : shape.Field(error.Field!);
        if (bad is not null)
        {
            string place = RecordMessages.Place(
                shape.IsTrailer(bytes, encoding) ? "The trailer" : "The header",
                new(CcfCode.InvalidHeader, bad.Name, bad.Position),
                offset + bad.Offset
            );
            string cause =
                control.Length < bad.End
                    ? "The record ends there, so the transfer was probably cut short."
                    : "It was damaged or edited on its way.";
            string message = $"{place}: {RecordMessages.Finding(bad, bad.In(bytes), encoding)} {cause}";
            return new(
                default,
                counts,
                CcfDiagnostic.Error(CcfCode.InvalidHeader, message, offset + bad.Offset, bad.Name)
            );
        }

        return new(
            counts is [] ? record with { RecordLength = null, BlockCount = null, RecordCount = null } : record,
            counts,
            null
        );
    }

    /// <summary>The data type that a header gives, which names the layout.</summary>
    public static string NameIn(EnvelopeShape shape, ReadOnlySpan<byte> header, CcfEncoding encoding) =>
        header.Length < shape.Created.End ? "" : encoding.GetString(TextCodec.Trim(shape.Created.In(header), encoding));

    /// <summary>The record length that a header gives, which framing needs before the header can be cut out and decoded.</summary>
    public static int? LengthIn(
        EnvelopeShape shape,
        ReadOnlySpan<byte> header,
        CcfEncoding encoding,
        RecordLayout? layout
    )
    {
        LayoutField field = shape.Field(nameof(ControlRecord.RecordLength));
        field.Codec.Decode(field.In(Restore(shape, header, encoding, layout, out _)), encoding, out FieldValue length);
        return (int?)length.Integer;
    }

    /// <summary>The record as DTC wrote it: at full length, and with its binary fields as they were.</summary>
    private static byte[] Restore(
        EnvelopeShape shape,
        ReadOnlySpan<byte> control,
        CcfEncoding encoding,
        RecordLayout? layout,
        out long[]? counts
    )
    {
        byte[] bytes = new byte[shape.Length];
        encoding.CopyPadded(control, bytes);
        counts = null;
        if (shape != EnvelopeShape.Ccf || encoding.IsEbcdic)
        {
            return bytes;
        }

        if (CcfHeaderLine.IsUtf8(control, encoding, isCutOut: true))
        {
            bytes.AsSpan(Utf8Text.Narrow(control, bytes, out _)).Fill(encoding.Blank);
        }

        if (
            layout?.Schema.IsNamedBy(NameIn(shape, bytes, encoding)) != true
            || HeaderTranslation.Restore(bytes, layout.RecordLength) is not { } restored
        )
        {
            return bytes;
        }

        counts = [.. restored.Select(HeaderTranslation.CountIn).Distinct()];
        HeaderTranslation.Clear(bytes);
        return restored.Count > 0 ? restored[0] : bytes;
    }
}
