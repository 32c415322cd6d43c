#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

/// <summary>
/// Sixteen Latin-1 characters in two <see cref="ulong"/> halves, each with its first character in the lowest byte. On
/// modern .NET it is a single vector, so that one store moves it from a register into a record.
/// </summary>
internal readonly struct TextBlock
{
    public const int Size = 16;

#if NET
    private readonly Vector128<ulong> _halves;

    [MethodImpl(AggressiveInlining)]
    public TextBlock(Vector128<byte> characters) => _halves = characters.AsUInt64();

    [MethodImpl(AggressiveInlining)]
    public TextBlock(ulong low, ulong high) => _halves = Vector128.Create(low, high);

    [MethodImpl(AggressiveInlining)]
    public TextBlock(ulong low) => _halves = Vector128.CreateScalar(low);

    public ulong Low => _halves.ToScalar();

    public ulong High => _halves.GetElement(1);
#else
    public TextBlock(ulong low, ulong high = 0)
    {
        Low = low;
        High = high;
    }

    public ulong Low { get; }

    public ulong High { get; }
#endif

    /// <summary>Copies as many of the characters as fit.</summary>
    [MethodImpl(AggressiveInlining)]
    public void CopyTo(Span<char> destination)
    {
        ulong characters = Low;
#if NET
        const int Half = Size / 2;
        if (Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian && destination.Length >= Half)
        {
            // Two overlapping stores, of the first and the last eight characters, cover every length from 8 to 16.
            int skipped = Math.Min(destination.Length, Size) - Half;

            // Each shift is done in two halves, because C# treats a shift by 64 as a shift by 0.
            ulong last =
                (characters >> (4 * skipped) >> (4 * skipped)) | (High << (32 - (4 * skipped)) << (32 - (4 * skipped)));
            Span<ushort> chars = MemoryMarshal.Cast<char, ushort>(destination);
            Vector128.WidenLower(_halves.AsByte()).CopyTo(chars);
            Vector128.WidenLower(Vector128.CreateScalar(last).AsByte()).CopyTo(chars[skipped..]);
            return;
        }
#endif
        for (int i = 0; i < Math.Min(destination.Length, Size); i++)
        {
            destination[i] = (char)(byte)characters;
            characters = i == sizeof(ulong) - 1 ? High : characters >> 8;
        }
    }
}
