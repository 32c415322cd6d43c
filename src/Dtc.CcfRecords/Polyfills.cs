#if !NET
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Dtc.CcfRecords;

/// <summary>
/// The members of the modern base library that netstandard2.0 lacks, so that other files need no #if.
/// </summary>
internal static class Polyfills
{
    /// <summary>
    /// The flag's value on modern .NET. Older runtimes ignore it, and have no tiered compilation to skip.
    /// </summary>
    public const MethodImplOptions AggressiveOptimization = (MethodImplOptions)512;

    extension(ArgumentNullException)
    {
        public static void ThrowIfNull(
            [NotNull] object? argument,
            [CallerArgumentExpression(nameof(argument))] string? name = null
        )
        {
            if (argument is null)
            {
                throw new ArgumentNullException(name);
            }
        }
    }

    extension(ObjectDisposedException)
    {
        public static void ThrowIf(bool condition, object instance)
        {
            if (condition)
            {
                throw new ObjectDisposedException(instance.GetType().FullName);
            }
        }
    }

    extension(Enum)
    {
        public static TEnum[] GetValues<TEnum>()
            where TEnum : struct, Enum => (TEnum[])Enum.GetValues(typeof(TEnum));

        public static bool IsDefined<TEnum>(TEnum value)
            where TEnum : struct, Enum => Enum.IsDefined(typeof(TEnum), value);
    }

    public static void Deconstruct(this DateTime date, out int year, out int month, out int day)
    {
        year = date.Year;
        month = date.Month;
        day = date.Day;
    }

    public static int IndexOfAnyExcept(this ReadOnlySpan<byte> bytes, byte value) =>
        bytes.IndexOfAnyExceptInRange(value, value);

    public static int IndexOfAnyExcept(this ReadOnlySpan<byte> bytes, byte first, byte second)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] != first && bytes[i] != second)
            {
                return i;
            }
        }

        return -1;
    }

    public static int IndexOfAnyExceptInRange(this ReadOnlySpan<byte> bytes, byte lowest, byte highest)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < lowest || bytes[i] > highest)
            {
                return i;
            }
        }

        return -1;
    }

    public static int GetBytes(this System.Text.Encoding encoding, ReadOnlySpan<char> text, Span<byte> bytes)
    {
        char[] chars = System.Buffers.ArrayPool<char>.Shared.Rent(text.Length);
        byte[] encoded = System.Buffers.ArrayPool<byte>.Shared.Rent(encoding.GetMaxByteCount(text.Length));
        text.CopyTo(chars);
        int count = encoding.GetBytes(chars, 0, text.Length, encoded, 0);
        encoded.AsSpan(0, count).CopyTo(bytes);
        System.Buffers.ArrayPool<char>.Shared.Return(chars);
        System.Buffers.ArrayPool<byte>.Shared.Return(encoded);
        return count;
    }

    public static int GetChars(this System.Text.Encoding encoding, ReadOnlySpan<byte> bytes, Span<char> text)
    {
        byte[] encoded = System.Buffers.ArrayPool<byte>.Shared.Rent(bytes.Length);
        char[] chars = System.Buffers.ArrayPool<char>.Shared.Rent(encoding.GetMaxCharCount(bytes.Length));
        bytes.CopyTo(encoded);
        int count = encoding.GetChars(encoded, 0, bytes.Length, chars, 0);
        chars.AsSpan(0, count).CopyTo(text);
        System.Buffers.ArrayPool<char>.Shared.Return(chars);
        System.Buffers.ArrayPool<byte>.Shared.Return(encoded);
        return count;
    }

    public static int Count(this ReadOnlySpan<byte> bytes, byte value)
    {
        int count = 0;
        foreach (byte b in bytes)
        {
            count += b == value ? 1 : 0;
        }

        return count;
    }

    public static ValueTask<int> ReadAsync(this Stream stream, Memory<byte> buffer, CancellationToken cancellationToken)
    {
        MemoryMarshal.TryGetArray<byte>(buffer, out ArraySegment<byte> segment);
        return new(stream.ReadAsync(segment.Array, segment.Offset, segment.Count, cancellationToken));
    }

    public static ValueTask WriteAsync(
        this Stream stream,
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        MemoryMarshal.TryGetArray(buffer, out ArraySegment<byte> segment);
        return new(stream.WriteAsync(segment.Array, segment.Offset, segment.Count, cancellationToken));
    }

    public static ValueTask DisposeAsync(this Stream stream)
    {
        stream.Dispose();
        return default;
    }
}
#endif
