namespace Dtc.CcfRecords;

/// <summary>Describes a <see cref="RecordError"/>: where it is, what was found, and what was expected.</summary>
internal static class RecordMessages
{
    public static string Place(string record, RecordError error, long? fileOffset)
    {
        string fieldPart = error.Field is null ? "" : $", {error.Field}";
        string offsetPart = fileOffset is null ? "" : $", file offset {fileOffset}";
        return $"{record}{fieldPart} (position {error.Position}{offsetPart})";
    }

    public static string BeyondLatin1(int codePoint) =>
        $"the character U+{codePoint:X4} lies beyond Latin-1, so the sender cannot have written it. "
        + "The text was probably edited.";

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
            return DescribeWrongLength(schema, recordLength, record, encoding);
        }

        if (error.Code == CcfCode.UnknownRecordType && schema?.TypeColumnField is not null)
        {
            return NoTypeFits(schema, record, encoding);
        }

        if (schema is not null)
        {
            RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
            LayoutField? field = Array.Find(shape.Fields, candidate => candidate.Name == error.Field);
            int offset = error.Position - 1;
            if (field is not null && offset + field.Length <= record.Length)
            {
                // With several bad fields the columns may have shifted, so any of them may hold confidential bytes.
                if (schema.Options.Confidential.Count > 0 && CountBadFields(schema, record, encoding) > 1)
                {
                    return $"this is not {field.Codec.Expected(field.Length)}. "
                        + "Other fields are bad too, so the columns may have shifted.";
                }

                if (!field.IsConfidential && schema.MayHoldConfidentialBytes(field))
                {
                    return $"this is not {field.Codec.Expected(field.Length)}.";
                }

                return Describe(field, record.Slice(offset, field.Length), encoding, shape.TableWithBadCount);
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
        if (field.ScaleField is { } scaleField && field.Decode(bytes, encoding, cell: null) == CcfCode.None)
        {
            return $"its decimal places, in {scaleField.Name}, are not a number from 0 to {field.Scale}.";
        }

        string found = field.Codec.IsBinary ? $"hex {MessageText.Hex(bytes)}" : MessageText.Quote(bytes, encoding);
        string expected =
            field == tableWithBadCount?.CountField
                ? $"a count from 0 to {tableWithBadCount.MaxCount}"
                : field.Codec.Expected(field.Length);
        string subject = field.IsConfidential ? "the confidential value" : found;
        return $"{subject} is not {expected}.";
    }

    public static string NoTypeFits(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        // The match that most types share shows best what the record has instead.
        (int offset, int length) = schema
            .Types.SelectMany(type => type.Match)
            .GroupBy(match => (match.Offset, match.Text.Length))
            .OrderByDescending(matches => matches.Count())
            .Select(matches => matches.Key)
            .FirstOrDefault();
        bool mayQuote = length > 0 && schema.Options.Confidential.Count == 0;
        string found = mayQuote
            ? $" It has {MessageText.Quote(record.Slice(offset, length), encoding)} at position {offset + 1}."
            : "";
        return $"the record is of no listed type ({string.Join(", ", schema.RecordTypes)}).{found}";
    }

    private static string DescribeWrongLength(
        LayoutSchema? schema,
        int recordLength,
        ReadOnlySpan<byte> record,
        CcfEncoding encoding
    )
    {
        if (record.Length < recordLength)
        {
            return $"there are only {MessageText.Count(record.Length, "byte")}, and a record has {recordLength}.";
        }

        // The extra bytes may have been shifted out of a confidential field.
        bool mayQuote = schema is null || schema.Options.Confidential.Count == 0;
        string extra = "text";
        if (mayQuote)
        {
            extra = MessageText.Quote(encoding.GetString(record[recordLength..]).TrimEnd(' '));
        }

        return $"{extra} follows the {recordLength} bytes of the record, where only blanks may.";
    }

    private static int CountBadFields(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding) =>
        RecordDecoder.Inspect(schema, record, encoding).Count(reading => reading.Problem is not null);
}
