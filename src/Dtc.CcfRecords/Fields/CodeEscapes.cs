using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>Lets a kind list a value that contains one of its separators: <c>a\u002Cb</c> is <c>a,b</c>.</summary>
internal static class CodeEscapes
{
    // A separator, a blank that would be trimmed, or the first letter of a word that has a meaning in a kind.
    private const string NeedsEscape = @"[,=?/\\]|^\s|\s$|\b(?=(when|else|blank)\b).";

    public static string Escape(string text) =>
        Regex.Replace(text, NeedsEscape, match => $"\\u{(int)match.Value[0]:X4}");

    public static string Unescape(string text) => Regex.Replace(text, @"\\u([0-9A-F]{4})", ToCharacter);

    private static string ToCharacter(Match escape)
    {
        int number = int.Parse(escape.Groups[1].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return ((char)number).ToString();
    }
}
