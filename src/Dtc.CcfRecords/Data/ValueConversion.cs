namespace Dtc.CcfRecords;

/// <summary>Converts a column's value to another type, if no information is lost.</summary>
internal static class ValueConversion
{
    // A decimal has at most 28 places, so a fraction that both types hold is a multiple of 2 to the power of -28.
    private const int StepsInOne = 1 << 28;

    /// <summary>Converts a value to <paramref name="type"/>, or returns null if that type cannot hold it.</summary>
    public static object? To(Type type, object value, FieldValue stored, FieldCodec codec) =>
        value switch
        {
            // A code field that is absent from this record type has no number, and is treated as blank.
            string when type.IsEnum && codec is CodeFieldCodec => ToEnum(type, stored.Integer ?? 0),
            string name when type.IsEnum && codec is RecordTypeFieldCodec => ToEnum(type, name),
            string text => ToText(type, text),
            int or long when type.IsEnum => ToEnum(type, stored.Integer.GetValueOrDefault()),
            int or long or decimal when !type.IsEnum => ToNumber(
                Type.GetTypeCode(type),
                stored.Number.GetValueOrDefault()
            ),
            double number when !type.IsEnum => FromDouble(Type.GetTypeCode(type), number),
#if NET
            DateTime date when type == typeof(DateOnly) => DateOnly.FromDateTime(date),
            TimeSpan time when type == typeof(TimeOnly) => TimeOnly.FromTimeSpan(time),
#endif
            _ => null,
        };

    private static object? ToEnum(Type type, long number) =>
        ToNumber(Type.GetTypeCode(type), number) is null ? null : Enum.ToObject(type, number);

    private static object? ToEnum(Type type, string name) => Enum.IsDefined(type, name) ? Enum.Parse(type, name) : null;

    private static object? ToText(Type type, string text)
    {
        if (type == typeof(Cusip) && Cusip.TryParse(text, out Cusip cusip))
        {
            return cusip;
        }

        if (type == typeof(ParticipantId) && ParticipantId.TryParse(text, out ParticipantId participant))
        {
            return participant;
        }

        if (type == typeof(FixedText) && FixedText.TryParse(text, out FixedText fixedText))
        {
            return fixedText;
        }

        if (type == typeof(LongText) && LongText.TryParse(text, out LongText longText))
        {
            return longText;
        }

        return null;
    }

    private static object? FromDouble(TypeCode type, double number)
    {
        if (type == TypeCode.Single)
        {
            float single = (float)number;
            return single == number ? single : null;
        }

        if (Math.Abs(number) >= long.MaxValue)
        {
            return null;
        }

        // A cast to decimal rounds to 15 digits, so the whole part and the fraction are converted as integers.
        decimal converted = (long)number + ((decimal)(long)(number % 1 * StepsInOne) / StepsInOne);
        return IsExactlyEqual(converted, number) ? ToNumber(type, converted) : null;
    }

    private static object? ToNumber(TypeCode type, decimal number) =>
        type switch
        {
            TypeCode.Decimal => number,
            TypeCode.Double when IsExactlyEqual(number, (double)number) => (double)number,
            TypeCode.Single when IsExactlyEqual(number, (float)number) => (float)number,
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
    private static bool IsExactlyEqual(decimal number, double converted)
    {
        double steps = converted % 1 * StepsInOne;
        return Math.Abs(converted) < long.MaxValue
            && (long)converted == decimal.Truncate(number)
            && steps % 1 == 0
            && (decimal)(long)steps / StepsInOne == number % 1;
    }
}
