namespace Dtc.CcfRecords;

/// <summary>Puts a <see cref="RecordError"/> into words: where it is, what was found, and what was expected.</summary>
internal static class RecordMessages
{
    public static string Place(string record, RecordError error, long? fileOffset) =>
        $"{record}{(error.Field is null ? "" : ", " + error.Field)} (position {error.Position}{(fileOffset is null ? "" : $", file offset {fileOffset}")})";

    public static string ForeignCharacter(int codePoint) =>
        $"the character U+{codePoint:X4} lies beyond Latin-1, so DTC cannot have sent it. The text was probably edited.";

    public static string Finding(RecordLayout? layout, int recordLength, RecordError error, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        if (error.Code == CcfCode.WrongRecordLength)
        {
            return record.Length < recordLength
                ? $"there are only {MessageText.Count(record.Length, "byte")}, and a record has {recordLength}."
                : $"{MessageText.Quote(TextCodec.Trim(record[recordLength..], encoding), encoding)} follows the {recordLength} bytes of the record, where only blanks may.";
        }

        return layout?.Fields.FirstOrDefault(f => f.Position == error.Position && f.Name == error.Field) is { } field
            ? Finding(field, record, encoding)
            : $"the record cannot be read ({error.Code}).";
    }

    public static string Finding(LayoutField field, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        ReadOnlySpan<byte> bytes = field.In(record);
        string found = field.IsBinary ? $"hex {MessageText.Hex(bytes)}" : MessageText.Quote(bytes, encoding);
        string listed = string.Join(" or ", field.Codes.Select(code => MessageText.Quote(code.Key)));
        return $"{found} is not "
            + field.Kind switch
            {
                FieldKind.Date => $"a date ({DateCodec.Picture(field.Declaration.DateFormat)}).",
                FieldKind.Time => "a time of day (hh:mm:ss).",
                FieldKind.Flag => $"a flag ({listed}).",
                FieldKind.RecordType => $"a listed record type ({listed}).",
                FieldKind.Constant => $"{listed}. The record is of another function or version, or its columns have shifted.",
                FieldKind.Digits or FieldKind.Code => $"a number ({MessageText.Count(field.Length, "digit")}).",
                FieldKind.SignedDigits => $"a number ({MessageText.Count(field.Length, "digit")}, with any sign punched over the last).",
                FieldKind.Packed => "a packed number that fits the field's type.",
                _ => "a number that fits the field's type.",
            };
    }
}
