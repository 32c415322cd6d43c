using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>Finds one of .NET's encodings by its own name, or by the names that people use, such as IBM-1047.</summary>
internal static class EncodingNames
{
    // .NET numbers most EBCDIC code pages by adding this to IBM's number.
    private const int IbmOffset = 20_000;

    /// <summary>Returns null if there is no such encoding.</summary>
    public static Encoding? Find(string name)
    {
        Match numbered = Regex.Match(
            name.Trim(),
            "^(?:ibm|cp|ccsid|ebcdic)?[-_]?([0-9]{1,5})$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );
        if (!numbered.Success)
        {
            return TryGet(name.Trim(), codePage: 0);
        }

        int number = int.Parse(numbered.Groups[1].Value, CultureInfo.InvariantCulture);
        return number == 0
            ? null
            : TryGet(null, number)
                ?? TryGet("IBM" + number.ToString("000", CultureInfo.InvariantCulture), 0)
                ?? TryGetEbcdic(IbmOffset + number);
    }

    private static Encoding? TryGetEbcdic(int codePage) =>
        TryGet(null, codePage) is { } found && found.GetBytes(" ") is [0x40] ? found : null;

    private static Encoding? TryGet(string? name, int codePage)
    {
        try
        {
#if NET
            EncodingProvider provider = CodePagesEncodingProvider.Instance;
            if ((name is null ? provider.GetEncoding(codePage) : provider.GetEncoding(name)) is { } provided)
            {
                return provided;
            }
#endif
            return name is null ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
