using System.Text;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>A layout as a COBOL copybook in fixed format, with <c>REDEFINES</c> for its record types.</summary>
internal sealed class CopybookPrinter(LayoutSchema layout)
{
    private const int LongestName = 30,
        LongestPrefix = 8,
        ClauseColumn = 50,
        LastColumn = 72;

    private readonly StringBuilder _text = new();
    private readonly Dictionary<string, string> _names = [];

    public string Build()
    {
        Comment($"{layout.Name}{(layout.Description.Length > 0 ? ": " : "")}{layout.Description}");
        Comment($"{layout.RecordLength} bytes. Signs are punched as in EBCDIC, also in ASCII.");
        Entry(1, Name(" Record"));

        LayoutField[] varying = [.. layout.Fields.Where(field => field.RecordTypes.Count > 0 || field.IsAlternative)];
        int end = layout.RecordLength + 1,
            start = varying.Select(field => field.Position).Append(end).Min();
        Fields(5, layout.Fields.Where(field => field.Position < start), 1, start);
        if (varying.Length > 0)
        {
            // Types with the same fields share one redefinition.
            Entry(5, Name(" Detail"), $"PIC X({end - start})");
            foreach (
                IGrouping<string, string?> types in layout
                    .RecordTypes.DefaultIfEmpty()
                    .GroupBy(type => string.Concat(varying.Select(field => field.BelongsTo(type))))
            )
            {
                IEnumerable<string> spellings = (layout.TypeField?.Codes ?? [])
                    .Where(code => types.Contains(code.Value))
                    .Select(code => code.Key);
                List<List<LayoutField>> layers = WithoutOverlaps(
                    layout.Fields.Where(field => field.Position >= start && field.BelongsTo(types.First()))
                );
                for (int i = 0; i < layers.Count; i++)
                {
                    Entry(
                        5,
                        Name($" Type {string.Join(" ", spellings)}{(i > 0 ? $" Or {i}" : "")}"),
                        $"REDEFINES {Name(" Detail")}"
                    );
                    Fields(10, layers[i], start, end);
                }
            }
        }

        return _text.ToString();
    }

    /// <summary>Spreads fields that share bytes over as many redefinitions as they need.</summary>
    private static List<List<LayoutField>> WithoutOverlaps(IEnumerable<LayoutField> fields)
    {
        List<List<LayoutField>> layers =
        [
            [],
        ];
        foreach (LayoutField field in fields.OrderBy(field => field.Position))
        {
            if (layers.Find(layer => layer.Count == 0 || layer[^1].End <= field.Offset) is { } free)
            {
                free.Add(field);
            }
            else
            {
                layers.Add([field]);
            }
        }

        return layers;
    }

    /// <summary>The words of a name in capitals: <c>InTransferDate</c> has three.</summary>
    private static string[] Words(string name) =>
        [
            .. Regex
                .Split(name, "[^A-Za-z0-9]+|(?<=[a-z])(?=[A-Z])")
                .Where(word => word.Length > 0)
                .Select(word => word.ToUpperInvariant()),
        ];

    private static string Cut(string text, int length) => text[..Math.Min(text.Length, length)];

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
            string picture = field.Codec.Picture(field.Length);
            if (
                field.IsOptional
                || field.Codes.Count > 0
                || field.Condition is not null
                || (field.Codec.IsBinary && picture[0] == 'X')
            )
            {
                string codes = field.Codes.Count is 1 or 2
                    ? ": " + string.Join(", ", field.Codes.Select(code => $"'{code.Key}' {code.Value}"))
                    : "";
                Comment($"    {field.Format.Replace("?", " or blank")}{codes}");
            }

            Entry(level, Name(field.Name), "PIC " + picture);
            next = field.End + 1;
        }

        Filler(end);
    }

    /// <summary>
    /// The layout's name goes first, to keep names such as STATUS clear of reserved words. Long words are cut until the
    /// name fits. Names that are not a field's begin with a blank here, so that no field can share one.
    /// </summary>
    private string Name(string name)
    {
        if (!_names.TryGetValue(name, out string? cobol))
        {
            string Joined(int longest) =>
                string.Join(
                        "-",
                        Words(name)
                            .Select(word => Cut(word, longest))
                            .Prepend(Cut(string.Concat(Words(layout.Name)), LongestPrefix))
                    )
                    .Trim('-');
            string shortened = Enumerable
                .Range(1, LongestName)
                .Reverse()
                .Select(Joined)
                .FirstOrDefault(joined => joined.Length <= LongestName)
                ?? Joined(1);
            _names[name] = cobol = Enumerable
                .Range(1, _names.Count + 1)
                .Select(n => n == 1 ? "" : $"-{n}")
                .Select(suffix => Cut(shortened, LongestName - suffix.Length).TrimEnd('-') + suffix)
                .First(candidate => !_names.ContainsValue(candidate));
        }

        return cobol;
    }

    private void Entry(int level, string name, string? clause = null)
    {
        string line = $"{new string(' ', 7 + (level / 5 * 4))}{level:00}  {name}",
            tail = $"{clause}.";
        int column = clause is null ? 0 : Math.Max(Math.Min(ClauseColumn, LastColumn - tail.Length), line.Length + 1);
        _text
            .Append(column + tail.Length <= LastColumn ? line.PadRight(column) + tail : $"{line}\n{tail, LastColumn}")
            .Append('\n');
    }

    private void Comment(string text) =>
        _text.Append(Cut($"      * {MessageText.Escape(text)}", LastColumn).TrimEnd()).Append('\n');
}
