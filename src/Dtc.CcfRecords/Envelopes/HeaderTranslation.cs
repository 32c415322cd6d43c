namespace Dtc.CcfRecords;

/// <summary>Undoes what a text-mode transfer did to the binary fields of a CCF header.</summary>
internal static class HeaderTranslation
{
    private static readonly LayoutField Length = EnvelopeShape.Ccf.Field(nameof(ControlRecord.RecordLength)),
        Count = EnvelopeShape.Ccf.Field(nameof(ControlRecord.RecordCount));

    /// <summary>
    /// The header as each translation table would have had it before the transfer, of those tables that give the layout's
    /// length. The result is null if the header was not translated, and empty if no table fits.
    /// </summary>
    public static List<byte[]>? Restore(byte[] header, int layoutLength)
    {
        bool LengthFits(byte[] bytes) => BinaryInteger.ReadUnsigned(Length.In(bytes)) == (ulong)layoutLength;
        if (IsCharacters(header, Length) || LengthFits(header))
        {
            return null;
        }

        List<byte[]> restored = [];
        foreach (CcfEncoding codePage in new[] { CcfEncoding.Ebcdic037, CcfEncoding.Ebcdic1047, CcfEncoding.Ebcdic500 })
        {
            restored.Add(Undo(header, codePage, swapsLineEnds: false));
            restored.Add(Undo(header, codePage, swapsLineEnds: true));
        }

        return restored.FindAll(LengthFits);
    }

    public static long CountIn(byte[] header)
    {
        Count.Codec.Decode(Count.In(header), CcfEncoding.Ascii, out FieldValue count);
        return count.Integer ?? -1;
    }

    /// <summary>Makes the binary fields zeros.</summary>
    public static void Clear(byte[] header) => header.AsSpan(Length.Offset).Clear();

    private static byte[] Undo(byte[] header, CcfEncoding codePage, bool swapsLineEnds)
    {
        byte[] bytes = [.. header];
        foreach (
            LayoutField field in EnvelopeShape.Ccf.Layout.Fields.Where(field =>
                field.Codec.IsBinary && !IsCharacters(header, field)
            )
        )
        {
            for (int i = field.Offset; i < field.End; i++)
            {
                // z/OS's own tables turn EBCDIC's NEL into LF, and LF into NEL.
                bool isSwapped = swapsLineEnds && bytes[i] is LineEnds.Lf or LineEnds.Nel;
                bytes[i] = codePage.ToByte((char)(isSwapped ? LineEnds.Lf + LineEnds.Nel - bytes[i] : bytes[i]));
            }
        }

        return bytes;
    }

    private static bool IsCharacters(byte[] header, LayoutField field) =>
        DigitWords.Read(header, field.Offset, field.Length, DigitWords.AsciiZeros) >= 0;
}
