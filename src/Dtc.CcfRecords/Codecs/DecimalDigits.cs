namespace Dtc.CcfRecords;

/// <summary>Converts between a <see cref="decimal"/> and its digits, one a byte. Exact, or it refuses.</summary>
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

    [MethodImpl(AggressiveInlining)]
    public static decimal Rebuild(decimal value)
    {
#if NET
        Bits bits = Unsafe.BitCast<decimal, Bits>(value);
        value = Unsafe.BitCast<Bits, decimal>(new(bits.Flags, bits.High, bits.Low));
#endif
        return value;
    }

    /// <summary>The value with its point moved right by <paramref name="scale"/>, if it has no more decimal places and that has at most 18 digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryUnscale(decimal value, int scale, out long unscaled)
    {
        Bits bits = Unsafe.As<decimal, Bits>(ref value);
        int missing = scale - (byte)(bits.Flags >> 16);
        bool fits =
            (uint)missing <= DigitWords.MaxDigits
            && bits.High == 0
            && bits.Low < (ulong)DigitWords.PowersOfTen[DigitWords.MaxDigits - missing];
        unscaled = fits ? (long)bits.Low * DigitWords.PowersOfTen[missing] * ((bits.Flags >> 31) | 1) : 0;
        return fits;
    }

    public static bool TryJoin(ReadOnlySpan<byte> digits, bool negative, int scale, out decimal value)
    {
        // Zeros that end the fraction carry no value, so they may go where a decimal has no room for them.
        while (scale > MaxScale || !TryAccumulate(digits, negative, scale, out value))
        {
            if (scale == 0 || (!digits.IsEmpty && digits[^1] != 0))
            {
                value = 0;
                return false;
            }

            digits = digits.IsEmpty ? digits : digits[..^1];
            scale = digits.IsEmpty ? Math.Min(scale - 1, MaxScale) : scale - 1;
        }

        return true;
    }

    /// <summary>Fills <paramref name="digits"/> with the magnitude of the value at the given scale, with zeros on the left.</summary>
    public static bool TrySplit(decimal value, int scale, Span<byte> digits)
    {
        Bits bits = Unsafe.As<decimal, Bits>(ref value);
        Span<uint> words = stackalloc uint[] { bits.High, (uint)(bits.Low >> 32), (uint)bits.Low };
        int ownScale = (byte)(bits.Flags >> 16);
        for (; ownScale > scale; ownScale--)
        {
            if (DivideByTen(words) != 0)
            {
                return false;
            }
        }

        for (int i = digits.Length - 1; i >= 0; i--, ownScale++)
        {
            digits[i] = ownScale < scale ? (byte)0 : DivideByTen(words);
        }

        return (words[0] | words[1] | words[2]) == 0;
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
        ulong low = 0,
            high = 0;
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

        value = new(
            (int)low,
            (int)((low >> 32) | (high << 16)),
            (int)(high >> 16),
            negative && (low | high) != 0,
            (byte)scale
        );
        return true;
    }

    private static byte DivideByTen(Span<uint> words)
    {
        ulong remainder = 0;
        foreach (ref uint word in words)
        {
            ulong dividend = (remainder << 32) | word;
            word = (uint)(dividend / 10);
            remainder = dividend % 10;
        }

        return (byte)remainder;
    }

    /// <summary>A decimal's fields, whose order is fixed by its interop with the DECIMAL of Windows.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Bits(int flags, uint high, ulong low)
    {
        public readonly int Flags = flags;
        public readonly uint High = high;
        public readonly ulong Low = low;
    }
}
