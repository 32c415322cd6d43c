#if NET
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

/// <summary>
/// Sixteen Latin-1 characters, as two words that each have their first in the lowest byte. Where there are vectors
/// it is one, so that it goes from a register into a record in a single store.
/// </summary>
internal readonly struct TextBlock
{
#if NET
    private readonly Vector128<ulong> _words;

    [MethodImpl(AggressiveInlining)]
    public TextBlock(Vector128<byte> characters) => _words = characters.AsUInt64();

    [MethodImpl(AggressiveInlining)]
    public TextBlock(ulong low, ulong high) => _words = Vector128.Create(low, high);

    public ulong Low => _words.ToScalar();

    public ulong High => _words.GetElement(1);
#else
    public TextBlock(ulong low, ulong high) => (Low, High) = (low, high);

    public ulong Low { get; }

    public ulong High { get; }
#endif
}
