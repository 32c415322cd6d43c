using System.Runtime.CompilerServices;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>The apostrophe that keeps a spreadsheet from running text in a CSV file as a formula.</summary>
internal static class FormulaGuard
{
    public static string Remove(string text) =>
        text is ['\'', ..] && IsNeeded(Encoding.UTF8.GetBytes(text)) ? text[1..] : text;

    /// <summary>Text that already looks guarded is guarded too, so that taking one apostrophe off is always right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNeeded(ReadOnlySpan<byte> utf8)
    {
        // A set of bits, since a chain of comparisons would be hard to predict.
        const ulong BelowAt = (1UL << '=') | (1UL << '+') | (1UL << '-') | (1UL << '\t') | (1UL << '\r');
        while (utf8 is [(byte)'\'', ..])
        {
            utf8 = utf8[1..];
        }

        return utf8 is [byte first, ..] && ((first < '@' & ((BelowAt >> first) & 1) != 0) | first == '@');
    }
}
