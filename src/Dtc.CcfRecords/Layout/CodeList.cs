using System.Globalization;

namespace Dtc.CcfRecords;

internal sealed record CodeMember(long Number, string Name);

/// <summary>The numbers and names of an enum's members, and how many digits the enum can hold.</summary>
internal sealed class CodeList(CodeMember[] members, int maxDigits)
{
    public IReadOnlyList<CodeMember> Members => members;

    public int MaxDigits => maxDigits;

    public string? NameOf(long number)
    {
        foreach (CodeMember member in members)
        {
            if (member.Number == number)
            {
                return member.Name;
            }
        }

        return null;
    }

    /// <summary>The member's name, or the number itself if no member has it.</summary>
    public string Format(long number) => NameOf(number) ?? number.ToString(CultureInfo.InvariantCulture);

    public bool TryParse(string text, out long number)
    {
        int index = Array.FindIndex(members, member => member.Name.Equals(text, StringComparison.OrdinalIgnoreCase));
        number = index < 0 ? 0 : members[index].Number;
        return index >= 0 || long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);
    }
}

/// <summary>Converts between an enum and its number without boxing.</summary>
internal static class EnumCodes<TEnum>
    where TEnum : struct, Enum
{
    public static readonly CodeList List = new(
        [.. Array.ConvertAll(Enum.GetValues<TEnum>(), member => new CodeMember(ToNumber(member), member.ToString())).Distinct()],
        Unsafe.SizeOf<TEnum>() switch
        {
            1 => 2,
            2 => 4,
            _ => 9,
        }
    );

    [MethodImpl(AggressiveInlining)]
    public static TEnum FromNumber(long number) =>
        Unsafe.SizeOf<TEnum>() switch
        {
            1 => Cast<byte, TEnum>((byte)number),
            2 => Cast<ushort, TEnum>((ushort)number),
            4 => Cast<int, TEnum>((int)number),
            _ => Cast<long, TEnum>(number),
        };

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
