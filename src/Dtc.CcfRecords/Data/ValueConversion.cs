namespace Dtc.CcfRecords;

/// <summary>Gives a column's value as a type other than its own, where nothing is lost.</summary>
internal static class ValueConversion
{
    /// <summary>A value that is not null as <paramref name="type"/>, or null if that type cannot hold it.</summary>
    public static object? To(Type type, object value, Cell cell, FieldCodec codec) =>
        value switch
        {
            // A letter that the record's type lacks has no number, and counts as blank.
            string when type.IsEnum && codec is CodeFieldCodec => ToEnum(type, cell.Value.Integer ?? 0),
            string name when type.IsEnum && codec is RecordTypeFieldCodec => Enum.IsDefined(type, name)
                ? Enum.Parse(type, name)
                : null,
            string text => ToText(type, text),
            int or long when type.IsEnum => ToEnum(type, cell.Value.Integer.GetValueOrDefault()),
            int or long or decimal when !type.IsEnum => ToNumber(
                Type.GetTypeCode(type),
                cell.Value.Number.GetValueOrDefault()
            ),
#if NET
            DateTime date when type == typeof(DateOnly) => DateOnly.FromDateTime(date),
            TimeSpan time when type == typeof(TimeOnly) => TimeOnly.FromTimeSpan(time),
#endif
            _ => null,
        };

    private static object? ToEnum(Type type, long number) =>
        ToNumber(Type.GetTypeCode(type), number) is null ? null : Enum.ToObject(type, number);

    private static object? ToText(Type type, string text) =>
        type switch
        {
            _ when type == typeof(Cusip) && Cusip.TryParse(text, out Cusip cusip) => cusip,
            _ when type == typeof(ParticipantId) && ParticipantId.TryParse(text, out ParticipantId participant) =>
                participant,
            _ when type == typeof(FixedText) && FixedText.TryParse(text, out FixedText fixedText) => fixedText,
            _ when type == typeof(LongText) && LongText.TryParse(text, out LongText longText) => longText,
            _ => null,
        };

    private static object? ToNumber(TypeCode type, decimal number) =>
        type switch
        {
            TypeCode.Decimal => number,
            TypeCode.Double when IsSame(number, (double)number) => (double)number,
            TypeCode.Single when IsSame(number, (float)number) => (float)number,
            _ when number % 1 != 0 => null,
            TypeCode.SByte when number is >= sbyte.MinValue and <= sbyte.MaxValue => (sbyte)number,
            TypeCode.Byte when number is >= 0 and <= byte.MaxValue => (byte)number,
            TypeCode.Int16 when number is >= short.MinValue and <= short.MaxValue => (short)number,
            TypeCode.UInt16 when number is >= 0 and <= ushort.MaxValue => (ushort)number,
            TypeCode.Int32 when number is >= int.MinValue and <= int.MaxValue => (int)number,
            TypeCode.UInt32 when number is >= 0 and <= uint.MaxValue => (uint)number,
            TypeCode.Int64 when number is >= long.MinValue and <= long.MaxValue => (long)number,
            TypeCode.UInt64 when number is >= 0 and <= ulong.MaxValue => (ulong)number,
            _ => null,
        };

    // A cast back to decimal rounds to 15 digits, so the whole part and the fraction are compared as integers.
    private static bool IsSame(decimal number, double binary)
    {
        // A decimal has at most 28 places, so a fraction that both types hold is a multiple of 2 to the power of -28.
        const int StepsInOne = 1 << 28;
        double steps = binary % 1 * StepsInOne;
        return Math.Abs(binary) < long.MaxValue
            && (long)binary == decimal.Truncate(number)
            && steps % 1 == 0
            && (decimal)(long)steps / StepsInOne == number % 1;
    }
}
