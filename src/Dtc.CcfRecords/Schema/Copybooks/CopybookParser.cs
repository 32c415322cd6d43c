using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>
/// Step 2 of reading a copybook: parses each data description entry (a level number, a name, clauses and a period) into
/// a <see cref="CobolItem"/>, and nests the items by level. The root has level 0, and the 01 levels are its children.
/// </summary>
internal sealed class CopybookParser(IEnumerable<CobolToken> tokens)
{
    // Text in quotes with an optional prefix, such as X'00'. The tokenizer has checked the closing quote.
    private const string QuotedLiteral = """[A-Z]{0,2}['"].*""";

    // A number such as -1, .5 or 1.5E+3. The value is never used, so the check is loose.
    private const string NumericLiteral = "[-+]?[.,]?[0-9][0-9.E+-]*";

    // ZERO, SPACE, HIGH-VALUE, LOW-VALUE, QUOTE, NULL and their plurals.
    private const string FigurativeConstant = "ZEROE?S?|SPACES?|(HIGH|LOW)-VALUES?|QUOTES?|NULLS?";

    // COMP-x or COMPUTATIONAL-x, including those that are not supported, such as COMP-9.
    private const string ComputationalUsage = "^COMP(UTATIONAL)?-.$";

    // One or more literals, because a list with no blanks, such as 1,2,3, is one token. The atomic group (?>...)
    // prevents exponential backtracking.
    private static readonly Regex LiteralPattern = new(
        $"^(?>({QuotedLiteral}|{NumericLiteral}|{FigurativeConstant}),?)+$"
    );

    private static readonly string[] ClauseKeywords =
    [
        "PIC",
        "PICTURE",
        "REDEFINES",
        "USAGE",
        "GROUP-USAGE",
        "OCCURS",
        "VALUE",
        "VALUES",
        "SIGN",
        "LEADING",
        "TRAILING",
        "SYNC",
        "SYNCHRONIZED",
        "JUST",
        "JUSTIFIED",
        "BLANK",
        "INDEXED",
        "ASCENDING",
        "DESCENDING",
    ];

    private readonly IEnumerator<CobolToken> _tokens = tokens.GetEnumerator();
    private readonly CobolConstants _constants = new();

    // The next token to take. Its text is empty at the end of the copybook.
    private CobolToken _token = new("", 1);

    // The item that a level 88 belongs to.
    private CobolItem? _lastItem;

    /// <summary>How far parsing has got, for comparing source formats. It grows with each line and token.</summary>
    public int Progress { get; private set; }

    private bool IsAtEnd => _token.Text.Length == 0;

    private bool IsAtUsage => CobolType.IsUsage(_token.UpperText);

    private bool IsAtSignPosition => _token.UpperText is "LEADING" or "TRAILING";

    private bool IsAtClauseOrEntryEnd =>
        IsAtEnd || _token.Text == "." || ClauseKeywords.Contains(_token.UpperText) || IsAtUsage;

    public CobolItem Parse()
    {
        CobolItem root = new(level: 0, name: null, line: 1);
        CobolItem previous = root;

        // Load the first token.
        Take();
        while (!IsAtEnd)
        {
            if (TryTake("."))
            {
                continue;
            }

            CobolItem? item = ParseEntry();
            if (item is null)
            {
                continue;
            }

            // A copybook that starts below level 01 describes the inside of one record.
            if (previous == root && item.Level > 1)
            {
                previous = new(level: 1, name: null, item.Line);
                AddToGroup(previous, root);
            }

            CobolItem group = previous.SelfAndAncestors.First(candidate => candidate.Level < item.Level);
            AddToGroup(item, group);
            previous = item;
        }

        if (root.Children.Count == 0)
        {
            throw new CcfLayoutException("The copybook declares no item.");
        }

        return root;
    }

    private static void AddToGroup(CobolItem item, CobolItem group)
    {
        bool IsRedefined(CobolItem other) =>
            string.Equals(item.Redefines, other.Name ?? "FILLER", StringComparison.OrdinalIgnoreCase);

        List<CobolItem> previousAlternatives = group.Children.Count > 0 ? group.Children[^1].Alternatives : [];
        if (item.Level > 1 && item.Redefines is not null && !previousAlternatives.Exists(IsRedefined))
        {
            throw item.Error($"redefines {item.Redefines}, which is not the item before it at its level");
        }

        // All 01 levels describe the same bytes, even without REDEFINES.
        bool sharesBytes = item.Level == 1 || item.Redefines is not null;
        item.Alternatives = sharesBytes ? previousAlternatives : [];
        item.Alternatives.Add(item);
        item.Parent = group;
        group.Children.Add(item);
        if (item.Alternatives.Count > SchemaLimits.Choices)
        {
            throw item.Error($"is one of more than {SchemaLimits.Choices} items that share their bytes");
        }
    }

    /// <summary>Returns null for what takes no bytes of a record, such as a header, a constant or a level 88.</summary>
    private CobolItem? ParseEntry()
    {
        int line = _token.Line;
        if (TrySkipHeader())
        {
            return null;
        }

        int level = TakeLevelNumber();
        if (level is 66 or 88)
        {
            ConditionName condition = new(TakeName(), []);
            ParseRenamesOrValues(level, condition.Values);
            _lastItem?.Conditions.AddRange(level == 88 ? [condition] : []);
            return null;
        }

        (string? name, string? firstKeyword) = TakeEntryName();
        if (name is not null && (level == 78 || (level == 1 && TryTake("CONSTANT"))))
        {
            _constants.Define(
                name,
                [
                    .. TakeRestOfEntry()
                        .SkipWhile(word => word.UpperText is "VALUE" or "IS" or "GLOBAL" or "AS")
                        .Select(word => word.Text),
                ]
            );
            return null;
        }

        _lastItem = new(level, name, line);
        ParseClauses(_lastItem, firstKeyword);
        return level is 77 or 78 ? null : _lastItem;
    }

    /// <summary>Skips a division's or section's header, a file description, or an SQL declaration.</summary>
    private bool TrySkipHeader()
    {
        if (TryTake("EXEC"))
        {
            SkipSqlDeclaration();
            return true;
        }

        if (TryTake("FD", "SD"))
        {
            TakeRestOfEntry();
            return true;
        }

        if (!TryTake("DATA", "FILE", "WORKING-STORAGE", "LOCAL-STORAGE", "LINKAGE"))
        {
            return false;
        }

        return TryTake("DIVISION", "SECTION") ? true : throw Expected("DIVISION or SECTION");
    }

    /// <summary>Takes the words up to the period.</summary>
    private List<CobolToken> TakeRestOfEntry()
    {
        List<CobolToken> words = [];
        while (!TryTake("."))
        {
            // A picture here shows that a period is missing, and that the next entry would be lost.
            if (IsAtEnd || _token.UpperText is "PIC" or "PICTURE")
            {
                throw Expected("the period of the entry before");
            }

            words.Add(Take());
        }

        return words;
    }

    /// <summary>Skips the table declaration that Db2's DCLGEN writes before the record.</summary>
    private void SkipSqlDeclaration()
    {
        if (!TryTake("SQL") || !TryTake("DECLARE"))
        {
            throw Expected("EXEC SQL DECLARE");
        }

        while (!TryTake("END-EXEC"))
        {
            if (IsAtEnd)
            {
                throw Expected("END-EXEC");
            }

            Take();
        }
    }

    private int TakeLevelNumber()
    {
        bool isLevel = _token.Text.Length <= 2 && PeekNumber() is (>= 1 and <= 49) or 66 or 77 or 78 or 88;
        if (!isLevel)
        {
            throw Expected("a level number");
        }

        return TakeNumber();
    }

    /// <summary>
    /// The name is optional and may be a keyword, so only the token after a keyword shows which it is. If the token
    /// taken turns out to begin a clause, it is returned as <c>Keyword</c>.
    /// </summary>
    private (string? Name, string? Keyword) TakeEntryName()
    {
        if (_token.Text == "." || TryTake("FILLER"))
        {
            return (null, null);
        }

        if (!IsAtClauseOrEntryEnd)
        {
            return (TakeName(), null);
        }

        CobolToken first = Take();

        // COMP-1 and COMP-2 need no picture, so they may be all that an item with no name has.
        bool takesPicture =
            CobolType.IsUsage(first.UpperText) && new CobolType { UsageName = first.UpperText }.LengthOfUsage is null;
        if (
            first.UpperText.StartsWith("COMP", StringComparison.Ordinal)
            && CobolType.IsUsage(first.UpperText)
            && !takesPicture
        )
        {
            return (null, first.UpperText);
        }

        if (takesPicture && first.UpperText is not ("DISPLAY" or "NATIONAL" or "UTF-8"))
        {
            throw new CcfLayoutException(
                $"{first.Text} may be the item's name or its usage. Rename it, or put FILLER before it.",
                first.Line
            );
        }

        // In USAGE COMP and SIGN LEADING, the second keyword does not begin a new clause.
        bool continuesClause =
            (first.UpperText is "USAGE" or "GROUP-USAGE" && IsAtUsage)
            || (first.UpperText == "SIGN" && IsAtSignPosition);
        if (IsAtClauseOrEntryEnd && !continuesClause)
        {
            return (first.Text, null);
        }

        return (null, first.UpperText);
    }

    /// <summary>Parses up to and including the period. The first keyword may have been taken already.</summary>
    private void ParseClauses(CobolItem item, string? takenKeyword)
    {
        HashSet<string> seenClauses = [];
        while (takenKeyword is not null || !TryTake("."))
        {
            string keyword = takenKeyword ?? TakeClauseKeyword(item);
            takenKeyword = null;

            string? clause = ParseClause(keyword, item);
            if (clause is not null && !seenClauses.Add(clause))
            {
                throw item.Error($"has {clause} twice. A period is probably missing");
            }
        }
    }

    private string TakeClauseKeyword(CobolItem item)
    {
        // A number here is the level of the next entry.
        if (IsAtEnd || PeekNumber() is not null)
        {
            throw item.Error(
                "has no period at its end. The copybook may have been cut, or the period stands past column 72"
            );
        }

        bool isKnown = IsAtClauseOrEntryEnd || _token.UpperText is "IS" or "EXTERNAL" or "GLOBAL" or "VOLATILE";
        if (!isKnown)
        {
            throw Unsupported();
        }

        return Take().UpperText;
    }

    /// <summary>Parses what follows a keyword. Returns the clause's name, or null if it may be repeated.</summary>
    private string? ParseClause(string keyword, CobolItem item)
    {
        switch (keyword)
        {
            case "PIC" or "PICTURE":
                TryTake("IS");
                TakePicture(item);
                return "PICTURE";
            case "REDEFINES":
                item.Redefines = TakeName();
                return keyword;
            case "USAGE" or "GROUP-USAGE":
                // USAGE IS is optional, so the usage after it is parsed as a clause of its own.
                TryTake("IS");
                if (!IsAtUsage)
                {
                    throw Unsupported();
                }

                return null;
            case "SIGN":
                // SIGN IS is optional too.
                TryTake("IS");
                if (!IsAtSignPosition)
                {
                    throw Expected("LEADING or TRAILING");
                }

                return null;
            case "LEADING" or "TRAILING":
                bool isSeparate = TryTake("SEPARATE");
                TryTake("CHARACTER");
                item.Type = item.Type with { Sign = (IsLeading: keyword == "LEADING", IsSeparate: isSeparate) };
                return "SIGN";
            case "OCCURS":
                ParseOccurs(item);
                return keyword;
            case "ASCENDING" or "DESCENDING" or "INDEXED":
                SkipKeyOrIndexNames();
                return null;
            case "SYNC" or "SYNCHRONIZED":
                item.IsSynchronized = true;
                TryTake("LEFT", "RIGHT");
                return null;
            case "JUST" or "JUSTIFIED":
                TryTake("LEFT", "RIGHT");
                return null;
            case "BLANK":
                TryTake("WHEN");
                if (!TryTake("ZERO", "ZEROS", "ZEROES"))
                {
                    throw Expected("ZERO");
                }

                item.Type = item.Type with { IsBlankWhenZero = true };
                return keyword;
            case "VALUE" or "VALUES":
                TryTake("IS", "ARE");
                TakeLiteral();
                return "VALUE";
            case "IS" or "EXTERNAL" or "GLOBAL" or "VOLATILE":
                return null;
            default:
                if (!CobolType.IsUsage(keyword))
                {
                    throw Expected("a name or a clause");
                }

                TryTake("SIGNED");
                item.Type = item.Type with { UsageName = keyword, IsUnsigned = TryTake("UNSIGNED") };
                return "USAGE";
        }
    }

    private void TakePicture(CobolItem item)
    {
        RequireKnownConstants();
        string text = _constants.InPicture(_token.Text);
        CobolPicture? picture = CobolPicture.Parse(text);
        item.IsTooLong =
            picture is null
            && Regex.IsMatch(
                text,
                @"^[XANG]\(0*[1-9][0-9]{4,}\)$",
                RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
            );
        if (picture?.IsWellFormed != true && !item.IsTooLong)
        {
            throw Expected($"a supported picture of up to {RecordLimits.MaxLength} characters or 38 digits");
        }

        Take();
        item.Type = item.Type with { Picture = picture };
    }

    /// <summary>Parses the rest of <c>OCCURS min [TO max] [TIMES] [DEPENDING [ON] name]</c>.</summary>
    private void ParseOccurs(CobolItem item)
    {
        int minCount = TakeNumber();
        bool hasRange = TryTake("TO");
        item.Occurs = hasRange ? TakeNumber() : minCount;
        TryTake("TIMES");
        if (TryTake("DEPENDING"))
        {
            TryTake("ON");
            item.DependingOn = TakeQualifiedName();
        }

        if (item.Occurs < Math.Max(minCount, 1) || (hasRange && item.DependingOn is null))
        {
            throw item.Error("needs OCCURS with a count of at least 1, or with a range and DEPENDING ON");
        }
    }

    /// <summary>
    /// Skips the rest of ASCENDING KEY, DESCENDING KEY or INDEXED BY. It stops at an unsupported usage too, so that
    /// the usage is reported and not skipped as a name.
    /// </summary>
    private void SkipKeyOrIndexNames()
    {
        do
        {
            if (!_token.Text.Any(char.IsLetter))
            {
                throw Expected("a name");
            }

            Take();
        } while (!IsAtClauseOrEntryEnd && PeekNumber() is null && !Regex.IsMatch(_token.UpperText, ComputationalUsage));
    }

    /// <summary>Parses what follows the name of a level 66 or 88 entry, including the period.</summary>
    private void ParseRenamesOrValues(int level, List<(string First, string? Last)> values)
    {
        bool isRenames = level == 66;
        bool isFalseValue = false;
        bool hasKeyword = isRenames ? TryTake("RENAMES") : TryTake("VALUE", "VALUES");
        if (!hasKeyword)
        {
            throw Expected(isRenames ? "RENAMES" : "VALUE");
        }

        do
        {
            bool endsRange = false;
            while (_token.UpperText is "IS" or "ARE" or "THRU" or "THROUGH" or "WHEN" or "SET" or "TO" or "FALSE")
            {
                endsRange |= _token.UpperText is "THRU" or "THROUGH";
                isFalseValue |= Take().UpperText == "FALSE";
            }

            string literal = isRenames && PeekNumber() is null ? TakeQualifiedName() : TakeLiteral();

            // A list with no blanks, such as 1,2,3, is one token.
            Queue<string> parts = new(
                literal[^1] is '\'' or '"' ? [literal] : literal.Split([','], StringSplitOptions.RemoveEmptyEntries)
            );
            if (endsRange && values.Count > 0 && parts.Count > 0)
            {
                values[^1] = (values[^1].First, parts.Dequeue());
            }

            values.AddRange(isFalseValue ? [] : parts.Select(part => (part, (string?)null)));
        } while (!TryTake("."));
    }

    /// <summary>
    /// Takes a literal or the name of a constant, which the copybook need not define. Several that are concatenated, or one
    /// after ALL, are returned as text that no choice accepts.
    /// </summary>
    private string TakeLiteral()
    {
        List<string> words = [];
        do
        {
            words.AddRange(TryTake("ALL") ? ["ALL"] : []);
            if (LiteralPattern.IsMatch(_token.UpperText))
            {
                words.Add(Take().Text);
            }
            else if (!IsAtClauseOrEntryEnd && char.IsLetter(_token.Text[0]))
            {
                words.Add(_constants.LiteralOf(TakeQualifiedName()));
            }
            else
            {
                throw Expected("a literal or a period");
            }
        } while (TryTake("&"));

        return words.Count == 1 ? words[0] : $"({string.Join(" ", words)})";
    }

    /// <summary>Takes a name such as <c>ITEM OF GROUP</c>, and returns it as <c>GROUP.ITEM</c>.</summary>
    private string TakeQualifiedName()
    {
        string name = TakeName();
        while (TryTake("OF", "IN") && name.Length <= SchemaLimits.NameLength)
        {
            name = $"{TakeName()}.{name}";
        }

        return name;
    }

    private string TakeName()
    {
        bool isName =
            _token.Text.Length <= SchemaLimits.NameLength
            && _token.Text.Any(char.IsLetter)
            && _token.Text.All(c => char.IsLetterOrDigit(c) || "-_:#@$".Contains(c));
        if (!isName)
        {
            throw Expected("a name");
        }

        return Take().Text;
    }

    private int? PeekNumber() =>
        int.TryParse(_token.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private int TakeNumber()
    {
        RequireKnownConstants();
        int number = _constants.Find(_token.Text)
            ?? throw Expected("a whole number of up to 9 digits, or a constant of this copybook that is one,");
        Take();
        return number;
    }

    private void RequireKnownConstants()
    {
        if (_constants.FindUnknown(_token.Text) is { } name)
        {
            throw new CcfLayoutException(
                $"The constant {name} is not a whole number, or a plain sum or product of those. "
                    + "Write its value in its place.",
                _token.Line
            );
        }
    }

    /// <summary>Takes the next token if it is one of these.</summary>
    private bool TryTake(params string[] candidates)
    {
        if (!candidates.Contains(_token.UpperText))
        {
            return false;
        }

        // A token has line 0 if it is on a continuation line with no line before it, which is not valid.
        CobolToken taken = Take();
        return taken.Line > 0;
    }

    private CobolToken Take()
    {
        const int ProgressPerLine = 1000;
        const int MaxCountedLine = 100_000;

        CobolToken taken = _token;
        _token = _tokens.MoveNext() ? _tokens.Current : new("", taken.Line);
        int progressAtLineStart = Math.Min(taken.Line, MaxCountedLine) * ProgressPerLine;
        Progress = Math.Max(Progress + 1, progressAtLineStart);
        return taken;
    }

    private CcfLayoutException Expected(string what)
    {
        string found = IsAtEnd ? "the copybook ends" : $"there is {MessageText.Quote(_token.Text)}";
        return new($"{what} was expected, but {found}.{LayoutText.Hint(_token.Text)}", _token.Line);
    }

    private CcfLayoutException Unsupported() =>
        new(
            $"{MessageText.Quote(_token.Text)} is not a supported clause or usage. "
                + "Write PIC X with the item's length in its place, and give it the kind "
                + $"hex.{LayoutText.Hint(_token.Text)}",
            _token.Line
        );
}
