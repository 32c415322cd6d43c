using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.Tool;

/// <summary>The kind of field that a guide's format or picture states.</summary>
/// <param name="Kind">The kind as a layout file has it, or null if the format is not known.</param>
/// <param name="PictureLength">The bytes that the picture takes, if there is one.</param>
/// <param name="PictureScale">The decimal places of that picture.</param>
internal sealed partial record GuideKind(string? Kind, int? PictureLength = null, int PictureScale = 0)
{
    public static GuideKind Of(GuideRow row)
    {
        string? formatKind = KindOfWord(row.Format);
        if (row.Picture.Length == 0 && formatKind is not null)
        {
            bool hasDecimals = row.Decimals > 0 && formatKind != "text";
            return new(hasDecimals ? $"{formatKind} V{row.Decimals}" : formatKind);
        }

        // A format beside a picture may give its usage, and so its length.
        string usage = formatKind switch
        {
            "text" or "digits" or "signed" => "",
            "packed" => "COMP-3",
            "binary" or "unsigned binary" => "COMP",
            _ => row.Format,
        };
        string picture = Decoration().Replace(row.Picture.ToUpperInvariant(), "");
        bool hasUsage = picture.Contains("COMP", StringComparison.Ordinal);
        string clauses = hasUsage ? picture : Decoration().Replace($"{picture} {usage}".Trim().ToUpperInvariant(), "");
        return LayoutOf(clauses) is { } item ? new(clauses, item.RecordLength, item.Fields[0].Scale) : new(Kind: null);
    }

    private static string? KindOfWord(string format) =>
        string.Concat(format.ToLowerInvariant().Where(c => c is not (' ' or '-' or '/' or '.'))) switch
        {
            "character" or "characters" or "char" or "c" or "text" or "string" or "x" => "text",
            "alphanumeric" or "alphanum" or "alphameric" or "alphabetic" or "alpha" or "an" or "a" => "text",
            "numeric" or "number" or "num" or "n" or "9" or "digits" or "unsignednumeric" => "digits",
            "signed" or "signednumeric" or "numericsigned" => "signed",
            "packed" or "packeddecimal" or "comp3" => "packed",
            "binary" or "comp" => "binary",
            "unsignedbinary" => "unsigned binary",
            _ => null,
        };

    private static RecordLayout? LayoutOf(string clauses)
    {
        // Other letters are words such as N, Z or DB more often than pictures.
        if (!PictureStart().IsMatch(clauses))
        {
            return null;
        }

        try
        {
            return RecordLayout.FromCopybook($"       01 ROW.\n       05 ITEM PIC {clauses}.\n");
        }
        catch (CcfLayoutException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^PIC(TURE)?( IS)? ?|\.$| (?=[()])|(?<=\() ")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^([XA9+$*-]|Z.|S?V?9)")]
    private static partial Regex PictureStart();
}
