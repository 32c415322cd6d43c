using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>Puts the tokens of a member in place of each COPY statement, with its REPLACING done.</summary>
/// <param name="readMember">
/// Gives the lines of a member, or null if there is none. It is null if there is no folder to look in.
/// </param>
/// <param name="formats">The source format of each member. A member that is not listed is added, as free.</param>
internal sealed class CopyStatements(Func<string, string[]?>? readMember, Dictionary<string, SourceFormat> formats)
{
    private const int MaxDepth = 16;
    private const int MaxTokens = 1_000_000;
    private const string Delimiter = "==";

    private int _tokenCount;

    // The member that was read last, in which an error most likely lies.
    private string? _lastMember;

    /// <summary>Gives the member that was read last its next format. Returns false if there is none.</summary>
    public bool TryNextFormat()
    {
        if (_lastMember is null || formats[_lastMember] == SourceFormat.Variable)
        {
            return false;
        }

        formats[_lastMember]++;
        return true;
    }

    /// <summary>
    /// A member's tokens get the line of their COPY statement, since messages name the lines of one file.
    /// </summary>
    public IEnumerable<CobolToken> Expand(IEnumerable<CobolToken> source, int depth = 0)
    {
        using IEnumerator<CobolToken> tokens = source.GetEnumerator();
        string previous = ".";
        while (tokens.MoveNext())
        {
            CobolToken token = tokens.Current;

            // After a level number, COPY may be an item's name.
            bool isStatement = token.UpperText == "COPY" && !(previous.Length <= 2 && previous.All(char.IsDigit));
            previous = isStatement ? "." : token.Text;
            foreach (CobolToken result in isStatement ? Copy(TakeStatement(tokens), token.Line, depth) : [token])
            {
                _lastMember = result.Member ?? _lastMember;
                yield return result;
            }
        }
    }

    /// <summary>
    /// The words after COPY and before its period. The delimiters of pseudo-text are words of their own.
    /// </summary>
    private static Queue<string> TakeStatement(IEnumerator<CobolToken> tokens)
    {
        int line = tokens.Current.Line;
        Queue<string> words = new();
        bool isInPseudoText = false;
        while (tokens.MoveNext())
        {
            string text = tokens.Current.Text;
            if (text == "." && !isInPseudoText)
            {
                return words;
            }

            string[] parts = text[^1] is '\'' or '"' ? [text] : Regex.Split(text, $"({Delimiter})");
            foreach (string part in parts.Where(part => part.Length > 0))
            {
                // A period just before the closing delimiter ends an entry, as one before a blank does.
                bool endsEntry = isInPseudoText && part is [_, .., '.'];
                words.Enqueue(endsEntry ? part[..^1] : part);
                if (endsEntry)
                {
                    words.Enqueue(".");
                }

                isInPseudoText ^= part == Delimiter;
            }
        }

        throw new CcfLayoutException("COPY has no period at its end.", line);
    }

    private static bool TryTake(Queue<string> words, string keyword)
    {
        bool isNext = words.Count > 0 && words.Peek().Equals(keyword, StringComparison.OrdinalIgnoreCase);
        if (isNext)
        {
            words.Dequeue();
        }

        return isNext;
    }

    private static string[] TakeOperand(Queue<string> words)
    {
        if (!TryTake(words, Delimiter))
        {
            return words.Count > 0 ? [words.Dequeue()] : [];
        }

        List<string> text = [];
        while (!TryTake(words, Delimiter))
        {
            text.Add(words.Dequeue());
        }

        return [.. text];
    }

    private static List<Replacement> TakeReplacements(Queue<string> words, int line)
    {
        List<Replacement> replacements = [];
        bool isReplacing = TryTake(words, "REPLACING");
        while (words.Count > 0)
        {
            bool isLeading = TryTake(words, "LEADING");
            bool isTrailing = TryTake(words, "TRAILING");
            string[] old = TakeOperand(words);
            if (!isReplacing || old.Length == 0 || !TryTake(words, "BY") || words.Count == 0)
            {
                throw new CcfLayoutException(
                    "COPY needs a member, and may go on with REPLACING ==OLD== BY ==NEW==.",
                    line
                );
            }

            replacements.Add(new(old, TakeOperand(words), isLeading, isTrailing));
        }

        return replacements;
    }

    /// <summary>A word may have several tags, but only the first LEADING or TRAILING that fits is applied.</summary>
    private static string ReplaceParts(string word, List<Replacement> replacements)
    {
        foreach (Replacement replacement in replacements)
        {
            string replaced = replacement.ReplacePart(word);
            if (replaced != word && (replacement.IsLeading || replacement.IsTrailing))
            {
                return replaced;
            }

            word = replaced;
        }

        return word;
    }

    private List<CobolToken> Copy(Queue<string> words, int line, int depth)
    {
        string member = words.Count > 0 ? words.Dequeue().Trim('\'', '"') : "";

        // A library's name means nothing here, since members come from one folder.
        if (TryTake(words, "OF") || TryTake(words, "IN"))
        {
            TakeOperand(words);
        }

        TryTake(words, "SUPPRESS");
        List<Replacement> replacements = TakeReplacements(words, line);
        CobolToken[] source = ReadTokens(member, line, depth);
        string[] copied = Array.ConvertAll(source, token => token.Text);
        List<CobolToken> tokens = [];
        for (int i = 0; i < copied.Length; )
        {
            Replacement? whole = replacements.Find(replacement => replacement.MatchesWordsAt(copied, i));
            string[] result = whole?.New ?? [ReplaceParts(copied[i], replacements)];
            string origin = source[i].Member!;
            tokens.AddRange(
                result.Where(word => word.Length > 0).Select(word => new CobolToken(word, line) { Member = origin })
            );
            i += whole?.Old.Length ?? 1;
            _tokenCount += result.Length;
            if (_tokenCount > MaxTokens || Array.Exists(result, word => word.Length > RecordLimits.MaxLength))
            {
                throw new CcfLayoutException(
                    $"COPY brings in more than {MessageText.Count(MaxTokens, "word")}, or a word that is too long.",
                    line
                );
            }
        }

        return tokens;
    }

    private CobolToken[] ReadTokens(string member, int line, int depth)
    {
        _tokenCount += MaxTokens / 10_000;
        if (depth >= MaxDepth || _tokenCount > MaxTokens)
        {
            throw new CcfLayoutException(
                $"COPY is nested more than {MaxDepth} deep, or used too often. {member} probably copies itself.",
                line
            );
        }

        if (readMember is null)
        {
            throw new CcfLayoutException(
                $"COPY {member} needs the copybook's folder. Use RecordLayout.FromFile, or set CopybookOptions.File.",
                line
            );
        }

        string[] lines = readMember(member)
            ?? throw new CcfLayoutException(
                $"COPY names {MessageText.Quote(member)}, which is not in the copybook's own folder.",
                line
            );
        if (!formats.TryGetValue(member, out SourceFormat format))
        {
            formats.Add(member, SourceFormat.Free);
        }

        try
        {
            _lastMember = member;
            IEnumerable<CobolToken> tokens = CopybookTokens.Read(lines, format);
            return [.. Expand(tokens.Select(token => token with { Member = member }), depth + 1)];
        }
        catch (CcfLayoutException error)
        {
            throw new CcfLayoutException(depth == 0 ? $"in the member {member}, {error.Reason}" : error.Reason, line);
        }
    }

    private sealed record Replacement(string[] Old, string[] New, bool IsLeading, bool IsTrailing)
    {
        private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

        public bool MatchesWordsAt(string[] words, int index) =>
            index + Old.Length <= words.Length
            && Enumerable.Range(0, Old.Length).All(i => words[index + i].Equals(Old[i], AnyCase));

        /// <summary>
        /// Colons and parentheses separate words in COBOL, so a tag between them is replaced inside a name or picture.
        /// </summary>
        public string ReplacePart(string word)
        {
            if (Old is not [string old] || New.Length > 1 || word[^Math.Min(word.Length, 1)..] is "'" or "\"")
            {
                return word;
            }

            string text = string.Concat(New);
            if (IsLeading)
            {
                return word.StartsWith(old, AnyCase) ? text + word[old.Length..] : word;
            }

            if (IsTrailing)
            {
                return word.EndsWith(old, AnyCase) ? word[..^old.Length] + text : word;
            }

            string escaped = Regex.Escape(old);
            bool isTag = old is [':', .., ':'] or ['(', .., ')'];
            return Regex.Replace(
                word,
                isTag ? escaped : $@"(?<=[(:]){escaped}(?=[):])",
                _ => text,
                RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
            );
        }
    }
}
