using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>The grammar of data description entries. It gives a tree whose root holds the 01 levels.</summary>
internal sealed class CopybookParser(IEnumerable<CobolToken> tokens)
{
    private static readonly Dictionary<string, CobolUsage> Usages = ListUsages();

    private static readonly string[] ClauseWords =
        "PIC PICTURE REDEFINES USAGE OCCURS VALUE VALUES SIGN LEADING TRAILING SYNC SYNCHRONIZED JUST JUSTIFIED BLANK INDEXED ASCENDING DESCENDING".Split(
            ' '
        );

    private static readonly Regex Literal = new(
        """^(?>([A-Z]{0,2}['"].*|[-+]?[.,]?[0-9][0-9.E+-]*|ZEROE?S?|SPACES?|(HIGH|LOW)-VALUES?|QUOTES?|NULLS?),?)+$"""
    );

    private readonly IEnumerator<CobolToken> _tokens = tokens.GetEnumerator();
    private CobolToken _token = new("", 1);

    /// <summary>How far parsing has come: the line, and then the tokens.</summary>
    public int Progress { get; private set; }

    private bool IsAtClause =>
        _token.Word is "." or "" || ClauseWords.Contains(_token.Word) || Usages.ContainsKey(_token.Word);

    public CobolItem Parse()
    {
        CobolItem root = new(0, null, 1),
            last = root;
        for (Take(); _token.Text.Length > 0; )
        {
            if (!TryTake(".") && ParseEntry() is ({ } item, var redefined))
            {
                // A copybook that starts below level 01 is the inside of one record.
                last = last == root && item.Level > 1 ? Attach(new(1, null, item.Line), root, null) : last;
                last = Attach(item, last.Path.First(group => group.Level < item.Level), redefined);
            }
        }

        return root.Children.Count > 0 ? root : throw new CcfLayoutException("The copybook declares no item.");
    }

    private static CobolItem Attach(CobolItem item, CobolItem group, string? redefined)
    {
        List<CobolItem> before = group.Children.Count > 0 ? group.Children[^1].Alternatives : [];
        if (
            item.Level > 1
            && redefined is not null
            && !before.Exists(other => redefined.Equals(other.Name ?? "FILLER", StringComparison.OrdinalIgnoreCase))
        )
        {
            throw item.Mistake($"redefines {redefined}, which is not the item before it at its level");
        }

        (item.Parent, item.Alternatives) = (group, item.Level == 1 || redefined is not null ? before : []);
        item.Alternatives.Add(item);
        group.Children.Add(item);
        return item.Alternatives.Count <= SchemaLimits.Choices
            ? item
            : throw item.Mistake($"is one of more than {SchemaLimits.Choices} items that share their bytes");
    }

    private static Dictionary<string, CobolUsage> ListUsages()
    {
        Dictionary<string, CobolUsage> usages = new()
        {
            ["DISPLAY"] = CobolUsage.Display,
            ["BINARY"] = CobolUsage.Binary,
            ["PACKED-DECIMAL"] = CobolUsage.Packed,
        };
        foreach (string word in new[] { "COMP", "COMPUTATIONAL" })
        {
            (usages[word], usages[word + "-4"], usages[word + "-5"], usages[word + "-3"]) = (
                CobolUsage.Binary,
                CobolUsage.Binary,
                CobolUsage.Binary,
                CobolUsage.Packed
            );
        }

        return usages;
    }

    /// <summary>The item is null for what takes no bytes of a record: levels 66, 77 and 88, and the table that DCLGEN declares.</summary>
    private (CobolItem? Item, string? Redefined) ParseEntry()
    {
        int line = _token.Line;
        if (_token.Word == "COPY")
        {
            throw new CcfLayoutException("COPY is not supported. Put the other copybook's text in its place.", line);
        }

        if (TryTake("EXEC"))
        {
            _ = TryTake("SQL") && TryTake("DECLARE") ? 0 : throw Expected("EXEC SQL DECLARE");
            while (!TryTake("END-EXEC"))
            {
                _ = _token.Text.Length > 0 ? Take() : throw Expected("END-EXEC");
            }

            return (null, null);
        }

        int level =
            _token.Text.Length <= 2 && NumberAhead() is (>= 1 and <= 49) or 66 or 77 or 88
                ? TakeNumber()
                : throw Expected("a level number");
        if (level is 66 or 88)
        {
            TakeName();
            SkipRenamesOrValues(level);
            return (null, null);
        }

        (string? name, string? clause) = TakeEntryName();
        CobolItem item = new(level, name, line);
        string? redefined = null;
        HashSet<string> seen = [];
        while (clause is not null || !TryTake("."))
        {
            string kind = ParseClause(clause ?? TakeClauseWord(item), item, ref redefined);
            clause =
                seen.Add(kind) || kind.Length == 0
                    ? null
                    : throw item.Mistake($"has {kind} twice. A period is probably missing");
        }

        return (level == 77 ? null : item, redefined);
    }

    /// <summary>The name may be left out, and may be a reserved word. Where it turns out to begin a clause, that word is returned too.</summary>
    private (string? Name, string? Clause) TakeEntryName()
    {
        if (_token.Word == "." || TryTake("FILLER"))
        {
            return (null, null);
        }

        CobolToken first = _token;
        if (!IsAtClause)
        {
            return (TakeName(), null);
        }

        Take();
        if (Usages.TryGetValue(first.Word, out CobolUsage usage) && usage != CobolUsage.Display)
        {
            throw new CcfLayoutException(
                $"{first.Text} may be the item's name or its usage. Rename it, or put FILLER before it.",
                first.Line
            );
        }

        bool takesThisWord =
            first.Word == "USAGE"
                ? Usages.ContainsKey(_token.Word)
                : first.Word == "SIGN" && _token.Word is "LEADING" or "TRAILING";
        return IsAtClause && !takesThisWord ? (first.Text, null) : (null, first.Word);
    }

    private string TakeClauseWord(CobolItem item)
    {
        if (_token.Word.Length == 0 || NumberAhead() is not null)
        {
            throw item.Mistake(
                "has no period at its end. The copybook may have been cut, or the period stands past column 72"
            );
        }

        bool isKnown = IsAtClause || _token.Word is "IS" or "EXTERNAL" or "GLOBAL" or "VOLATILE";
        return isKnown ? Take().Word : throw Unsupported();
    }

    /// <summary>Returns the name of the clause, or nothing if it may come more than once.</summary>
    private string ParseClause(string word, CobolItem item, ref string? redefined)
    {
        switch (word)
        {
            case "PIC" or "PICTURE":
                TryTake("IS");
                item.Picture =
                    CobolPicture.Parse(_token.Text) is { } picture
                    && (picture.IsNumeric || picture.IsText || picture.IsEditedNumber)
                        ? picture
                        : throw Expected(
                            $"a supported picture of up to {RecordLimits.MaxLength} characters or 38 digits"
                        );
                Take();
                return "PICTURE";
            case "REDEFINES":
                redefined = TakeName();
                return word;
            case "USAGE":
                TryTake("IS");
                return Usages.ContainsKey(_token.Word) ? "" : throw Unsupported();
            case "SIGN":
                TryTake("IS");
                return _token.Word is "LEADING" or "TRAILING" ? "" : throw Expected("LEADING or TRAILING");
            case "LEADING" or "TRAILING":
                item.Sign = (word == "LEADING", TryTake("SEPARATE"));
                TryTake("CHARACTER");
                return "SIGN";
            case "OCCURS":
                ParseOccurs(item);
                return word;
            case "ASCENDING" or "DESCENDING" or "INDEXED":
                do
                {
                    _ = _token.Text.Any(char.IsLetter) ? Take() : throw Expected("a name");
                } while (!IsAtClause && NumberAhead() is null && !Regex.IsMatch(_token.Word, "^COMP(UTATIONAL)?-.$"));
                return "";
            case "SYNC" or "SYNCHRONIZED" or "JUST" or "JUSTIFIED":
                item.IsSynchronized |= word[0] == 'S';
                TryTake("LEFT", "RIGHT");
                return "";
            case "BLANK":
                TryTake("WHEN");
                item.IsBlankWhenZero = TryTake("ZERO", "ZEROS", "ZEROES") ? true : throw Expected("ZERO");
                return word;
            case "VALUE" or "VALUES":
                TryTake("IS", "ARE");
                SkipLiteral();
                return "VALUE";
            case "IS" or "EXTERNAL" or "GLOBAL" or "VOLATILE":
                return "";
            default:
                item.Usage = Usages.TryGetValue(word, out CobolUsage usage)
                    ? usage
                    : throw Expected("a name or a clause");
                return "USAGE";
        }
    }

    private void ParseOccurs(CobolItem item)
    {
        int count = TakeNumber();
        bool hasRange = TryTake("TO");
        item.Occurs = hasRange ? TakeNumber() : count;
        TryTake("TIMES");
        if (TryTake("DEPENDING"))
        {
            TryTake("ON");
            item.DependingOn = TakeQualifiedName();
        }

        if (item.Occurs < Math.Max(count, 1) || (hasRange && item.DependingOn is null))
        {
            throw item.Mistake("needs OCCURS with a count of at least 1, or with a range and DEPENDING ON");
        }
    }

    private void SkipRenamesOrValues(int level)
    {
        if (!(level == 66 ? TryTake("RENAMES") : TryTake("VALUE", "VALUES")))
        {
            throw Expected(level == 66 ? "RENAMES" : "VALUE");
        }

        do
        {
            while (TryTake("IS", "ARE", "THRU", "THROUGH", "WHEN", "SET", "TO", "FALSE")) { }
            if (level == 66 && NumberAhead() is null)
            {
                TakeQualifiedName();
            }
            else
            {
                SkipLiteral();
            }
        } while (!TryTake("."));
    }

    private void SkipLiteral()
    {
        do
        {
            TryTake("ALL");
            _ = Literal.IsMatch(_token.Word) ? Take() : throw Expected("a literal or a period");
        } while (TryTake("&"));
    }

    private string TakeQualifiedName()
    {
        string name = TakeName();
        while (TryTake("OF", "IN") && name.Length <= SchemaLimits.NameLength)
        {
            name = $"{TakeName()}.{name}";
        }

        return name;
    }

    private string TakeName() =>
        _token.Text.Length <= SchemaLimits.NameLength
        && _token.Text.Any(char.IsLetter)
        && _token.Text.All(c => char.IsLetterOrDigit(c) || "-_:#@$".Contains(c))
            ? Take().Text
            : throw Expected("a name");

    private int? NumberAhead() =>
        int.TryParse(_token.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private int TakeNumber()
    {
        int number = NumberAhead() ?? throw Expected("a whole number of up to 9 digits");
        Take();
        return number;
    }

    private bool TryTake(params string[] words) => words.Contains(_token.Word) && Take().Line > 0;

    private CobolToken Take()
    {
        CobolToken taken = _token;
        _token = _tokens.MoveNext() ? _tokens.Current : new("", taken.Line);
        Progress = Math.Max(Progress + 1, Math.Min(taken.Line, 100_000) * 1000);
        return taken;
    }

    private CcfLayoutException Expected(string what) =>
        new(
            $"{what} was expected, but {(_token.Text.Length == 0 ? "the copybook ends" : $"there is {MessageText.Quote(_token.Text)}")}.{LayoutText.Hint(_token.Text)}",
            _token.Line
        );

    private CcfLayoutException Unsupported() =>
        new(
            $"{MessageText.Quote(_token.Text)} is no clause or usage that is supported. The usages are DISPLAY, COMP, COMP-3, COMP-4, COMP-5 and BINARY.{LayoutText.Hint(_token.Text)}",
            _token.Line
        );
}
