using System.Text;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.Tool;

/// <summary>A layout as a COBOL copybook in fixed format, with <c>REDEFINES</c> for its record types.</summary>
internal sealed partial class Copybook(RecordLayout layout)
{
    private const int LongestName = 30, ClauseColumn = 50, LastColumn = 72;

    private readonly StringBuilder _text = new();

    public static string Of(RecordLayout layout) => new Copybook(layout).Build();

    private string Build()
    {
        Comment($"{layout.Name}: {layout.Description}");
        Comment($"{layout.RecordLength} bytes. Signs are punched as in EBCDIC, also in ASCII.");
        Entry(1, Name("Record"));

        LayoutField[] typed = [.. layout.Fields.Where(field => field.RecordTypes.Count > 0)];
        int start = typed.Select(field => field.Position).Append(layout.RecordLength + 1).Min();
        Fields(5, layout.Fields.Where(field => field.Position < start), 1, start);
        if (typed.Length > 0)
        {
            // Types with the same fields share one redefinition.
            Entry(5, Name("Detail"), $"PIC X({layout.RecordLength + 1 - start})");
            foreach (IGrouping<string, KeyValuePair<string, string>> types in layout.Fields.First(field => field.Kind == FieldKind.RecordType).Codes
                .GroupBy(code => string.Concat(typed.Select(field => field.RecordTypes.Contains(code.Value)))))
            {
                Entry(5, Name("Type-" + string.Join("-", types.Select(code => code.Key))), $"REDEFINES {Name("Detail")}");
                Fields(10, layout.Fields.Where(field => field.Position >= start && (field.RecordTypes.Count == 0 || field.RecordTypes.Contains(types.First().Value))), start, layout.RecordLength + 1);
            }
        }

        return _text.ToString();
    }

    private void Fields(int level, IEnumerable<LayoutField> fields, int next, int end)
    {
        void Filler(int position)
        {
            if (position > next)
            {
                Entry(level, "FILLER", $"PIC X({position - next})");
            }
        }

        foreach (LayoutField field in fields.Where(field => field.Name.Length > 0).OrderBy(field => field.Position))
        {
            Filler(field.Position);
            if (field.IsOptional || field.Codes.Count > 0 || field.Format.Contains(' ', StringComparison.Ordinal))
            {
                Comment($"    {field.Format.Replace("?", " or blank", StringComparison.Ordinal)}{(field.Codes.Count is > 0 and <= 2 ? ": " + string.Join(", ", field.Codes.Select(code => $"'{code.Key}' {code.Value}")) : "")}");
            }

            Entry(level, Name(field.Name), "PIC " + Picture(field));
            next = field.Position + field.Length;
        }

        Filler(end);
    }

    private static string Picture(LayoutField field)
    {
        string Nines(int digits) => (digits > field.Scale ? $"9({digits - field.Scale})" : "") + (field.Scale > 0 ? $"V9({field.Scale})" : "");
        return field.Kind switch
        {
            FieldKind.Digits or FieldKind.Code or FieldKind.Date => Nines(field.Length),
            FieldKind.SignedDigits => "S" + Nines(field.Length),
            FieldKind.Packed => $"S{Nines((2 * field.Length) - 1)} COMP-3",
            FieldKind.Binary or FieldKind.UnsignedBinary when field.Length is 2 or 4 or 8 =>
                $"{(field.Kind == FieldKind.Binary ? "S" : "")}{Nines((9 * field.Length) / 4)} COMP",
            _ => $"X({field.Length})",
        };
    }

    /// <summary>The prefix keeps names such as STATUS clear of COBOL's reserved words. Long words are cut until the name fits.</summary>
    private string Name(string name)
    {
        string[] words = WordBreak().Replace(name, "-").ToUpperInvariant().Split('-');
        string Joined(int longest) => $"{layout.Name}-{string.Join('-', words.Select(word => word[..Math.Min(word.Length, longest)]))}";
        return Enumerable.Range(1, LongestName).Reverse().Select(Joined).First(joined => joined.Length <= LongestName);
    }

    private void Entry(int level, string name, string? clause = null)
    {
        string line = $"{new string(' ', 7 + (level / 5 * 4))}{level:00}  {name}";
        string tail = clause is null ? "." : $"{clause}.";
        int column = clause is null ? 0 : Math.Max(Math.Min(ClauseColumn, LastColumn - tail.Length), line.Length + 1);
        _text.Append(column + tail.Length <= LastColumn ? line.PadRight(column) + tail : $"{line}\n{tail,LastColumn}").Append('\n');
    }

    private void Comment(string text) => _text.Append($"      * {text}".TrimEnd()).Append('\n');

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])|_")]
    private static partial Regex WordBreak();
}
