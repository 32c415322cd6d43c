namespace Dtc.CcfRecords;

/// <summary>A decoded header or trailer, or the <paramref name="Fault"/> that kept it from being one.</summary>
internal readonly record struct DecodedControl(ControlRecord Record, CcfCode Warning, CcfDiagnostic? Fault);

/// <summary>Decodes headers and trailers, and undoes what a text-mode transfer did to the binary fields of a CCF header.</summary>
internal static class ControlDecoder
{
    /// <param name="shape">The envelope.</param>
    /// <param name="control">The record, which may have been trimmed.</param>
    /// <param name="encoding">The file's encoding.</param>
    /// <param name="offset">Where the record stands in the file.</param>
    /// <param name="layouts">The layouts that it may name.</param>
    public static DecodedControl Decode(
        EnvelopeShape shape,
        ReadOnlySpan<byte> control,
        CcfEncoding encoding,
        long offset,
        IReadOnlyList<RecordLayout> layouts
    )
    {
        byte[] bytes = new byte[shape.Length];
        encoding.CopyPadded(control, bytes);

        CcfCode warning = CcfCode.None;
        if (
            shape == EnvelopeShape.Ccf
            && !encoding.IsEbcdic
            && Named(FixedText.DecodeScalar(shape.Created.In(bytes), encoding), layouts) is { } layout
        )
        {
            warning = UndoTranslation(bytes, layout.RecordLength);
        }

        LayoutField? bad =
            !shape.Layout.TryRead(bytes, encoding, out ControlRecord record, out RecordError error) ? shape.Field(error.Field!)
            : encoding.IsAbsent(shape.CreationDate.In(bytes)) ? shape.CreationDate
            : encoding.IsAbsent(shape.SpoolDate.In(bytes)) ? shape.SpoolDate
            : null;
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
            string message = $"{place}: {RecordMessages.Finding(bad, bytes, encoding)} {cause}";
            return new(default, warning, CcfDiagnostic.Error(CcfCode.InvalidHeader, message, offset + bad.Offset, bad.Name));
        }

        return new(
            warning == CcfCode.UnverifiedCount ? record with { RecordLength = null, BlockCount = null, RecordCount = null } : record,
            warning,
            null
        );
    }

    public static RecordLayout? Named(FixedText name, IReadOnlyList<RecordLayout> layouts) =>
        layouts.FirstOrDefault(layout => name == layout.Name);

    private static CcfCode UndoTranslation(byte[] header, int layoutLength)
    {
        LayoutField length = EnvelopeShape.Ccf.Field(nameof(ControlRecord.RecordLength));
        bool IsCharacters(LayoutField field) => DigitWords.Read(header, field.Offset, field.Length, CcfEncoding.Ascii.EightZeros) >= 0;
        bool LengthFits() => BinaryInteger.ReadUnsigned(length.In(header)) == (ulong)layoutLength;
        if (IsCharacters(length) || LengthFits())
        {
            return CcfCode.None;
        }

        foreach (LayoutField field in EnvelopeShape.Ccf.Layout.Fields.Where(field => field.IsBinary && !IsCharacters(field)))
        {
            TextModeTransfer.Undo(header.AsSpan(field.Offset, field.Length));
        }

        if (LengthFits())
        {
            return CcfCode.TranslatedHeader;
        }

        header.AsSpan(length.Offset).Clear();
        return CcfCode.UnverifiedCount;
    }
}
