using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.Tool;

/// <summary>The layout that a guide's table states, with notes on what it leaves open or contradicts.</summary>
internal sealed partial class GuideLayout
{
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly bool _hasRanges;
    private readonly bool _hasPictures;
    private GuideRow? _furthest;
    private int _end;

    public GuideLayout(GuideTable table, string name)
    {
        Notes = [.. table.Notes];
        GuideRow[] rows = [.. table.Rows.OrderBy(row => row.Start)];
        _hasRanges = Array.Exists(rows, row => row.HasRange);
        _hasPictures = Array.Exists(rows, row => GuideKind.Of(row).PictureLength is not null);
        int shift = rows[0].Start == 0 ? 1 : 0;
        if (shift == 1)
        {
            Note(rows[0], NoteLevel.Warning, "the table counts from 0, so 1 was added to each position.");
        }

        foreach (GuideRow row in rows)
        {
            Add(row with { Start = row.Start + shift, End = row.End + shift });
        }

        Notes = [.. Notes.OrderBy(note => note.Line)];
        Definition = new()
        {
            Name = Identifier(name, whenEmpty: "Layout").ToUpperInvariant(),
            RecordLength = _end,
            Fields = [.. Fields.OrderBy(entry => entry.Line).Select(entry => entry.Field)],
        };
    }

    public LayoutDefinition Definition { get; }

    public List<(int Line, FieldDefinition Field)> Fields { get; } = [];

    public List<GuideNote> Notes { get; }

    private static string Identifier(string text, string whenEmpty)
    {
        static string Capitalize(string word) =>
            char.ToUpperInvariant(word[0]) + (word.Any(char.IsLower) ? word[1..] : word[1..].ToLowerInvariant());

        string plain = Apostrophe().Replace(text, "").Replace("#", " Number ", StringComparison.Ordinal);
        string name = string.Concat(Word().Matches(plain).Select(word => Capitalize(word.Value)));
        return name.Length > 0 && char.IsLetter(name[0]) ? name : whenEmpty + name;
    }

    private void Add(GuideRow row)
    {
        GuideKind kind = GuideKind.Of(row);
        int length = LengthOf(row, kind);
        CheckPlace(row, length);
        if (Filler().IsMatch(row.Name))
        {
            Note(row, NoteLevel.Comment, $"'{row.Name}' at {row.Start}-{row.Start + length - 1} is left out.");
            return;
        }

        FieldDefinition field = new()
        {
            Name = UniqueName(row),
            Position = row.Start,
            Length = length,
            Kind = kind.Kind ?? "text",
            Description = row.Description.Length > 0 ? row.Description : null,
        };
        Fields.Add((row.Line, field));
        NoteWhatIsOpen(row, kind);
    }

    private int LengthOf(GuideRow row, GuideKind kind)
    {
        int? span = row.End - row.Start + 1;

        // Among ranges a position alone is one byte, and among pictures so is a symbol alone.
        bool isOneByte = _hasRanges || (_hasPictures && row.Format.ToUpperInvariant() is "X" or "A" or "9");
        int length = row.Length
            ?? span
            ?? kind.PictureLength
            ?? (isOneByte ? 1 : (int?)null)
            ?? throw TextRows.Error(row.Line, $"'{row.Name}' has no length, end or picture. Add one.");
        if (length < 1)
        {
            throw TextRows.Error(row.Line, $"'{row.Name}' has the length 0, or ends before it starts.");
        }

        if (span is not null && span != length)
        {
            Note(row, NoteLevel.Error, $"'{row.Name}' has the length {length}, but its start and end give {span}.");
        }

        if (kind.PictureLength is { } taken && taken != length)
        {
            Note(row, NoteLevel.Error, $"'{row.Name}' has the length {length}, but {kind.Kind} takes {taken}.");
        }

        return length;
    }

    private void CheckPlace(GuideRow row, int length)
    {
        if (row.Start > _end + 1)
        {
            Note(row, NoteLevel.Warning, $"there is a gap at {_end + 1}-{row.Start - 1}, before '{row.Name}'.");
        }
        else if (row.Start <= _end)
        {
            Note(
                row,
                NoteLevel.Error,
                $"'{row.Name}' starts at {row.Start} and overlaps '{_furthest!.Name}' of line {_furthest.Line}, "
                    + $"which ends at {_end}. Correct it, or remove the row of a group or of another record type."
            );
        }

        if (row.Start + length - 1 > _end)
        {
            _end = row.Start + length - 1;
            _furthest = row;
        }
    }

    private string UniqueName(GuideRow row)
    {
        string wanted = Identifier(row.Name, whenEmpty: "Field");
        string name = wanted;
        for (int number = 2; !_names.Add(name); number++)
        {
            name = wanted + number;
        }

        if (name != wanted || row.Name.Length == 0)
        {
            Note(row, NoteLevel.Warning, $"the name '{row.Name}' is empty or taken, so the field is {name}.");
        }

        return name;
    }

    private void NoteWhatIsOpen(GuideRow row, GuideKind kind)
    {
        string format = $"{row.Picture} {row.Format}".Trim();
        string words = $"{row.Name} {row.Description}";
        if (kind.Kind is null)
        {
            string reason = format.Length == 0 ? "no format" : $"the format '{format}', which is not known";
            Note(row, NoteLevel.Warning, $"'{row.Name}' has {reason}. It is text until you give it a kind.");
        }

        if (DateWords().IsMatch(words))
        {
            Note(row, NoteLevel.Comment, "this may be a date. If so, give it a kind such as \"date ccyymmdd\".");
        }

        bool hasScale = kind.Kind?.Contains('V', StringComparison.Ordinal) == true;
        if (!hasScale && (row.Decimals > 0 || DecimalWords().IsMatch(words)))
        {
            Note(row, NoteLevel.Warning, "this may have decimals. If so, give it a kind such as \"digits V2\".");
        }

        if (hasScale && kind.PictureLength is not null && row.Decimals is { } decimals && decimals != kind.PictureScale)
        {
            Note(
                row,
                NoteLevel.Error,
                $"'{row.Name}' has {decimals} decimals, but {kind.Kind} has {kind.PictureScale}."
            );
        }

        if (kind.Kind is "digits" && SignWords().IsMatch(words))
        {
            Note(row, NoteLevel.Comment, "this may have a sign. If so, give it a kind such as \"signed\".");
        }

        if (kind is { Kind: "binary" or "signed", PictureLength: null })
        {
            Note(row, NoteLevel.Comment, $"'{format}' does not say how a sign is stored. Check the kind.");
        }
    }

    private void Note(GuideRow row, NoteLevel level, string text) => Notes.Add(new(row.Line, level, text));

    [GeneratedRegex(@"[\p{L}\p{M}0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"['\u2019]")]
    private static partial Regex Apostrophe();

    [GeneratedRegex(
        @"^\W*((dtc )?filler|reserved|unused|not used|(reserved )?(for )?future use)[\W\d_]*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Filler();

    [GeneratedRegex(
        @"(\b|_)(dates?|dt|julian)(\b|_)|(?-i:Date)|yy\W?(mm|ddd)|(dd|mm)\W?(cc|yy)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DateWords();

    [GeneratedRegex(@"decimal|\b(dec|dp|implied|cents|places)\b|[9)][v.]9|\$c", RegexOptions.IgnoreCase)]
    private static partial Regex DecimalWords();

    [GeneratedRegex(@"\b(sign|signed|negative|overpunch\w*)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SignWords();
}
