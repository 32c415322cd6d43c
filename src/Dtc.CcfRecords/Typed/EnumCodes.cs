namespace Dtc.CcfRecords;

/// <summary>Converts between an enum and its number without boxing.</summary>
internal static class EnumCodes<TEnum>
    where TEnum : struct, Enum
{
    public static readonly CodeMember[] Members =
    [
        .. Array
            .ConvertAll(Enum.GetValues<TEnum>(), member => new CodeMember(ToNumber(member), member.ToString()))
            .Distinct(),
    ];

    /// <summary>The most digits that a code may have, so that every value fits the enum.</summary>
    public static int MaxDigits =>
        Unsafe.SizeOf<TEnum>() switch
        {
            1 => 2,
            2 => 4,
            _ => 9,
        };

    public static bool IsListed(long number)
    {
        foreach (CodeMember member in Members)
        {
            if (member.Number == number)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(AggressiveInlining)]
    public static TEnum FromNumber(long number) =>
        Unsafe.SizeOf<TEnum>() switch
        {
            1 => Cast<byte, TEnum>((byte)number),
            2 => Cast<ushort, TEnum>((ushort)number),
            4 => Cast<int, TEnum>((int)number),
            _ => Cast<long, TEnum>(number),
        };

    [MethodImpl(AggressiveInlining)]
    public static long ToNumber(TEnum value) =>
        Unsafe.SizeOf<TEnum>() switch
        {
            1 => Cast<TEnum, byte>(value),
            2 => Cast<TEnum, ushort>(value),
            4 => Cast<TEnum, int>(value),
            _ => Cast<TEnum, long>(value),
        };

    [MethodImpl(AggressiveInlining)]
    private static TTo Cast<TFrom, TTo>(TFrom value) => Unsafe.As<TFrom, TTo>(ref value);
}
