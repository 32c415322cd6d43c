namespace Dtc.CcfRecords;

/// <summary>Puts a <see cref="RecordError"/> into words: where it is, what was found, and what was expected.</summary>
internal static class RecordMessages
{
    public static string Place(string record, RecordError error, long? fileOffset) =>
        $"{record}{(error.Field is null ? "" : ", " + error.Field)} (position {error.Position}{(fileOffset is null ? "" : $", file offset {fileOffset}")})";

    public static string BeyondLatin1(int codePoint) =>
        $"the character U+{codePoint:X4} lies beyond Latin-1, so DTC cannot have sent it. The text was probably edited.";

    public static string Finding(LayoutSchema? schema, int recordLength, RecordError error, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        if (error.Code == CcfCode.WrongRecordLength)
        {
            return record.Length < recordLength
                ? $"there are only {MessageText.Count(record.Length, "byte")}, and a record has {recordLength}."
                : $"{MessageText.Quote(encoding.GetString(record[recordLength..]).TrimEnd(' '))} follows the {recordLength} bytes of the record, where only blanks may.";
        }

        LayoutField? field = schema is null ? null : new RecordShape(schema, record, encoding).FieldAt(error.Position - 1);
        return field is null
            ? $"the record cannot be read ({error.Code})."
            : Finding(field, record.Slice(error.Position - 1, field.Length), encoding);
    }

    public static string Finding(LayoutField field, ReadOnlySpan<byte> bytes, CcfEncoding encoding)
    {
        string found = field.Codec.IsBinary ? $"hex {MessageText.Hex(bytes)}" : MessageText.Quote(bytes, encoding);
        return $"{found} is not {field.Codec.Expected(field.Length)}.";
    }
}
