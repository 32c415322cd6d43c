#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

/// <summary>
/// Sixteen Latin-1 characters, as two words that each have their first in the lowest byte. Where there are vectors
/// it is one, so that it goes from a register into a record in a single store.
/// </summary>
internal readonly struct TextBlock
{
    public const int Size = 16;

#if NET
    private readonly Vector128<ulong> _words;

    [MethodImpl(AggressiveInlining)]
    public TextBlock(Vector128<byte> characters) => _words = characters.AsUInt64();

    [MethodImpl(AggressiveInlining)]
    public TextBlock(ulong low, ulong high) => _words = Vector128.Create(low, high);

    [MethodImpl(AggressiveInlining)]
    public TextBlock(ulong low) => _words = Vector128.CreateScalar(low);

    public ulong Low => _words.ToScalar();

    public ulong High => _words.GetElement(1);
#else
    public TextBlock(ulong low, ulong high = 0) => (Low, High) = (low, high);

    public ulong Low { get; }

    public ulong High { get; }
#endif

    /// <summary>Copies as many of the characters as fit.</summary>
    [MethodImpl(AggressiveInlining)]
    public void CopyTo(Span<char> destination)
    {
        ulong word = Low;
#if NET
        const int Half = Size / 2;
        if (Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian && destination.Length >= Half)
        {
            // The last eight that fit overlap the first eight, so that no length needs a branch of its own.
            int skipped = Math.Min(destination.Length, Size) - Half;
            ulong last =
                (word >> (4 * skipped) >> (4 * skipped)) | (High << (32 - (4 * skipped)) << (32 - (4 * skipped)));
            Span<ushort> chars = MemoryMarshal.Cast<char, ushort>(destination);
            Vector128.WidenLower(_words.AsByte()).CopyTo(chars);
            Vector128.WidenLower(Vector128.CreateScalar(last).AsByte()).CopyTo(chars[skipped..]);
            return;
        }
#endif
        for (int i = 0; i < Math.Min(destination.Length, Size); i++)
        {
            destination[i] = (char)(byte)word;
            word = i == sizeof(ulong) - 1 ? High : word >> 8;
        }
    }
}
