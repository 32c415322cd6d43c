namespace Dtc.CcfRecords;

/// <summary>How an item is stored, as its USAGE clause says.</summary>
internal enum CobolUsage
{
    Display,
    Binary,

    /// <summary>COMP-5: binary that may use all its bytes, in the byte order of the machine.</summary>
    NativeBinary,

    /// <summary>COMP-X: binary with no sign, in the fewest bytes, the high one first.</summary>
    CompactBinary,
    Packed,

    /// <summary>COMP-6: packed with no sign.</summary>
    Bcd,
    Float,
    IeeeFloat,
    National,

    /// <summary>UTF-8, with room for four bytes a character.</summary>
    Utf8,

    /// <summary>DISPLAY-1: two bytes a character, in a code page that the copybook does not name.</summary>
    DoubleByte,

    /// <summary>A pointer or an index, which means nothing outside its program.</summary>
    Address,
}

/// <summary>
/// The clauses that say what an elementary item holds. They give its length and its kind, by IBM's rules.
/// </summary>
internal sealed record CobolType
{
    private static readonly Dictionary<string, (CobolUsage Usage, int? Length)> Usages = new()
    {
        ["DISPLAY"] = (CobolUsage.Display, null),
        ["BINARY"] = (CobolUsage.Binary, null),
        ["COMP"] = (CobolUsage.Binary, null),
        ["COMP-4"] = (CobolUsage.Binary, null),
        ["COMP-5"] = (CobolUsage.NativeBinary, null),
        ["COMP-X"] = (CobolUsage.CompactBinary, null),
        ["BINARY-CHAR"] = (CobolUsage.NativeBinary, 1),
        ["BINARY-SHORT"] = (CobolUsage.NativeBinary, 2),
        ["BINARY-LONG"] = (CobolUsage.NativeBinary, 4),
        ["BINARY-DOUBLE"] = (CobolUsage.NativeBinary, 8),
        ["PACKED-DECIMAL"] = (CobolUsage.Packed, null),
        ["COMP-3"] = (CobolUsage.Packed, null),
        ["COMP-6"] = (CobolUsage.Bcd, null),
        ["COMP-1"] = (CobolUsage.Float, 4),
        ["COMP-2"] = (CobolUsage.Float, 8),
        ["FLOAT-SHORT"] = (CobolUsage.IeeeFloat, 4),
        ["FLOAT-LONG"] = (CobolUsage.IeeeFloat, 8),
        ["NATIONAL"] = (CobolUsage.National, null),
        ["UTF-8"] = (CobolUsage.Utf8, null),
        ["DISPLAY-1"] = (CobolUsage.DoubleByte, null),
        ["INDEX"] = (CobolUsage.Address, 4),
        ["POINTER"] = (CobolUsage.Address, 4),
        ["POINTER-32"] = (CobolUsage.Address, 4),
        ["FUNCTION-POINTER"] = (CobolUsage.Address, 4),
        ["PROCEDURE-POINTER"] = (CobolUsage.Address, 8),
    };

    public CobolPicture? Picture { get; init; }

    /// <summary>The usage in capitals, such as <c>COMP-3</c>, or null if none is given.</summary>
    public string? UsageName { get; init; }

    public (bool IsLeading, bool IsSeparate)? Sign { get; init; }

    /// <summary>Whether UNSIGNED follows a usage such as BINARY-LONG.</summary>
    public bool IsUnsigned { get; init; }

    public bool IsBlankWhenZero { get; init; }

    public CobolUsage Usage =>
        (UsageName is null ? CobolUsage.Display : Usages[Abbreviate(UsageName)].Usage, Picture?.Symbols) switch
        {
            (CobolUsage.Display, { } symbols) when symbols.Contains('N') => CobolUsage.National,
            (CobolUsage.Display, { } symbols) when symbols.Contains('G') => CobolUsage.DoubleByte,
            (CobolUsage.Display, ['U', ..]) => CobolUsage.Utf8,
            (CobolUsage.Bcd, ['S', ..]) => CobolUsage.Packed,
            (CobolUsage usage, _) => usage,
        };

    /// <summary>Whether the bytes are characters in the file's encoding.</summary>
    public bool IsDisplay => Usage == CobolUsage.Display;

    /// <summary>Whether the machine that wrote the file decides the order or the form of the bytes.</summary>
    public bool IsNative =>
        Usage is CobolUsage.Float or CobolUsage.IeeeFloat || (Usage == CobolUsage.NativeBinary && Length > 1);

    /// <summary>The length that the usage has without a picture, or null if it needs one.</summary>
    public int? LengthOfUsage => UsageName is null ? null : Usages[Abbreviate(UsageName)].Length;

    /// <exception cref="FormatException">The clauses do not agree. The message follows the item's name.</exception>
    public int Length
    {
        get
        {
            if (LengthOfUsage is int own)
            {
                return Picture is null ? own : throw new FormatException($"is {UsageName}, which takes no picture");
            }

            CobolPicture picture = Picture!;
            bool isCountedInBytes =
                Usage is CobolUsage.NativeBinary or CobolUsage.CompactBinary
                && picture.Symbols.All(symbol => symbol == 'X');
            bool hasCharacters =
                Usage is CobolUsage.Display or CobolUsage.National or CobolUsage.DoubleByte or CobolUsage.Utf8;
            if (!hasCharacters && !isCountedInBytes && (!picture.IsNumeric || IsBlankWhenZero))
            {
                throw new FormatException($"is binary or packed, which the picture {picture.Text} cannot be");
            }

            if (Sign is not null && !(picture.IsSigned && hasCharacters))
            {
                throw new FormatException("has a SIGN clause, which needs a picture with S and the usage DISPLAY");
            }

            int positions = picture.Length + (Sign?.IsSeparate == true ? 1 : 0);
            return (Usage, positions) switch
            {
                _ when isCountedInBytes => positions,
                (CobolUsage.Display, _) => positions,
                (CobolUsage.National or CobolUsage.DoubleByte, _) => 2 * positions,
                (CobolUsage.Utf8, _) => 4 * positions,
                (CobolUsage.Packed, _) => (positions / 2) + 1,
                (CobolUsage.Bcd, _) => (positions + 1) / 2,
                (CobolUsage.CompactBinary, _) => (int)
                    Math.Ceiling((positions + (picture.IsSigned ? Math.Log10(2) : 0)) / Math.Log10(256)),
                (_, <= 4) => 2,
                (_, <= 9) => 4,
                (_, <= 18) => 8,
                _ => 16,
            };
        }
    }

    public static bool IsUsage(string word) => Usages.ContainsKey(Abbreviate(word));

    /// <summary>
    /// Reads a kind such as <c>PIC S9(7)V99 COMP-3</c>. Returns null if the words are not such clauses.
    /// </summary>
    public static CobolType? Parse(string[] words)
    {
        string[] clauses =
        [
            .. words
                .Select(word => word.ToUpperInvariant())
                .Where(word =>
                    word is not ("PIC" or "PICTURE" or "USAGE" or "IS" or "SIGN" or "CHARACTER" or "SIGNED")
                ),
        ];
        bool hasTwoSigns = clauses.Contains("LEADING") && clauses.Contains("TRAILING");
        if (hasTwoSigns || clauses.Distinct().Count() < clauses.Length)
        {
            return null;
        }

        string? usage = Array.Find(clauses, IsUsage);
        string[] rest = [.. clauses.Except([usage ?? "", "LEADING", "TRAILING", "SEPARATE", "UNSIGNED"])];
        bool hasSign = clauses.Intersect(["LEADING", "TRAILING", "SEPARATE"]).Any();
        CobolType type = new()
        {
            Picture = rest is [string text] ? CobolPicture.Parse(text) : null,
            UsageName = usage,
            Sign = hasSign ? (clauses.Contains("LEADING"), clauses.Contains("SEPARATE")) : null,
            IsUnsigned = clauses.Contains("UNSIGNED"),
        };
        return type.Picture?.IsWellFormed == true || (rest.Length == 0 && type.LengthOfUsage is not null) ? type : null;
    }

    /// <summary>The kind as a layout file would write it.</summary>
    /// <param name="isLittleEndian">Whether a binary or floating-point item has its low byte first.</param>
    /// <exception cref="FormatException">No kind can read the item. The message follows its name.</exception>
    public string ToKind(bool isLittleEndian = false)
    {
        string little = isLittleEndian ? " little" : "";
        bool isSigned = Picture?.IsSigned ?? !IsUnsigned;
        string unsigned = isSigned ? "" : "unsigned ";
        string scale = Picture is { IsNumeric: true, Scale: > 0 } ? $" V{Picture.Scale}" : "";
        scale += Picture is { IsNumeric: true, ImpliedZeros: > 0 } ? $" P{Picture.ImpliedZeros}" : "";
        return Usage switch
        {
            CobolUsage.Address => "binary filler",
            CobolUsage.Float when !isLittleEndian => "float",
            CobolUsage.Float or CobolUsage.IeeeFloat => $"float ieee{little}",
            CobolUsage.Binary or CobolUsage.NativeBinary => $"{unsigned}binary{little}{scale}",
            CobolUsage.CompactBinary => $"{unsigned}binary{scale}",
            CobolUsage.Packed => $"{unsigned}packed{scale}",
            CobolUsage.Bcd => $"bcd{scale}",
            CobolUsage.National when Picture!.Symbols.Contains('N') => "text utf-16be",
            CobolUsage.Utf8 when Picture!.Symbols[0] == 'U' => "text utf-8",
            CobolUsage.Display when Picture!.IsEditedNumber || (Picture.IsNumeric && IsBlankWhenZero) => EditedKind(
                Picture
            ),
            CobolUsage.Display when Picture.IsNumeric => DisplayName(Picture) + scale,
            CobolUsage.Display when Picture.IsText => "text",
            _ => throw new FormatException(
                $"has the picture {Picture!.Text}{(UsageName is null ? "" : $" {UsageName}")}, which cannot be read"
            ),
        };
    }

    private static string Abbreviate(string usage) => usage.Replace("COMPUTATIONAL", "COMP");

    private string EditedKind(CobolPicture picture) =>
        $"edited {picture.Text}{(IsBlankWhenZero ? " blank when zero" : "")}"
        + $"{(picture.IsCommaThePoint ? " decimal comma" : "")}";

    private string DisplayName(CobolPicture picture)
    {
        string leading = Sign?.IsLeading == true ? " leading" : "";
        string separate = Sign?.IsSeparate == true ? " separate" : "";
        return picture.IsSigned ? $"signed{leading}{separate}" : "digits";
    }
}
