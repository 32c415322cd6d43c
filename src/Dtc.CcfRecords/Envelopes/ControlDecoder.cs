namespace Dtc.CcfRecords;

/// <summary>The result of decoding a header or trailer: its values, or an error.</summary>
/// <param name="Record">The values, if there is no error.</param>
/// <param name="TranslatedCounts">
/// Null unless a text-mode transfer changed the header's binary fields. Then it lists every record count that the
/// header may have held, and is empty if the fields cannot be restored.
/// </param>
/// <param name="Error">Why the record cannot be read, or null.</param>
internal readonly record struct DecodedControl(ControlRecord Record, long[]? TranslatedCounts, CcfDiagnostic? Error);

/// <summary>Decodes control records, which are the headers and trailers.</summary>
/// <remarks>
/// A transfer may have trimmed the record, converted it to UTF-8, or translated its binary fields as text. These
/// changes are undone first, and then the record is read with the envelope's layout.
/// </remarks>
internal static class ControlDecoder
{
    /// <param name="shape">The envelope.</param>
    /// <param name="control">The record, which may have been trimmed.</param>
    /// <param name="encoding">The file's encoding.</param>
    /// <param name="offset">The record's file offset.</param>
    /// <param name="layout">The layout of the data records, if it is known.</param>
    public static DecodedControl Decode(
        EnvelopeShape shape,
        ReadOnlySpan<byte> control,
        CcfEncoding encoding,
        long offset,
        RecordLayout? layout
    )
    {
        byte[] bytes = Restore(shape, control, encoding, layout, out long[]? translatedCounts);
        bool isRead = shape.Layout.TryRead(bytes, encoding, out ControlRecord record, out RecordError error);
        LayoutField? badField = isRead ? FindMissingDate(shape, bytes, encoding) : shape.Field(error.Field!);
        if (badField is not null)
        {
            bool isTruncated = control.Length < badField.End;
            CcfDiagnostic diagnostic = InvalidField(shape, badField, bytes, encoding, offset, isTruncated);
            return new(default, translatedCounts, diagnostic);
        }

        bool areBinaryFieldsLost = translatedCounts is [];
        if (areBinaryFieldsLost)
        {
            record = record with { RecordLength = null, BlockCount = null, RecordCount = null };
        }

        return new(record, translatedCounts, null);
    }

    /// <summary>The data type in a header, which names the layout. It is empty if the header is too short.</summary>
    public static string NameIn(EnvelopeShape shape, ReadOnlySpan<byte> header, CcfEncoding encoding)
    {
        if (header.Length < shape.Created.End)
        {
            return "";
        }

        ReadOnlySpan<byte> name = TextCodec.Trim(shape.Created.In(header), encoding);
        return encoding.GetString(name);
    }

    /// <summary>The record length in a header. Framing needs it before the whole header can be decoded.</summary>
    public static int? LengthIn(
        EnvelopeShape shape,
        ReadOnlySpan<byte> header,
        CcfEncoding encoding,
        RecordLayout? layout
    )
    {
        byte[] bytes = Restore(shape, header, encoding, layout, out _);
        LayoutField field = shape.Field(nameof(ControlRecord.RecordLength));
        field.Codec.Decode(field.In(bytes), encoding, out FieldValue length);
        return (int?)length.Integer;
    }

    /// <summary>The layout reads a missing date as null, but a control record must have both dates.</summary>
    private static LayoutField? FindMissingDate(EnvelopeShape shape, byte[] bytes, CcfEncoding encoding) =>
        Array.Find([shape.CreationDate, shape.SpoolDate], date => encoding.IsAbsent(date.In(bytes)));

    private static CcfDiagnostic InvalidField(
        EnvelopeShape shape,
        LayoutField field,
        byte[] bytes,
        CcfEncoding encoding,
        long recordOffset,
        bool isTruncated
    )
    {
        long fieldOffset = recordOffset + field.Offset;
        string subject = shape.IsTrailer(bytes, encoding) ? "The trailer" : "The header";
        RecordError error = new(CcfCode.InvalidHeader, field.Name, field.Position);
        string place = RecordMessages.Place(subject, error, fieldOffset);
        string description = RecordMessages.Describe(field, field.In(bytes), encoding);
        string cause = isTruncated
            ? "The record ends there, so the transfer was probably cut short."
            : "It was damaged or edited on its way.";
        return CcfDiagnostic.Error(CcfCode.InvalidHeader, $"{place}: {description} {cause}", fieldOffset, field.Name);
    }

    /// <summary>The record as DTC wrote it: at full length, and with its original binary fields.</summary>
    private static byte[] Restore(
        EnvelopeShape shape,
        ReadOnlySpan<byte> control,
        CcfEncoding encoding,
        RecordLayout? layout,
        out long[]? translatedCounts
    )
    {
        byte[] bytes = new byte[shape.Length];
        encoding.CopyPadded(control, bytes);
        translatedCounts = null;

        // Only a CCF header has binary fields, and a file that is still EBCDIC has not been translated.
        if (shape != EnvelopeShape.Ccf || encoding.IsEbcdic)
        {
            return bytes;
        }

        if (CcfHeaderLine.IsUtf8(control, encoding, isHeaderOnly: true))
        {
            int narrowedLength = Utf8Text.Narrow(control, bytes, out _);
            bytes.AsSpan(narrowedLength).Fill(encoding.Blank);
        }

        // Translation is detected by the record length, so the layout must be the one that the header names.
        if (layout is null || !layout.Schema.IsNamedBy(NameIn(shape, bytes, encoding)))
        {
            return bytes;
        }

        List<byte[]>? candidates = HeaderTranslation.FindOriginals(bytes, layout.RecordLength);
        if (candidates is null)
        {
            return bytes;
        }

        translatedCounts = [.. candidates.Select(HeaderTranslation.ReadRecordCount).Distinct()];
        if (candidates.Count > 0)
        {
            return candidates[0];
        }

        // Zeros let the rest of the header be decoded.
        HeaderTranslation.ClearBinaryFields(bytes);
        return bytes;
    }
}
