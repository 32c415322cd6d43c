namespace Dtc.CcfRecords;

/// <summary>Where a record stands in its file, as far as that can decide its type.</summary>
[Flags]
internal enum RecordPlace
{
    Middle = 0,
    First = 1,
    Last = 2,
}

/// <summary>A record type of a layout's <c>Types</c>: how it is recognized, and how long it is.</summary>
internal sealed class DeclaredType
{
    private readonly (int Offset, string Text)[] _match;

    /// <param name="definition">What the layout says.</param>
    /// <param name="defaultLength">The length of a type that states none.</param>
    /// <exception cref="SchemaException">The definition breaks a rule.</exception>
    public DeclaredType(TypeDefinition definition, int defaultLength)
    {
        void Require(bool condition, string message) =>
            SchemaRules.RequireAt(condition, definition.Line, $"has a type {definition.Name} that {message}");

        Name = definition.Name;
        Length = definition.Length ?? defaultLength;
        IsSkipped = definition.Skip;
        FillTo = definition.FillTo;
        Line = definition.Line;
        _match = [.. definition.Match.OrderBy(match => match.Key).Select(match => (match.Key - 1, match.Value))];
        RecordPlace? place = definition.At?.ToLowerInvariant() switch
        {
            null => RecordPlace.Middle,
            "first" => RecordPlace.First,
            "last" => RecordPlace.Last,
            _ => null,
        };
        Place = place.GetValueOrDefault();

        Require(place is not null, "needs first or last for At");
        Require(Length is >= 1 and <= RecordLimits.MaxLength, $"needs a Length from 1 to {RecordLimits.MaxLength}");
        int end = 0;
        foreach ((int offset, string text) in _match)
        {
            bool isText = text is { Length: > 0 } && CcfEncoding.IndexBeyondLatin1(text.AsSpan()) < 0;
            Require(isText, "needs text of Latin-1 for each position in Match");
            Require(offset >= 0 && offset <= Length - text.Length, $"has a Match outside its {Length} bytes");
            Require(offset >= end, "has two texts in Match that overlap");
            end = offset + text.Length;
        }

        bool canFill = IsSkipped && _match.Length > 0 && Place == RecordPlace.Middle && FillTo is >= 2 and <= 10_000;
        Require(FillTo is null || canFill, "has FillTo, which needs Skip, Match, no At, and a number from 2 to 10,000");
    }

    public string Name { get; }

    /// <summary>The place that a record must have. <see cref="RecordPlace.Middle"/> asks for none.</summary>
    public RecordPlace Place { get; }

    public int Length { get; }

    public bool IsSkipped { get; }

    public int? FillTo { get; }

    public int Line { get; }

    public IReadOnlyList<(int Offset, string Text)> Match => _match;

    public int FirstMatchOffset => _match.Length == 0 ? 0 : _match[0].Offset;

    public bool MatchOverlaps(LayoutField field) =>
        Array.Exists(_match, match => match.Offset < field.End && field.Offset < match.Offset + match.Text.Length);

    [MethodImpl(AggressiveInlining)]
    public bool Fits(ReadOnlySpan<byte> record, CcfEncoding encoding, RecordPlace place)
    {
        foreach ((int offset, string text) in _match)
        {
            for (int i = 0; i < text.Length; i++)
            {
                char found = offset + i < record.Length ? encoding.ToChar(record[offset + i]) : ' ';
                if (found != text[i])
                {
                    return false;
                }
            }
        }

        return (Place & place) == Place;
    }

    /// <summary>Whether this type fits every record that the other fits.</summary>
    public bool Covers(DeclaredType other)
    {
        bool IsRequiredByOther(int offset, char character) =>
            Array.Exists(other._match, match =>
                offset >= match.Offset
                && offset < match.Offset + match.Text.Length
                && match.Text[offset - match.Offset] == character
            );

        return (Place & other.Place) == Place
            && Array.TrueForAll(_match, match =>
                match
                    .Text.Select((character, i) => IsRequiredByOther(match.Offset + i, character))
                    .All(isRequired => isRequired)
            );
    }

    /// <summary>Writes the text that makes a record this type.</summary>
    public void WriteMatch(Span<byte> record, CcfEncoding encoding)
    {
        foreach ((int offset, string text) in _match)
        {
            encoding.GetBytes(text.AsSpan(), record[offset..]);
        }
    }
}
