namespace Dtc.CcfRecords;

/// <summary>
/// Big-endian integers of 1 to 8 bytes (COBOL <c>COMP</c>). They are the same in ASCII and EBCDIC files.
/// </summary>
public static class BinaryInteger
{
    /// <summary>Reads an unsigned integer.</summary>
    /// <exception cref="ArgumentException">There are not 1 to 8 bytes.</exception>
    public static ulong ReadUnsigned(ReadOnlySpan<byte> bytes)
    {
        RequireLength(bytes.Length, nameof(bytes));
        ulong value = 0;
        foreach (byte b in bytes)
        {
            value = (value << 8) | b;
        }

        return value;
    }

    /// <summary>Reads a two's complement integer.</summary>
    /// <exception cref="ArgumentException">There are not 1 to 8 bytes.</exception>
    public static long ReadSigned(ReadOnlySpan<byte> bytes)
    {
        RequireLength(bytes.Length, nameof(bytes));
        return SignExtend((long)ReadUnsigned(bytes), bytes.Length);
    }

    /// <summary>Fills <paramref name="destination"/> with an unsigned integer.</summary>
    /// <returns>False, with nothing written, if the value does not fit.</returns>
    /// <exception cref="ArgumentException">There are not 1 to 8 bytes.</exception>
    public static bool TryWriteUnsigned(ulong value, Span<byte> destination)
    {
        RequireLength(destination.Length, nameof(destination));
        if (ZeroExtend(value, destination.Length) != value)
        {
            return false;
        }

        WriteLowBytes(value, destination);
        return true;
    }

    /// <summary>Fills <paramref name="destination"/> with a two's complement integer.</summary>
    /// <inheritdoc cref="TryWriteUnsigned" path="/*[not(self::summary)]"/>
    public static bool TryWriteSigned(long value, Span<byte> destination)
    {
        RequireLength(destination.Length, nameof(destination));
        if (SignExtend(value, destination.Length) != value)
        {
            return false;
        }

        WriteLowBytes((ulong)value, destination);
        return true;
    }

    private static void WriteLowBytes(ulong value, Span<byte> destination)
    {
        for (int i = destination.Length - 1; i >= 0; i--)
        {
            destination[i] = (byte)value;
            value >>= 8;
        }
    }

    private static ulong ZeroExtend(ulong value, int length)
    {
        int unusedBits = 8 * (sizeof(long) - length);
        return (value << unusedBits) >> unusedBits;
    }

    private static long SignExtend(long value, int length)
    {
        int unusedBits = 8 * (sizeof(long) - length);
        return (value << unusedBits) >> unusedBits;
    }

    [MethodImpl(AggressiveInlining)]
    private static void RequireLength(int length, string parameter)
    {
        if (length is < 1 or > sizeof(long))
        {
            throw new ArgumentException("A binary integer has 1 to 8 bytes.", parameter);
        }
    }
}
