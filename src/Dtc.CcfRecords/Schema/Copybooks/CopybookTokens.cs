using System.Text;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>Which columns of a line hold code. The formats are tried in this order.</summary>
internal enum SourceFormat
{
    /// <summary>Every column is code.</summary>
    Free,

    /// <summary>Columns 1 to 6 are a sequence number, 7 an indicator, and those from 73 on are ignored.</summary>
    Fixed,

    /// <summary>Like <see cref="Fixed"/>, but with no right margin.</summary>
    Variable,
}

/// <summary>A keyword, a name, a number, a picture, a literal with its quotes, or a period.</summary>
internal readonly record struct CobolToken(string Text, int Line)
{
    /// <summary>The text in upper case, for comparing with keywords.</summary>
    public string UpperText { get; } = Text.ToUpperInvariant();

    /// <summary>The member that COPY took the token from, or null if it is the copybook's own.</summary>
    public string? Member { get; init; }
}

/// <summary>
/// Step 1 of reading a copybook: drops comments and the columns that hold no code, joins continued lines, and splits
/// the code into tokens.
/// </summary>
internal static class CopybookTokens
{
    private const int IndicatorIndex = 6;
    private const int RightMargin = 72;
    private const int TabWidth = 8;
    private const int MaxLiteralLength = 8192;

    // "*>" and the rest of the line.
    private const string InlineComment = @"\*>.*";

    // Quoted text with an optional prefix, such as X'00'. A doubled quote does not end it: 'IT''S'.
    private const string QuotedLiteral = """[A-Za-z]{0,2}(?>(?:'[^']*')+|(?:"[^"]*")+)""";

    // A quote that QuotedLiteral did not match has no closing quote.
    private const string UnclosedQuote = """['"]""";

    // A period before a blank or the end of the line ends an entry.
    private const string SeparatorPeriod = @"\.(?=\s|$)";

    // A keyword, name, number or picture. It includes a period, comma or semicolon, as in ZZ,ZZ9.99, unless a blank,
    // a quote or the end of the line follows that character.
    private const string CharacterString = """(?:[^\s.,;'"]|[.,;](?![\s'"]|$))+""";

    // The only period that the patterns above leave is one directly before a quote.
    private const string OtherPeriod = @"\.";

    // SKIP1, SKIP2, SKIP3, EJECT or TITLE '...' alone on a line, with an optional period. They format the listing.
    private const string ListingStatement = """(?:SKIP[123]|EJECT|TITLE\s+['"].*['"])\s*\.?\s*$""";

    // The start of >>SOURCE FORMAT, which is not needed because every format is tried.
    private const string SourceDirective = @">>\s*SOURCE\b";

    // The first alternative that matches wins. Blanks and separator commas and semicolons match none, and are skipped.
    private static readonly Regex TokenPattern = new(
        $"{InlineComment}|{QuotedLiteral}|{UnclosedQuote}|{SeparatorPeriod}|{CharacterString}|{OtherPeriod}"
    );

    // A line that instructs the compiler and declares no data.
    private static readonly Regex DirectivePattern = new(
        $@"^\s*(?:{ListingStatement}|{SourceDirective})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    // A COPY statement that starts in columns 1 to 6. As a sequence number, it would be dropped with its member.
    private static readonly Regex EarlyCopyPattern = new(
        """^ {0,5}COPY ['"A-Z]""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    public static IEnumerable<CobolToken> Read(string[] lines, SourceFormat format)
    {
        foreach ((string code, int line) in JoinContinuations(lines, format))
        {
            for (Match token = TokenPattern.Match(code); token.Success; token = token.NextMatch())
            {
                if (token.Value.StartsWith("*>", StringComparison.Ordinal))
                {
                    break;
                }

                if (token.Value is "'" or "\"")
                {
                    throw new CcfLayoutException(
                        "a literal is not closed. Its last quote is missing, or stands past column 72.",
                        line
                    );
                }

                yield return new(token.Value, line);
            }
        }
    }

    /// <summary>Returns the code of each line, with its continuation lines appended, and its line number.</summary>
    private static IEnumerable<(string Code, int Line)> JoinContinuations(string[] lines, SourceFormat format)
    {
        StringBuilder pending = new();
        int pendingLine = 0;
        for (int i = 0; i < lines.Length; i++)
        {
            (char indicator, string code) = SplitColumns(lines[i], format);
            if (IsIgnored(indicator, code))
            {
                continue;
            }

            if (indicator == '-')
            {
                if (pendingLine == 0)
                {
                    throw new CcfLayoutException(
                        "the - in column 7 continues a line, but none comes before it.",
                        i + 1
                    );
                }

                // A continued literal repeats its opening quote. Its blanks may be trimmed, as no value is used.
                string continuation = code.Trim();
                bool repeatsQuote = continuation is ['\'' or '"', ..] && EndsInsideLiteral(pending);
                pending.Append(repeatsQuote ? continuation[1..] : continuation);
                continue;
            }

            yield return (pending.ToString(), pendingLine);

            // Any other character in the indicator column is code that starts one column early.
            pending = new(char.IsWhiteSpace(indicator) ? code.TrimEnd() : indicator + code.TrimEnd());
            pendingLine = i + 1;
        }

        yield return (pending.ToString(), pendingLine);
    }

    private static (char Indicator, string Code) SplitColumns(string line, SourceFormat format)
    {
        if (format == SourceFormat.Free || EarlyCopyPattern.IsMatch(line))
        {
            return (' ', line);
        }

        line = ExpandTabs(line);
        if (line.Length <= IndicatorIndex)
        {
            return (' ', "");
        }

        int end = format == SourceFormat.Fixed ? Math.Min(line.Length, RightMargin) : line.Length;
        return (line[IndicatorIndex], line[(IndicatorIndex + 1)..end]);
    }

    /// <summary>Whether a line is blank, a comment (* or /), a debugging line (D) or a compiler directive.</summary>
    private static bool IsIgnored(char indicator, string code) =>
        indicator is '*' or '/' or 'D' or 'd'
        || code.TrimStart() is [] or ['*' or '/', ..]
        || DirectivePattern.IsMatch(code);

    private static bool EndsInsideLiteral(StringBuilder code)
    {
        // Every continuation line scans the code again, so without a limit the time would be quadratic.
        if (code.Length > MaxLiteralLength)
        {
            return false;
        }

        char openQuote = '\0';
        foreach (char c in code.ToString())
        {
            if (openQuote == '\0' && c is '\'' or '"')
            {
                openQuote = c;
            }
            else if (c == openQuote)
            {
                openQuote = '\0';
            }
        }

        return openQuote != '\0';
    }

    private static string ExpandTabs(string line)
    {
        StringBuilder expanded = new();
        foreach (char c in line)
        {
            if (c == '\t')
            {
                expanded.Append(' ', TabWidth - (expanded.Length % TabWidth));
            }
            else
            {
                expanded.Append(c);
            }
        }

        return expanded.ToString();
    }
}
