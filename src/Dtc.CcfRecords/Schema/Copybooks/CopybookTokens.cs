using System.Text;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

internal enum SourceFormat
{
    Free,

    /// <summary>Columns 1 to 6 are a sequence number, 7 an indicator, and those from 73 on are ignored.</summary>
    Fixed,

    /// <summary>The same with no right margin.</summary>
    Variable,
}

/// <summary>A word, a number, a picture, a literal with its quotes, or a period.</summary>
internal readonly record struct CobolToken(string Text, int Line)
{
    public string Word { get; } = Text.ToUpperInvariant();
}

/// <summary>Cuts a copybook's lines into tokens.</summary>
internal static class CopybookTokens
{
    private const int IndicatorIndex = 6,
        RightMargin = 72,
        TabWidth = 8;

    // A comment, a literal, a lone quote, a period, or a word. Only before a blank is a period, comma or semicolon a separator.
    private static readonly Regex Token = new(
        """\*>.*|[A-Za-z]{0,2}(?>(?:'[^']*')+|(?:"[^"]*")+)|['"]|\.(?=\s|$)|(?:[^\s.,;'"]|[.,;](?![\s'"]|$))+|\."""
    );

    private static readonly Regex ListingDirective = new(
        @"^\s*(?:(?:SKIP[123]|EJECT|TITLE\s+['""].*['""])\s*\.?\s*$|>>\s*SOURCE\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    public static IEnumerable<CobolToken> Read(string[] lines, SourceFormat format)
    {
        foreach ((string code, int line) in JoinContinuations(lines, format))
        {
            for (
                Match token = Token.Match(code);
                token.Success && !token.Value.StartsWith("*>", StringComparison.Ordinal);
                token = token.NextMatch()
            )
            {
                yield return token.Value is "'" or "\""
                    ? throw new CcfLayoutException(
                        "a literal is not closed. Its last quote is missing, or stands past column 72.",
                        line
                    )
                    : new(token.Value, line);
            }
        }
    }

    private static IEnumerable<(string Code, int Line)> JoinContinuations(string[] lines, SourceFormat format)
    {
        StringBuilder pending = new();
        int first = 0;
        for (int i = 0; i < lines.Length; i++)
        {
            (char indicator, string code) =
                format == SourceFormat.Free ? (' ', lines[i]) : SplitColumns(ExpandTabs(lines[i]), format);
            if (
                indicator is '*' or '/' or 'D' or 'd'
                || code.TrimStart() is [] or ['*' or '/', ..]
                || ListingDirective.IsMatch(code)
            )
            {
                continue;
            }

            if (indicator == '-')
            {
                // A continued literal begins with a quote again. Its contents do not matter here.
                pending.Append(code.Trim() is ['\'' or '"', .. var rest] && IsInLiteral(pending) ? rest : code.Trim());
                continue;
            }

            yield return (pending.ToString(), first);
            (pending, first) = (new(char.IsWhiteSpace(indicator) ? code.TrimEnd() : indicator + code.TrimEnd()), i + 1);
        }

        yield return (pending.ToString(), first);
    }

    private static (char Indicator, string Code) SplitColumns(string line, SourceFormat format) =>
        line.Length <= IndicatorIndex
            ? (' ', "")
            : (
                line[IndicatorIndex],
                line[
                    (IndicatorIndex + 1)..(
                        format == SourceFormat.Fixed ? Math.Min(line.Length, RightMargin) : line.Length
                    )
                ]
            );

    private static bool IsInLiteral(StringBuilder code)
    {
        const int LongestLiteral = 8192;
        char quote = '\0';
        foreach (char c in code.Length <= LongestLiteral ? code.ToString() : "")
        {
            quote = quote == 0 && c is '\'' or '"' ? c : (c == quote ? '\0' : quote);
        }

        return quote != 0;
    }

    private static string ExpandTabs(string line)
    {
        StringBuilder expanded = new();
        foreach (char c in line)
        {
            expanded.Append(c == '\t' ? ' ' : c, c == '\t' ? TabWidth - (expanded.Length % TabWidth) : 1);
        }

        return expanded.ToString();
    }
}
