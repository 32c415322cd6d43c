using System.Text;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>Prints a layout as a COBOL copybook in fixed format, with <c>REDEFINES</c> for its record types.</summary>
internal sealed class CopybookPrinter(LayoutSchema layout)
{
    private const int MaxNameLength = 30;
    private const int MaxPrefixLength = 8;
    private const int ClauseColumn = 50;
    private const int LastColumn = 72;

    // The names of groups begin with a blank here, so that they differ from the name of any field.
    private const string RecordGroup = " Record";
    private const string DetailGroup = " Detail";
    private const string TypeGroupPrefix = " Type ";

    private readonly StringBuilder _text = new();
    private readonly Dictionary<string, string> _cobolNames = [];

    public string Build()
    {
        PrintComment(layout.Description.Length > 0 ? $"{layout.Name}: {layout.Description}" : layout.Name);
        PrintComment($"{layout.RecordLength} bytes. Signs are punched as in EBCDIC, also in ASCII.");
        PrintEntry(1, CobolName(RecordGroup));

        LayoutField[] varying = [.. layout.Fields.Where(field => field.RecordTypes.Count > 0 || field.IsAlternative)];
        int end = layout.RecordLength + 1;
        int detailStart = varying.Select(field => field.Position).Append(end).Min();
        PrintFields(5, layout.Fields.Where(field => field.Position < detailStart), 1, detailStart);
        if (varying.Length > 0)
        {
            PrintEntry(5, CobolName(DetailGroup), $"PIC X({end - detailStart})");

            // Record types with the same fields share one redefinition.
            string FieldSetKey(string? type) => string.Concat(varying.Select(field => field.BelongsTo(type)));
            foreach (IGrouping<string, string?> types in layout.RecordTypes.DefaultIfEmpty().GroupBy(FieldSetKey))
            {
                PrintRedefinitions([.. types], detailStart, end);
            }
        }

        return _text.ToString();
    }

    /// <summary>Spreads fields that share bytes over as many redefinitions as they need.</summary>
    private static List<List<LayoutField>> SplitOverlapping(IEnumerable<LayoutField> fields)
    {
        List<List<LayoutField>> layers =
        [
            [],
        ];
        foreach (LayoutField field in fields.OrderBy(field => field.Position))
        {
            List<LayoutField>? free = layers.Find(layer => layer.Count == 0 || layer[^1].End <= field.Offset);
            if (free is not null)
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

    /// <summary>The parts of a name in capitals: <c>InTransferDate</c> has three.</summary>
    private static string[] SplitName(string name)
    {
        string[] parts = Regex.Split(name, "[^A-Za-z0-9]+|(?<=[a-z])(?=[A-Z])");
        return [.. parts.Where(part => part.Length > 0).Select(part => part.ToUpperInvariant())];
    }

    private static string Truncate(string text, int length) => text[..Math.Min(text.Length, length)];

    /// <summary>Prints the fields that these record types have from <paramref name="start"/> on.</summary>
    private void PrintRedefinitions(string?[] types, int start, int end)
    {
        IEnumerable<KeyValuePair<string, string>> allCodes = layout.TypeField?.Codes ?? [];
        IEnumerable<string> codes = allCodes
            .Where(code => Array.IndexOf(types, code.Value) >= 0)
            .Select(code => code.Key);
        if (layout.Fallback is { } fallback && Array.IndexOf(types, fallback) >= 0)
        {
            codes = codes.Append(fallback);
        }

        string groupName = TypeGroupPrefix + string.Join(" ", codes);
        IEnumerable<LayoutField> fields = layout.Fields.Where(field =>
            field.Position >= start && field.BelongsTo(types[0])
        );
        List<List<LayoutField>> layers = SplitOverlapping(fields);
        for (int i = 0; i < layers.Count; i++)
        {
            string name = i == 0 ? groupName : $"{groupName} Or {i}";
            PrintEntry(5, CobolName(name), $"REDEFINES {CobolName(DetailGroup)}");
            PrintFields(10, layers[i], start, end);
        }
    }

    private void PrintFields(int level, IEnumerable<LayoutField> fields, int start, int end)
    {
        int position = start;
        foreach (LayoutField field in fields.Where(field => field.Name.Length > 0).OrderBy(field => field.Position))
        {
            PrintFiller(level, field.Position - position);
            PrintField(level, field);
            position = field.End + 1;
        }

        PrintFiller(level, end - position);
    }

    private void PrintFiller(int level, int length)
    {
        if (length > 0)
        {
            PrintEntry(level, "FILLER", $"PIC X({length})");
        }
    }

    private void PrintField(int level, LayoutField field)
    {
        string clause = ClauseOf(field);
        bool isOnlyBytes = clause.StartsWith("PIC X", StringComparison.Ordinal);
        bool hasHiddenKind = isOnlyBytes && (field.Codec.IsBinary || field.Codec.NeedsVersion2);

        // A comment gives the details that the picture cannot express.
        if (field.IsOptional || field.Codes.Count > 0 || field.Condition is not null || hasHiddenKind)
        {
            string comment = field.Format.Replace("?", " or blank");
            if (field.Codes.Count is 1 or 2)
            {
                comment += ": " + string.Join(", ", field.Codes.Select(code => $"'{code.Key}' {code.Value}"));
            }

            PrintComment("    " + comment);
        }

        PrintEntry(level, CobolName(field.Name), clause);
    }

    /// <exception cref="NotSupportedException">The field depends on an option of the compiler.</exception>
    private string ClauseOf(LayoutField field)
    {
        string kind = field.Codec.Format.Replace("?", "");
        string[] words = kind.Split(' ');
        if (words.Contains("little") || words.Contains("comma"))
        {
            throw new NotSupportedException(
                $"{layout.Name} cannot be printed as a copybook: {field.Name} is {kind}, "
                    + "which only an option of the compiler can say. A layout file can hold it."
            );
        }

        bool isShort = field.Length == sizeof(float);
        return kind switch
        {
            "float" => isShort ? "COMP-1" : "COMP-2",
            "float ieee" => isShort ? "FLOAT-SHORT" : "FLOAT-LONG",
            _ => "PIC " + field.Codec.Picture(field.Length),
        };
    }

    /// <summary>The unique COBOL name of a field or group.</summary>
    private string CobolName(string name)
    {
        if (_cobolNames.TryGetValue(name, out string? known))
        {
            return known;
        }

        string shortened = PrefixAndShorten(name);
        string candidate = Truncate(shortened, MaxNameLength).TrimEnd('-');
        for (int number = 2; _cobolNames.ContainsValue(candidate); number++)
        {
            string suffix = $"-{number}";
            candidate = Truncate(shortened, MaxNameLength - suffix.Length).TrimEnd('-') + suffix;
        }

        _cobolNames[name] = candidate;
        return candidate;
    }

    /// <summary>
    /// Puts the layout's name first, so that a name such as STATUS is not a reserved word. The longest parts are then
    /// shortened until the name fits or every part has one character.
    /// </summary>
    private string PrefixAndShorten(string name)
    {
        string prefix = Truncate(string.Concat(SplitName(layout.Name)), MaxPrefixLength);
        string[] parts = SplitName(name);
        string Join(int maxPartLength)
        {
            IEnumerable<string> shortened = parts.Select(part => Truncate(part, maxPartLength));
            return string.Join("-", shortened.Prepend(prefix)).Trim('-');
        }

        for (int maxPartLength = MaxNameLength; maxPartLength > 1; maxPartLength--)
        {
            string joined = Join(maxPartLength);
            if (joined.Length <= MaxNameLength)
            {
                return joined;
            }
        }

        return Join(1);
    }

    private void PrintEntry(int level, string name, string? clause = null)
    {
        string indent = new(' ', 7 + (level / 5 * 4));
        string head = $"{indent}{level:00}  {name}";
        string tail = $"{clause}.";
        int tailColumn = 0;
        if (clause is not null)
        {
            int preferredColumn = Math.Min(ClauseColumn, LastColumn - tail.Length);
            tailColumn = Math.Max(preferredColumn, head.Length + 1);
        }

        if (tailColumn + tail.Length <= LastColumn)
        {
            PrintLine(head.PadRight(tailColumn) + tail);
        }
        else
        {
            PrintLine(head);
            PrintLine(tail.PadLeft(LastColumn));
        }
    }

    private void PrintComment(string text)
    {
        string line = $"      * {MessageText.Escape(text)}";
        PrintLine(Truncate(line, LastColumn).TrimEnd());
    }

    private void PrintLine(string line) => _text.Append(line).Append('\n');
}
