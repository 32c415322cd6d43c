namespace Dtc.CcfRecords;

/// <summary>Big-endian integers of 1 to 8 bytes (COBOL <c>COMP</c>). They are the same in ASCII and EBCDIC files.</summary>
public static class BinaryInteger
{
    /// <summary>Reads an unsigned integer.</summary>
    /// <exception cref="ArgumentException">There are not 1 to 8 bytes.</exception>
    public static ulong ReadUnsigned(ReadOnlySpan<byte> bytes)
    {
        SpareBits(bytes.Length, nameof(bytes));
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
        int spare = SpareBits(bytes.Length, nameof(bytes));
        return (long)ReadUnsigned(bytes) << spare >> spare;
    }

    /// <summary>Fills <paramref name="destination"/> with an unsigned integer.</summary>
    /// <returns>False, with nothing written, if the value does not fit.</returns>
    /// <exception cref="ArgumentException">There are not 1 to 8 bytes.</exception>
    public static bool TryWriteUnsigned(ulong value, Span<byte> destination)
    {
        int spare = SpareBits(destination.Length, nameof(destination));
        return WriteIf(value << spare >> spare == value, value, destination);
    }

    /// <summary>Fills <paramref name="destination"/> with a two's complement integer.</summary>
    /// <inheritdoc cref="TryWriteUnsigned" path="/*[not(self::summary)]"/>
    public static bool TryWriteSigned(long value, Span<byte> destination)
    {
        int spare = SpareBits(destination.Length, nameof(destination));
        return WriteIf(value << spare >> spare == value, (ulong)value, destination);
    }

    private static bool WriteIf(bool fits, ulong value, Span<byte> destination)
    {
        for (int i = destination.Length - 1; fits && i >= 0; i--, value >>= 8)
        {
            destination[i] = (byte)value;
        }

        return fits;
    }

    private static int SpareBits(int length, string parameter) =>
        length is >= 1 and <= sizeof(long)
            ? 8 * (sizeof(long) - length)
            : throw new ArgumentException("A binary integer has 1 to 8 bytes.", parameter);
}
