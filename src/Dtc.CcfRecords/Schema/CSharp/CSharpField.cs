namespace Dtc.CcfRecords;

/// <summary>How one field is declared in C#: the type of its property, and the call that reads it.</summary>
internal static class CSharpField
{
    /// <summary>Whether the property is an enum of its own.</summary>
    public static bool HasEnum(LayoutField field) =>
        !field.IsAlternative
        && (
            field.Codec is CodeFieldCodec
            || (field.Codec is RecordTypeFieldCodec { Fallback: null } && IsNumbered(field))
        );

    /// <summary>Whether a record type is text that needs no names.</summary>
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
            _ => field.Length <= LongText.MaxLength ? nameof(LongText) : "string",
        };
    }

    /// <summary>The call, less <c>f.</c> and its last argument.</summary>
    /// <param name="field">The field.</param>
    /// <param name="isNullable">Whether its property is.</param>
    /// <param name="names">The names of the properties.</param>
    public static string CallOf(LayoutField field, bool isNullable, CSharpNames names)
    {
        string place = $"{field.Position}, {field.Length}";
        bool isAsDeclared = field.Condition is null && isNullable == (field.IsOptional && !field.Codec.IsText);
        return field.Codec switch
        {
            _ when HasEnum(field) => field.Kind switch
            {
                FieldKind.Letter => $"Letter({field.Position}",
                FieldKind.Code => $"{(field.IsOptional ? "Optional" : "")}Code({place}",
                _ => $"RecordType({place}",
            },
            _ when field.Condition?.TextTest is { } test =>
                $"TextIf({place}, r.{names.Of(test.FieldName)}, {CSharpNames.Literal(test.Value)}",
            _ when !isAsDeclared => ByKind(field, names),
            _ when IsPlainType(field) =>
                $"RecordType({place}, {CSharpNames.Literal(string.Join(",", field.Codes.Select(code => code.Key)))}",
            TextFieldCodec and not RecordTypeFieldCodec =>
                $"{(field.IsOptional ? "Optional" : "")}{field.Kind}({place}",
            NumberFieldCodec { HasMapMethod: true } number when number.HoldsEveryValue(field.Length) =>
                $"{field.Kind}({place}{(number.Storage == Storage.Decimal ? $", scale: {field.Scale}" : "")}",
            DateFieldCodec { PlainFormat: { } format } => $"Date({place}, DateFormat.{format}",
            TimeFieldCodec => $"Time({place}",
            FlagFieldCodec =>
                $"Flag({field.Position}, {string.Join(", ", field.Codes.Select(code => CSharpNames.Literal(code.Key, '\'')))}",
            _ => ByKind(field, names),
        };
    }

    private static bool IsNumbered(LayoutField field) =>
        field.Length <= 9
        && field.Codes.All(code =>
            code.Key.Length == field.Length
            && code.Key.All(c => c is >= '0' and <= '9')
            && code.Value == CSharpNames.Pascal(code.Value)
        )
        && field.Codes.Select(code => code.Value).Distinct().Count() == field.Codes.Count;

    private static string ByKind(LayoutField field, CSharpNames names)
    {
        string values =
            field.Kind == FieldKind.Flag
                ? string.Join("/", field.Codes.Select(code => code.Key.Trim()))
                : string.Join(
                    ",",
                    field.Codes.Select(code => code.Key == code.Value ? code.Key : $"{code.Key}={code.Value}")
                );
        string kind =
            $"{field.Codec.Format} {values}".TrimEnd()
            + (field.Codec is RecordTypeFieldCodec { Fallback: { } other } ? $" else {other}" : "")
            + (
                field.Condition is null
                    ? ""
                    : $" when {field.Condition.Select(test => test with { FieldName = names.Of(test.FieldName) })}"
            );
        return $"Field({field.Position}, {field.Length}, {CSharpNames.Literal(kind)}";
    }
}
