namespace Dtc.CcfRecords;

/// <summary>Finds the mistakes in a layout's declaration, when the layout is made.</summary>
internal static class DeclarationRules
{
    /// <summary>Checks the fields of one record type, given in the order of their lines.</summary>
    public static void CheckRecord(RecordLayout layout, IReadOnlyList<LayoutField> fields)
    {
        for (int i = 0; i < fields.Count; i++)
        {
            if (
                (PlaceMistake(fields[i], layout.RecordLength) ?? KindMistake(fields[i]) ?? ClashMistake(fields[i], [.. fields.Take(i)])) is
                { } mistake
            )
            {
                throw Mistake(layout, fields[i], mistake);
            }
        }
    }

    public static void CheckAcrossTypes(RecordLayout layout, IReadOnlyList<LayoutField> fields)
    {
        if (fields.All(field => field.Declaration.Storage == Storage.None))
        {
            throw new InvalidOperationException($"The layout {layout.Name} declares no field that holds a value.");
        }

        foreach (LayoutField field in fields)
        {
            LayoutField first = fields.First(other => other.Name.Equals(field.Name, StringComparison.OrdinalIgnoreCase));
            if (
                (first.Name, first.Kind, first.Declaration.Storage, first.Scale)
                != (field.Name, field.Kind, field.Declaration.Storage, field.Scale)
            )
            {
                throw Mistake(
                    layout,
                    field,
                    $"shares its name with {first} of another record type, so it must be of the same kind, type and scale"
                );
            }

            if (first != field && fields.Any(other => other.ConditionName == field.Name && other.Declaration.Condition is not null))
            {
                throw Mistake(layout, field, "is the condition of another field, so it must stand in one place in every record type");
            }
        }
    }

    /// <summary>
    /// Puts a value into each field in turn and takes it out again. That finds <c>r.A = f.Text(1, 2, r.B)</c>, a
    /// forgotten assignment and arithmetic on a value, which would otherwise lose or change data without a sign.
    /// </summary>
    public static void CheckAssignments(RecordLayout layout, LayoutSchema schema)
    {
        foreach (LayoutField field in schema.Fields.Where(field => field.Ordinal >= 0 && field != schema.TypeField))
        {
            Row given = new(schema),
                taken = new(schema);
            given.Override(field.RecordTypes.Count > 0 ? field.RecordTypes[0] : schema.RecordTypes.First());
            Cell probe = given[field.Ordinal];
            long one = field.Kind == FieldKind.Date ? TimeSpan.TicksPerDay : 1;
            (probe.Text, probe.LongText, probe.Whole, probe.Fraction) = ("1", "1", one, 1);
            layout.CopyThroughRecord(given, taken);

            if (schema.TypeField is { } type && taken.RecordType != given.RecordType)
            {
                throw NotAssigned(layout, type);
            }

            Cell result = taken[field.Ordinal];
            if (result.Whole != one && result.Fraction != 1 && result.GetText() != (field.Kind == FieldKind.Participant ? "00000001" : "1"))
            {
                throw NotAssigned(layout, field);
            }
        }
    }

    private static string? PlaceMistake(LayoutField field, int recordLength) =>
        field.Position < 1 || field.Length < 1 ? "needs a position and a length of at least 1"
        : (long)field.Offset + field.Length > recordLength ? $"ends past the record's {recordLength} bytes"
        : field.Kind != FieldKind.BinaryFiller && !IsName(field.Name)
            ? "has no name that a column could have; pass one as the last argument"
        : null;

    private static string? KindMistake(LayoutField field) =>
        (field.Kind, field.Declaration) switch
        {
            (_, { Scale: < 0 or > DecimalDigits.MaxScale }) => $"needs a scale from 0 to {DecimalDigits.MaxScale}",
            (FieldKind.Date, { DateFormat: var format }) => !Enum.IsDefined(format)
                ? "has no known date format"
                : Exactly(DateCodec.Picture(format).Length, field),
            (FieldKind.Time, _) => Exactly(DateCodec.TimeLength, field),
            (FieldKind.Cusip, _) => AtMost(Cusip.MaxLength, field, "a Cusip holds"),
            (FieldKind.Participant, _) => AtMost(ParticipantId.MaxLength, field, "a ParticipantId holds"),
            (FieldKind.Binary or FieldKind.UnsignedBinary, _) when field.Length > sizeof(long) => AtMost(
                sizeof(long),
                field,
                "a binary integer has"
            ),
            (_, { Storage: Storage.Text }) when field.Length > FixedText.MaxLength => AtMost(
                FixedText.MaxLength,
                field,
                "a FixedText holds"
            ) + "; make the property a string",
            (_, { Storage: Storage.Int32 }) => Holds(field, "an int", digits: 9, bytes: sizeof(int)),
            (_, { Storage: Storage.Int64 }) => Holds(field, "a long", DigitWords.MaxDigits, bytes: sizeof(long)),
            (_, { Storage: Storage.Decimal }) => Holds(field, "a decimal", digits: 28, bytes: 12),
            (_, { Codes: { } codes }) when field.Length > codes.MaxDigits => $"has more digits than its enum holds ({codes.MaxDigits})",
            (FieldKind.RecordType or FieldKind.Constant, _) when field.Codes.Count == 0 => "lists no value",
            (_, { Condition: not null, Listed: var expected }) when expected is null || !IsPlain(expected) =>
                "needs a value for its condition, in Latin-1 and with no blank at its end",
            _ when field.Codes.Any(code => code.Key.Length > field.Length || CcfEncoding.IndexBeyondLatin1(code.Key.AsSpan()) >= 0) =>
                "lists a value that does not fit it",
            (FieldKind.RecordType, _) when field.Codes.Any(code => !IsPlain(code.Key) || code.Key != code.Key.Trim(' ', '-')) =>
                "lists a type that is negative or has blanks around it",
            _ when field.Codes.Select(code => code.Key).Distinct().Count() < field.Codes.Count => "lists a value twice",
            _ => null,
        };

    private static string? ClashMistake(LayoutField field, LayoutField[] earlier) =>
        Array.Find(earlier, other => other.Offset < field.End && field.Offset < other.End) is { } overlapped ? $"overlaps {overlapped}"
        : field.Name.Length > 0 && earlier.Any(other => other.Name.Equals(field.Name, StringComparison.OrdinalIgnoreCase))
            ? "repeats the name of another field"
        : field.Kind == FieldKind.RecordType && earlier.Any(other => other.Kind == FieldKind.RecordType)
            ? "is a second record type, and a layout has at most one"
        : field.Declaration.Condition is not null
        && !earlier.Any(other => other.Name == field.ConditionName && other.Declaration is { Storage: Storage.Text, Condition: null })
            ? $"depends on {field.ConditionName}, which must be a text field on an earlier line"
        : null;

    private static string? Holds(LayoutField field, string type, int digits, int bytes)
    {
        bool holds = field.Kind switch
        {
            FieldKind.Binary => field.Length <= bytes,
            FieldKind.UnsignedBinary => field.Length < bytes,

            // An even number of digits is packed behind a spare zero. A value that uses it is checked when read.
            FieldKind.Packed => PackedDecimal.DigitsIn(field.Length) - 1 <= digits,
            _ => field.Length <= digits,
        };
        return holds ? null : $"has more digits than {type} holds";
    }

    private static string? Exactly(int length, LayoutField field) => field.Length == length ? null : $"must be {length} bytes long";

    private static string? AtMost(int length, LayoutField field, string holder) =>
        field.Length <= length ? null : $"is longer than the {length} bytes that {holder}";

    private static bool IsName(string name) =>
        name.Length > 0 && !char.IsDigit(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c == '_');

    private static bool IsPlain(string literal) => FixedText.TryParse(literal, out FixedText text) && text.Length == literal.Length;

    private static InvalidOperationException NotAssigned(RecordLayout layout, LayoutField field) =>
        Mistake(layout, field, "must be assigned, unchanged, to the same property that it is passed, and no other field may be");

    private static InvalidOperationException Mistake(RecordLayout layout, LayoutField field, string mistake) =>
        new($"In the layout {layout.Name}, the field {field} {mistake}.");
}
