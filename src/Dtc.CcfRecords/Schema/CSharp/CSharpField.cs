namespace Dtc.CcfRecords;

/// <summary>How one field is declared in C#: the type of its property, and the call that reads it.</summary>
internal static class CSharpField
{
    /// <summary>Whether the property is an enum of its own.</summary>
    public static bool HasEnum(LayoutField field)
    {
        if (field.IsAlternative)
        {
            return false;
        }

        return field.Codec is CodeFieldCodec
            || (field.Codec is RecordTypeFieldCodec { Fallback: null } && CodesFitEnum(field));
    }

    /// <summary>
    /// Whether the field is a record type whose codes are their own names, so that it can be read as text.
    /// </summary>
    public static bool IsPlainType(LayoutField field) =>
        field.Codec is RecordTypeFieldCodec { Fallback: null }
        && field.Length <= FixedText.MaxLength
        && field.Codes.All(code => code.Key == code.Value);

    public static string TypeOf(LayoutField field, bool isNullable)
    {
        Storage storage = field.Codec.Storage;
        if (isNullable)
        {
            return storage.CSharpName + "?";
        }

        if (storage.DataType != typeof(string))
        {
            return storage.CSharpName;
        }

        return field.Kind switch
        {
            FieldKind.Cusip => nameof(Cusip),
            FieldKind.Participant => nameof(ParticipantId),
            FieldKind.RecordType => IsPlainType(field) ? nameof(FixedText) : "string",
            _ when field.Length <= FixedText.MaxLength => nameof(FixedText),
            _ when field.Length <= LongText.MaxLength => nameof(LongText),
            _ => "string",
        };
    }

    /// <summary>
    /// The call that reads the field, without <c>f.</c>, the last argument and the closing parenthesis.
    /// </summary>
    /// <param name="field">The field.</param>
    /// <param name="isNullable">Whether its property is nullable.</param>
    /// <param name="names">The names of the properties.</param>
    public static string CallOf(LayoutField field, bool isNullable, CSharpNames names)
    {
        string range = $"{field.Position}, {field.Length}";
        string optionalPrefix = field.IsOptional ? "Optional" : "";
        if (HasEnum(field))
        {
            return field.Kind switch
            {
                FieldKind.Letter => $"Letter({field.Position}",
                FieldKind.Code => $"{optionalPrefix}Code({range}",
                _ => $"RecordType({range}",
            };
        }

        if (field.Condition?.TextTest is { } test)
        {
            return $"TextIf({range}, r.{names.Of(test.FieldName)}, {CSharpNames.Literal(test.Value)}";
        }

        bool isNullableByKind = field.IsOptional && !field.Codec.IsText;
        if (field.Condition is not null || isNullable != isNullableByKind)
        {
            return GeneralCall(field, names);
        }

        if (IsPlainType(field))
        {
            string codes = string.Join(",", field.Codes.Select(code => code.Key));
            return $"RecordType({range}, {CSharpNames.Literal(codes)}";
        }

        switch (field.Codec)
        {
            case TextFieldCodec and not RecordTypeFieldCodec:
                return $"{optionalPrefix}{field.Kind}({range}";
            case NumberFieldCodec { HasMapMethod: true } number when number.HoldsEveryValue(field.Length):
                string scale = number.Storage == Storage.Decimal ? $", scale: {field.Scale}" : "";
                return $"{field.Kind}({range}{scale}";
            case DateFieldCodec { PlainFormat: { } format }:
                return $"Date({range}, DateFormat.{format}";
            case TimeFieldCodec:
                return $"Time({range}";
            case FlagFieldCodec:
                IEnumerable<string> letters = field.Codes.Select(code => CSharpNames.Literal(code.Key, '\''));
                return $"Flag({field.Position}, {string.Join(", ", letters)}";
            default:
                return GeneralCall(field, names);
        }
    }

    /// <summary>
    /// Whether every code is a number that fits an <c>int</c>, with a unique name that is an identifier.
    /// </summary>
    private static bool CodesFitEnum(LayoutField field)
    {
        bool IsNumber(string code) => code.Length == field.Length && code.All(c => c is >= '0' and <= '9');

        return field.Length <= 9
            && field.Codes.All(code => IsNumber(code.Key) && code.Value == CSharpNames.Pascal(code.Value))
            && field.Codes.Select(code => code.Value).Distinct().Count() == field.Codes.Count;
    }

    /// <summary>A call of <c>Field</c>, which takes the kind as text and so can declare any field.</summary>
    private static string GeneralCall(LayoutField field, CSharpNames names)
    {
        string kind = $"{field.Codec.Format} {FormatCodes(field)}".TrimEnd();
        if (field.Codec is RecordTypeFieldCodec { Fallback: { } fallback })
        {
            kind += $" else {fallback}";
        }

        if (field.Condition is not null)
        {
            FieldCondition renamed = field.Condition.Select(test => test with { FieldName = names.Of(test.FieldName) });
            kind += $" when {renamed}";
        }

        return $"Field({field.Position}, {field.Length}, {CSharpNames.Literal(kind)}";
    }

    private static string FormatCodes(LayoutField field)
    {
        if (field.Kind == FieldKind.Flag)
        {
            return string.Join("/", field.Codes.Select(code => code.Key.Trim()));
        }

        return string.Join(
            ",",
            field.Codes.Select(code => code.Key == code.Value ? code.Key : $"{code.Key}={code.Value}")
        );
    }
}
