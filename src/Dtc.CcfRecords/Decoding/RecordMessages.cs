namespace Dtc.CcfRecords;

/// <summary>Puts a <see cref="RecordError"/> into words: where it is, what was found, and what was expected.</summary>
internal static class RecordMessages
{
    public static string Place(string record, RecordError error, long? fileOffset) =>
        $"{record}{(error.Field is null ? "" : ", " + error.Field)} (position {error.Position}{(fileOffset is null ? "" : $", file offset {fileOffset}")})";

    public static string BeyondLatin1(int codePoint) =>
        $"the character U+{codePoint:X4} lies beyond Latin-1, so DTC cannot have sent it. The text was probably edited.";

    public static string Describe(
        LayoutSchema? schema,
        int recordLength,
        RecordError error,
        ReadOnlySpan<byte> record,
        CcfEncoding encoding
    )
    {
        if (error.Code == CcfCode.WrongRecordLength)
        {
            // What runs past the end has been pushed there from some field.
            bool mayQuote = schema?.Options.Confidential.Count is null or 0;
            return record.Length < recordLength
                ? $"there are only {MessageText.Count(record.Length, "byte")}, and a record has {recordLength}."
                : $"{(mayQuote ? MessageText.Quote(encoding.GetString(record[recordLength..]).TrimEnd(' ')) : "text")} follows the {recordLength} bytes of the record, where only blanks may.";
        }

        if (schema is not null)
        {
            RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
            if (
                Array.Find(shape.Fields, field => field.Name == error.Field) is { } field
                && error.Position - 1 + field.Length <= record.Length
            )
            {
                // With several bad fields the columns may have shifted, and any of them may hold confidential bytes.
                return
                    schema.Options.Confidential.Count > 0
                    && RecordDecoder.Inspect(schema, record, encoding).Count(reading => reading.Problem is not null) > 1
                    ? $"this is not {field.Codec.Expected(field.Length)}. Other fields are bad too, so the columns may have shifted."
                    : Describe(
                        field,
                        record.Slice(error.Position - 1, field.Length),
                        encoding,
                        shape.TableWithBadCount
                    );
            }
        }

        return $"the record cannot be read ({error.Code}).";
    }

    public static string Describe(
        LayoutField field,
        ReadOnlySpan<byte> bytes,
        CcfEncoding encoding,
        VariableTable? tableWithBadCount = null
    )
    {
        string found = field.Codec.IsBinary ? $"hex {MessageText.Hex(bytes)}" : MessageText.Quote(bytes, encoding);
        string expected =
            field == tableWithBadCount?.CountField
                ? $"a count from 0 to {tableWithBadCount.MaxCount}"
                : field.Codec.Expected(field.Length);
        return $"{(field.IsConfidential ? "the confidential value" : found)} is not {expected}.";
    }
}
