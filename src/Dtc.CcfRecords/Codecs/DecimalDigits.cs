namespace Dtc.CcfRecords;

/// <summary>
/// Converts between a <see cref="decimal"/> and its digits, one per byte. A conversion fails rather than rounds.
/// </summary>
internal static class DecimalDigits
{
    public const int MaxScale = 28;

    /// <summary>The widest field whose digits are kept on the stack.</summary>
    public const int StackLimit = 64;

    [MethodImpl(AggressiveInlining)]
    public static decimal FromMagnitude(ulong magnitude, bool negative, int scale)
    {
#if NET
        // The constructor checks the scale again, in a call that is not always inlined.
        return Unsafe.BitCast<Bits, decimal>(
            new((scale << 16) | (negative && magnitude != 0 ? int.MinValue : 0), 0, magnitude)
        );
#else
        return new((int)magnitude, (int)(magnitude >> 32), 0, negative && magnitude != 0, (byte)scale);
#endif
    }

    [MethodImpl(AggressiveInlining)]
    public static decimal FromUnscaled(long unscaled, int scale, bool mayBeNegative = true)
    {
        // Signs are hard to predict, so the magnitude is taken with no branch.
        long sign = mayBeNegative ? unscaled >> 63 : 0;
        return FromMagnitude((ulong)((unscaled ^ sign) - sign), sign != 0, scale);
    }

    /// <summary>Copies a decimal field by field, so that the JIT can keep the result in registers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static decimal Rebuild(decimal value)
    {
#if NET
        Bits bits = Unsafe.BitCast<decimal, Bits>(value);
        value = Unsafe.BitCast<Bits, decimal>(new(bits.Flags, bits.High, bits.Low));
#endif
        return value;
    }

    /// <summary>
    /// Multiplies the value by ten to the power of <paramref name="scale"/>. Returns false if the value has more
    /// decimal places than that, or if the result has more than 18 digits.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryUnscale(decimal value, int scale, out long unscaled)
    {
        Bits bits = Unsafe.As<decimal, Bits>(ref value);
        int missingPlaces = scale - (byte)(bits.Flags >> 16);
        bool fits =
            (uint)missingPlaces <= DigitGroups.MaxDigits
            && bits.High == 0
            && bits.Low < (ulong)DigitGroups.PowersOfTen[DigitGroups.MaxDigits - missingPlaces];
        unscaled = fits ? (long)bits.Low * DigitGroups.PowersOfTen[missingPlaces] * ((bits.Flags >> 31) | 1) : 0;
        return fits;
    }

    public static bool TryJoin(ReadOnlySpan<byte> digits, bool negative, int scale, out decimal value)
    {
        // Trailing zeros of the fraction do not change the value, so they are dropped until it fits a decimal.
        while (scale > MaxScale || !TryAccumulate(digits, negative, scale, out value))
        {
            if (scale == 0 || (!digits.IsEmpty && digits[^1] != 0))
            {
                value = 0;
                return false;
            }

            scale--;
            if (!digits.IsEmpty)
            {
                digits = digits[..^1];
            }

            if (digits.IsEmpty)
            {
                scale = Math.Min(scale, MaxScale);
            }
        }

        return true;
    }

    /// <summary>
    /// Fills <paramref name="digits"/> with the magnitude of the value at the given scale, with zeros on the left.
    /// </summary>
    public static bool TrySplit(decimal value, int scale, Span<byte> digits)
    {
        Bits bits = Unsafe.As<decimal, Bits>(ref value);
        Span<uint> magnitude = stackalloc uint[] { bits.High, (uint)(bits.Low >> 32), (uint)bits.Low };
        int valueScale = (byte)(bits.Flags >> 16);
        for (; valueScale > scale; valueScale--)
        {
            if (DivideByTen(magnitude) != 0)
            {
                return false;
            }
        }

        for (int i = digits.Length - 1; i >= 0; i--)
        {
            // The decimal places that the value lacks are zeros.
            digits[i] = valueScale < scale ? (byte)0 : DivideByTen(magnitude);
            valueScale++;
        }

        return (magnitude[0] | magnitude[1] | magnitude[2]) == 0;
    }

    public static void RequireScale(int scale)
    {
        if (scale < 0)
        {
            throw new ArgumentOutOfRangeException(
                nameof(scale),
                scale,
                "The number of decimal places cannot be negative."
            );
        }
    }

    private static bool TryAccumulate(ReadOnlySpan<byte> digits, bool negative, int scale, out decimal value)
    {
        ulong low = 0;
        ulong high = 0;
        foreach (byte digit in digits)
        {
            // The 96 bits are kept as two halves of 48, which leaves room to multiply.
            low = (low * 10) + digit;
            high = (high * 10) + (low >> 48);
            low &= (1UL << 48) - 1;
            if (high >> 48 != 0)
            {
                value = 0;
                return false;
            }
        }

        int bits0To31 = (int)low;
        int bits32To63 = (int)((low >> 32) | (high << 16));
        int bits64To95 = (int)(high >> 16);
        value = new(bits0To31, bits32To63, bits64To95, negative && (low | high) != 0, (byte)scale);
        return true;
    }

    /// <summary>Divides a 96-bit number in place, highest part first, and returns the remainder.</summary>
    private static byte DivideByTen(Span<uint> magnitude)
    {
        ulong remainder = 0;
        foreach (ref uint part in magnitude)
        {
            ulong dividend = (remainder << 32) | part;
            part = (uint)(dividend / 10);
            remainder = dividend % 10;
        }

        return (byte)remainder;
    }

    /// <summary>A decimal's fields, whose order is fixed because it must match the Windows DECIMAL structure.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Bits(int flags, uint high, ulong low)
    {
        public readonly int Flags = flags;
        public readonly uint High = high;
        public readonly ulong Low = low;
    }
}
