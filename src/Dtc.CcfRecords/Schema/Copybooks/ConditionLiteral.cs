namespace Dtc.CcfRecords;

/// <summary>Turns a literal of a level 88 into the value that a <see cref="FieldTest"/> compares its item with.</summary>
internal static class ConditionLiteral
{
    /// <param name="literal">The literal as it is written.</param>
    /// <param name="item">The item of the level 88.</param>
    /// <param name="codec">How the item is read, which a kind may have changed.</param>
    /// <param name="createError">Makes the error, if the item's values cannot be compared with the literal.</param>
    public static string ValueOf(
        string literal,
        CobolItem item,
        FieldCodec? codec,
        Func<string, CcfLayoutException> createError
    )
    {
        if (HexOf(literal, item.Length) is { } hex)
        {
            return codec is HexFieldCodec
                ? hex
                : throw createError(
                    $"tests for {literal}, which is not text or a number. "
                        + $"Give {item.Name} the kind hex (--kind {item.Name}=hex)"
                );
        }

        string value = item.ValueOf(literal)
            ?? throw createError(
                $"tests for {literal}, whose value is not known. Write {item.Name}=VALUE in its place"
            );
        bool isNumber = value.Length > 0 && (item.Type.Picture?.IsNumeric == true || !item.Type.IsDisplay);
        if (!isNumber || codec is null or NumberFieldCodec or NumericCodeFieldCodec or EncodedTextFieldCodec)
        {
            return value;
        }

        // A number that is read as something else, such as a date, is compared by its characters.
        bool hasPlainDigits = item.Type is { IsDisplay: true, Picture: { IsSigned: false, Scale: 0, ImpliedZeros: 0 } };
        return hasPlainDigits && !codec.IsBinary && value.All(char.IsDigit)
            ? value.TrimStart('0').PadLeft(item.Length, '0')
            : throw createError($"tests {item.Name} for the number {literal}, but its kind is {codec.Format}");
    }

    /// <summary>The bytes of a literal that is the same in every encoding, or null for any other.</summary>
    private static string? HexOf(string literal, int length) =>
        literal.ToUpperInvariant() switch
        {
            "HIGH-VALUE" or "HIGH-VALUES" => new('F', 2 * length),
            "LOW-VALUE" or "LOW-VALUES" => new('0', 2 * length),
            ['X', '\'' or '"', .. var digits, _] => digits,
            _ => null,
        };
}
