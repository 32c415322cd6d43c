using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>Puts values into messages, the same under every culture.</summary>
internal static class MessageText
{
    private const int LongestQuote = 60;

    /// <summary>Escapes control characters, so that text from a file cannot forge a log line or steer a terminal.</summary>
    public static string Escape(string text) =>
        text.Any(char.IsControl)
            ? string.Concat(text.Select(c => char.IsControl(c) ? $"\\x{(int)c:X2}" : c.ToString()))
            : text;

    public static string Quote(string text) =>
        text.Length <= LongestQuote ? $"\"{text}\"" : $"\"{text[..LongestQuote]}...\"";

    public static string Quote(ReadOnlySpan<byte> bytes, CcfEncoding encoding) =>
        Quote(encoding.GetString(bytes[..Math.Min(bytes.Length, LongestQuote + 1)]));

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
}
