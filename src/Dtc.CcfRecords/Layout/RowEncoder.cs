namespace Dtc.CcfRecords;

/// <summary>Turns a row into the bytes of a record. Whatever would not read back equal is an exception that names the field.</summary>
internal static class RowEncoder
{
    private static readonly char[] LineEndCharacters = ['\n', '\r', '\u0085'];

    public static void Encode(Row row, Span<byte> record, CcfEncoding encoding)
    {
        LayoutSchema schema = row.Schema;
        string? type = row.RecordType;
        if (!schema.RecordTypes.Contains(type))
        {
            throw Misfit(schema, schema.TypeField!, type, $"is not a listed record type ({string.Join(", ", schema.RecordTypes)})");
        }

        record.Fill(encoding.Blank);
        foreach (LayoutField field in schema.Fields)
        {
            string? misfit =
                field.BelongsTo(type) ? Encode(row, field, record.Slice(field.Offset, field.Length), encoding)
                : IsLost(row, field, type) ? $"has no place in a record of type {type}"
                : null;
            if (misfit is not null)
            {
                throw Misfit(schema, field, row[field.Ordinal].Fraction ?? row.GetValue(field.Ordinal), misfit);
            }
        }
    }

    public static ArgumentException Misfit(LayoutSchema schema, LayoutField field, object? value, string reason) =>
        new(MessageText.Escape($"{schema.Name} {field.Name}: {MessageText.Value(value)} {reason}."));

    private static bool IsLost(Row row, LayoutField field, string? type) =>
        field.Ordinal >= 0
        && (!row[field.Ordinal].IsZeroOrEmpty || (field.IsOptional && field.Kind != FieldKind.Code && !row[field.Ordinal].IsNull))
        && !row.Schema.Fields.Any(other => other.Ordinal == field.Ordinal && other.BelongsTo(type));

    /// <summary>Writes one field over blanks, or returns why its value does not fit.</summary>
    private static string? Encode(Row row, LayoutField field, Span<byte> bytes, CcfEncoding encoding)
    {
        FieldDeclaration declared = field.Declaration;
        if (field.Kind == FieldKind.Constant)
        {
            return EncodeText(declared.Listed!, bytes, encoding);
        }

        if (
            field.Kind == FieldKind.BinaryFiller
            || (field.Condition is { } condition && row[condition.Ordinal].GetText() != declared.Listed)
        )
        {
            bytes.Clear();
            return field.Ordinal < 0 || row[field.Ordinal].IsZeroOrEmpty
                ? null
                : $"has no place unless {field.ConditionName} is {declared.Listed}";
        }

        Cell cell = row[field.Ordinal];
        return (field.Kind, cell.Whole) switch
        {
            (FieldKind.Participant, _) => EncodeParticipant(cell.GetText(), bytes, encoding),
            _ when declared.Storage is Storage.Text or Storage.LongText => EncodeText(cell.GetText(), bytes, encoding),
            (FieldKind.Date, var ticks) => DateCodec.Encode(ticks is null ? null : new DateTime(ticks.Value), declared.DateFormat)
                is { } date
                ? EncodeText(date, bytes, encoding)
            : ticks % TimeSpan.TicksPerDay != 0 ? "has a time of day, which the field cannot hold"
            : $"lies outside the years that two digits stand for ({DateCodec.FirstShortYear} to {DateCodec.LastShortYear})",
            (FieldKind.Time, { } ticks) => DateCodec.EncodeTime(new(ticks)) is { } time
                ? EncodeText(time, bytes, encoding)
                : "is not a time of day in whole seconds",
            (FieldKind.Flag, { } flag) => EncodeText((flag != 0 ? declared.WhenTrue : declared.WhenFalse).ToString(), bytes, encoding),
            (FieldKind.Code, null) when field.IsOptional => EncodeNumber(0, field, bytes, encoding),
            _ when (cell.Fraction ?? cell.Whole) is { } number => EncodeNumber(number, field, bytes, encoding),
            _ => field.IsOptional ? null : "is not allowed: the field needs a value",
        };
    }

    private static string? EncodeText(string value, Span<byte> bytes, CcfEncoding encoding)
    {
        ReadOnlySpan<char> text = TextCodec.Trim(value.AsSpan());
        if (CcfEncoding.IndexBeyondLatin1(text) is >= 0 and int index)
        {
            return $"has the character U+{(int)text[index]:X4}, which lies beyond Latin-1";
        }

        if (text.Length > bytes.Length)
        {
            return $"has {text.Length} characters, and the field holds {bytes.Length}";
        }

        encoding.GetBytes(text, bytes);
        return text.IndexOfAny(LineEndCharacters) >= 0 ? "has a line end in it"
            : encoding.IsHighValues(bytes) ? "is all high-values, which are read as empty"
            : null;
    }

    private static string? EncodeParticipant(string id, Span<byte> bytes, CcfEncoding encoding)
    {
        // A field of four holds the same participant without the zeros that reading puts back.
        string shortened = id.Length > bytes.Length ? id[^bytes.Length..] : id;
        bool isSame = ParticipantId.TryParse(shortened, out ParticipantId parsed) && parsed.ToString() == id;
        return EncodeText(isSame ? shortened : id, bytes, encoding);
    }

    private static string? EncodeNumber(decimal value, LayoutField field, Span<byte> bytes, CcfEncoding encoding)
    {
        bool fitsType = field.Declaration.Storage != Storage.Int64 || value is >= long.MinValue and <= long.MaxValue;
        return fitsType && NumberCodec.TryEncode(field.Kind, value, field.Scale, encoding, bytes) ? null
            : decimal.Round(value, field.Scale) != value ? $"has more than {MessageText.Count(field.Scale, "decimal place")}"
            : value < 0 && field.Kind is not (FieldKind.SignedDigits or FieldKind.Packed or FieldKind.Binary)
                ? "is negative, and the field has no sign"
            : $"is too large for the field ({MessageText.Count(field.Length, "byte")}, {field.Format})";
    }
}
