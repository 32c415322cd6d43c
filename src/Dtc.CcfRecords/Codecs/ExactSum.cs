using System.Globalization;
using System.Numerics;

namespace Dtc.CcfRecords;

/// <summary>
/// A sum of decimal numbers that never rounds or overflows. It allocates only for a number or a total beyond a long.
/// </summary>
/// <param name="scale">The greatest number of decimal places of any number that is added.</param>
internal struct ExactSum(int scale)
{
    // Without its decimal point, the sum is these two added together.
    private long _small;
    private BigInteger _large;

    public readonly BigInteger Unscaled => _large + _small;

    public readonly bool IsNegative => _large.IsZero ? _small < 0 : Unscaled.Sign < 0;

    /// <summary>The remainder of the sum, from zero up to the modulus.</summary>
    public readonly ExactSum Remainder(decimal modulus)
    {
        ExactSum remainder = new(scale);
        if (_large.IsZero && DecimalDigits.TryUnscale(modulus, scale, out long unscaled))
        {
            long rest = _small % unscaled;
            remainder._small = rest < 0 ? rest + unscaled : rest;
            return remainder;
        }

        BigInteger divisor = Unscale(modulus, scale);
        remainder._large = ((Unscaled % divisor) + divisor) % divisor;
        return remainder;
    }

    [MethodImpl(AggressiveInlining)]
    public void Clear()
    {
        _small = 0;
        _large = default;
    }

    public void Add(decimal number)
    {
        if (DecimalDigits.TryUnscale(number, scale, out long unscaled))
        {
            AddUnscaled(unscaled);
        }
        else
        {
            _large += Unscale(number, scale);
        }
    }

    /// <summary>Adds a number that has the sum's scale, without its decimal point.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddUnscaled(long number)
    {
        long sum = _small + number;
        bool hasOverflowed = ((_small ^ sum) & (number ^ sum)) < 0;
        if (hasOverflowed)
        {
            MoveSmallToLarge();
            sum = number;
        }

        _small = sum;
    }

    /// <summary>Whether the sum is this number.</summary>
    public readonly bool Is(decimal number) =>
        _large.IsZero && DecimalDigits.TryUnscale(number, scale, out long unscaled)
            ? unscaled == _small
            : Unscale(number, scale) == Unscaled;

    /// <summary>Whether the sum is this number, which has the given scale and no decimal point.</summary>
    /// <remarks>It is a fast path, which says no to a number of another scale.</remarks>
    public readonly bool IsUnscaled(long number, int numberScale) =>
        numberScale == scale && number == _small && _large.IsZero;

    /// <summary>The sum, or null if a decimal cannot hold it.</summary>
    public readonly decimal? ToDecimal()
    {
        bool isNumber = decimal.TryParse(
            ToString(),
            NumberStyles.Number,
            CultureInfo.InvariantCulture,
            out decimal number
        );
        return isNumber && Is(number) ? number : null;
    }

    public override readonly string ToString()
    {
        string digits = BigInteger.Abs(Unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        string sign = Unscaled.Sign < 0 ? "-" : "";
        return scale == 0 ? sign + digits : $"{sign}{digits[..^scale]}.{digits[^scale..]}";
    }

    [MethodImpl(NoInlining)]
    private void MoveSmallToLarge() => _large += _small;

    private static BigInteger Unscale(decimal number, int scale)
    {
        decimal whole = decimal.Truncate(number);
        BigInteger factor = BigInteger.Pow(10, scale);
        return (new BigInteger(whole) * factor) + new BigInteger((number - whole) * (decimal)factor);
    }
}
