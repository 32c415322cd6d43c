namespace Dtc.CcfRecords;

/// <summary>Undoes what a text-mode transfer did to the binary fields of a CCF header.</summary>
/// <remarks>
/// The transfer's translation table is unknown, but the layout says what the record length must be. So each likely
/// table is applied in reverse, and the results with that record length are kept. They may differ in their counts.
/// </remarks>
internal static class HeaderTranslation
{
    private static readonly LayoutField LengthField = EnvelopeShape.Ccf.Field(nameof(ControlRecord.RecordLength));
    private static readonly LayoutField CountField = EnvelopeShape.Ccf.Field(nameof(ControlRecord.RecordCount));

    /// <summary>
    /// What the header may have been before the transfer. The result is null if the header was not translated, and
    /// empty if no table gives the layout's record length.
    /// </summary>
    public static List<byte[]>? FindOriginals(byte[] header, int layoutLength)
    {
        if (HoldsAsciiDigits(header, LengthField) || HasRecordLength(header, layoutLength))
        {
            return null;
        }

        CcfEncoding[] codePages = [CcfEncoding.Ebcdic037, CcfEncoding.Ebcdic1047, CcfEncoding.Ebcdic500];
        List<byte[]> candidates = [];
        foreach (CcfEncoding codePage in codePages)
        {
            candidates.Add(TranslateBack(header, codePage, swapsLineEnds: false));
            candidates.Add(TranslateBack(header, codePage, swapsLineEnds: true));
        }

        return candidates.FindAll(candidate => HasRecordLength(candidate, layoutLength));
    }

    /// <summary>The header's record count, or -1 if it is unreadable.</summary>
    public static long ReadRecordCount(byte[] header)
    {
        CountField.Codec.Decode(CountField.In(header), CcfEncoding.Ascii, out FieldValue count);
        return count.Integer ?? -1;
    }

    /// <summary>Zeroes the record length and the two counts, which are the last fields of the header.</summary>
    public static void ClearBinaryFields(byte[] header) => header.AsSpan(LengthField.Offset).Clear();

    private static bool HasRecordLength(byte[] header, int length) =>
        BinaryInteger.ReadUnsigned(LengthField.In(header)) == (ulong)length;

    private static byte[] TranslateBack(byte[] header, CcfEncoding codePage, bool swapsLineEnds)
    {
        byte[] original = [.. header];
        foreach (LayoutField field in EnvelopeShape.Ccf.Layout.Fields)
        {
            if (!field.Codec.IsBinary || HoldsAsciiDigits(header, field))
            {
                continue;
            }

            for (int i = field.Offset; i < field.End; i++)
            {
                byte character = swapsLineEnds ? SwapLfAndNel(header[i]) : header[i];
                original[i] = codePage.ToByte((char)character);
            }
        }

        return original;
    }

    // z/OS's own tables turn EBCDIC's NEL into LF, and LF into NEL.
    private static byte SwapLfAndNel(byte character) =>
        character switch
        {
            LineEnds.Lf => LineEnds.Nel,
            LineEnds.Nel => LineEnds.Lf,
            _ => character,
        };

    // A header may hold a number as digits instead of in binary, and translation does not damage digits.
    private static bool HoldsAsciiDigits(byte[] header, LayoutField field) =>
        DigitGroups.Read(header, field.Offset, field.Length, DigitGroups.AsciiZeros) >= 0;
}
