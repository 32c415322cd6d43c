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
        && field.Codes.All(code => code.Key == code.Value && !code.Key.Contains(','));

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
            _ when field.Codec is HexFieldCodec or EncodedTextFieldCodec => "string",
            _ when field.Length <= FixedText.MaxLength => nameof(FixedText),
            _ when field.Length <= LongText.MaxLength => nameof(LongText),
            _ => "string",
        };
    }

    /// <summary>
    /// The call that reads the field, without <c>f.</c>, the last argument and the closing parenthesis.
    /// </summary>
    /// <param name="field">The field.</param>
    /// <param name="property">Its property.</param>
    /// <param name="names">The names of the properties.</param>
    public static string CallOf(LayoutField field, CSharpProperty property, CSharpNames names)
    {
        string range = $"{field.Position}, {field.Length}";
        string optionalPrefix = field.IsOptional ? "Optional" : "";
        if (property.IsEnum)
        {
            return field.Kind switch
            {
                FieldKind.Letter => $"Letter({field.Position}",
                FieldKind.Code => $"{optionalPrefix}Code({range}",
                _ => $"RecordType({range}",
            };
        }

        bool isNullableByKind = field.IsOptional && !field.Codec.IsText;
        if (field.Condition is not null || property.IsNullable != isNullableByKind)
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
            case TimeFieldCodec { NeedsVersion2: false }:
                return $"Time({range}";
            case FlagFieldCodec:
                IEnumerable<string> letters = field.Codes.Select(code => CSharpNames.Literal(code.Key, '\''));
                return $"Flag({field.Position}, {string.Join(", ", letters)}";
            default:
                return GeneralCall(field, names);
        }
    }

    /// <summary>As <see cref="CallOf"/>, for text that depends on another property.</summary>
    public static string TextIfCall(LayoutField field, FieldTest test, CSharpNames names) =>
        $"TextIf({field.Position}, {field.Length}, r.{names.Of(test.FieldName)}, {CSharpNames.Literal(test.Value)}";

    /// <summary>
    /// Whether every code is a number that fits an <c>int</c>, with a name that an enum's member can have unchanged.
    /// </summary>
    private static bool CodesFitEnum(LayoutField field)
    {
        CSharpNames members = new();
        bool IsNumber(string code) => code.Length == field.Length && code.All(c => c is >= '0' and <= '9');

        return field.Length <= 9
            && field.Codes.All(code => IsNumber(code.Key) && code.Value == members.Of(code.Value))
            && field.Codes.Select(code => code.Value).Distinct().Count() == field.Codes.Count;
    }

    /// <summary>A call of <c>Field</c>, which takes the kind as text and so can declare any field.</summary>
    private static string GeneralCall(LayoutField field, CSharpNames names) =>
        $"Field({field.Position}, {field.Length}, {CSharpKind.KindLiteral(field, names)}";
}
