using System.Runtime.CompilerServices;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>The apostrophe that keeps a spreadsheet from running text in a CSV file as a formula.</summary>
internal static class FormulaGuard
{
    public static string Remove(string text)
    {
        bool isGuarded = text.StartsWith('\'') && IsNeeded(Encoding.UTF8.GetBytes(text));
        return isGuarded ? text[1..] : text;
    }

    /// <summary>
    /// Whether the text starts like a formula. Leading apostrophes are skipped, so text that already looks guarded gets
    /// one more, and <see cref="Remove"/> restores it exactly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNeeded(ReadOnlySpan<byte> utf8)
    {
        // A bit mask avoids branches that are hard to predict. '@' is 64, which does not fit in the mask.
        const ulong FormulaStarts = (1UL << '=') | (1UL << '+') | (1UL << '-') | (1UL << '\t') | (1UL << '\r');
        while (utf8 is [(byte)'\'', ..])
        {
            utf8 = utf8[1..];
        }

        if (utf8.IsEmpty)
        {
            return false;
        }

        byte first = utf8[0];
        bool isInMask = (first < 64) & (((FormulaStarts >> first) & 1) != 0);
        return isInMask | (first == '@');
    }
}
