using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>Formats values for messages, independent of the current culture.</summary>
internal static class MessageText
{
    private const int MaxQuoteLength = 60;

    /// <summary>
    /// Escapes control characters, so that text from a file cannot forge a log line or control a terminal.
    /// </summary>
    public static string Escape(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(EscapeCharacter)) : text;

    public static string Quote(string text) =>
        text.Length <= MaxQuoteLength ? $"\"{text}\"" : $"\"{text[..MaxQuoteLength]}...\"";

    public static string Quote(ReadOnlySpan<byte> bytes, CcfEncoding encoding)
    {
        // One byte more than the limit is decoded, so that a longer text gets its ellipsis.
        int length = Math.Min(bytes.Length, MaxQuoteLength + 1);
        return Quote(encoding.GetString(bytes[..length]));
    }

    public static string Hex(ReadOnlySpan<byte> bytes) => BitConverter.ToString(bytes.ToArray()).Replace('-', ' ');

    public static string Count(long count, string noun) =>
        count == 1 ? $"1 {noun}" : $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}s";

    public static string Value(object? value) =>
        value switch
        {
            null => "null",
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF",
                CultureInfo.InvariantCulture
            ),
            IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
            _ => Quote($"{value}"),
        };

    private static string EscapeCharacter(char c) => char.IsControl(c) ? $"\\x{(int)c:X2}" : c.ToString();
}
