namespace Dtc.CcfRecords;

/// <summary>Gives each elementary item its codec, by its clauses or by <see cref="CopybookOptions.Kinds"/>.</summary>
internal sealed class CopybookKinds
{
    private readonly CopybookOptions _options;
    private readonly Dictionary<CobolItem, string> _given = [];
    private readonly Dictionary<CobolItem, FieldCodec?> _codecs = [];
    private readonly bool _hasNativeItems;

    /// <summary>
    /// Makes one item of each group that is given a kind, so this must come before columns are named.
    /// </summary>
    public CopybookKinds(CobolItem root, CopybookOptions options)
    {
        _options = options;
        _hasNativeItems = root.Descendants.Any(item => item.IsElementary && item.Type.IsNative);
        CopybookNames names = new(root);

        // A name wins over a pattern, and a longer pattern over a shorter one.
        foreach (
            KeyValuePair<string, string> kind in options.Kinds.OrderBy(kind =>
                kind.Key.Contains('*') ? kind.Key.Length : int.MaxValue
            )
        )
        {
            CcfLayoutException Error(string predicate) => new($"The kind {MessageText.Quote(kind.Value)} {predicate}.");

            CobolItem[] items = kind.Key.Contains('*') ? [.. names.FindAll(kind.Key)] : [names.Find(kind.Key, Error)];
            if (items.Length == 0)
            {
                throw Error($"is for {kind.Key}, which fits no item of the copybook");
            }

            Array.ForEach(items, item => _given[item] = kind.Value.Trim());
        }

        foreach (CobolItem group in _given.Keys.Where(item => !item.IsElementary).ToArray())
        {
            MakeElementary(group);
        }

        CobolItem[] declared = [.. root.Descendants.Where(item => item.IsElementary && !_given.ContainsKey(item))];
        DecimalCommaItem = options.DecimalComma
            ? null
            : Array.Find(declared, item => item.Name is not null && item.Type.Picture?.NeedsDecimalComma == true);
    }

    /// <summary>
    /// An item whose picture shows that the comma is the decimal point, if the options do not say so.
    /// </summary>
    public CobolItem? DecimalCommaItem { get; }

    /// <summary>Whether an item is read as its clauses say, and not by a kind from the options.</summary>
    public bool IsAsDeclared(CobolItem item) => !_given.ContainsKey(item);

    public bool IsLittleEndian(CobolItem item) => _options.LittleEndian && (item.Type.IsNative || !_hasNativeItems);

    /// <summary>The codec that all occurrences of an item share, or null if the item is plain filler.</summary>
    public FieldCodec? CodecOf(CobolItem item)
    {
        if (!_codecs.TryGetValue(item, out FieldCodec? codec))
        {
            codec = Create(item);
            _codecs[item] = codec;
        }

        return codec;
    }

    private static void MakeElementary(CobolItem group)
    {
        if (group.Descendants.Any(item => item.DependingOn is not null))
        {
            throw group.Error("holds a table with DEPENDING ON, so it has no one length for a kind");
        }

        // The usage says only whether filler in its place may hold binary bytes.
        group.Type = new() { UsageName = group.Descendants.All(item => item.Type.IsDisplay) ? null : "BINARY" };
        group.Children.Clear();
        group.FieldCount = 1;
    }

    private FieldCodec? Create(CobolItem item)
    {
        _given.TryGetValue(item, out string? kind);
        if (item.Name is null || "filler".Equals(kind, StringComparison.OrdinalIgnoreCase))
        {
            return item.Type.IsDisplay ? null : new BinaryFillerCodec();
        }

        try
        {
            return kind is null ? CreateDeclared(item) : CreateGiven(item, kind);
        }
        catch (FormatException error)
        {
            string advice = kind is null
                ? $". To pass over it, give it the kind hex or filler (--kind {item.Name}=hex)"
                : "";
            throw item.Error(error.Message + advice);
        }
    }

    private FieldCodec CreateDeclared(CobolItem item)
    {
        CobolType type = item.Type;
        if ((_options.DecimalComma || DecimalCommaItem is not null) && type.Picture is { } picture)
        {
            type = type with { Picture = picture.WithDecimalComma() };
            if (type.Picture.IsCommaThePoint && type.Picture.NeedsDecimalComma)
            {
                string reason = DecimalCommaItem is null
                    ? "--decimal-comma is given"
                    : $"{DecimalCommaItem.Name} has a decimal comma";
                throw new FormatException($"has a decimal point in its picture {picture.Text}, but {reason}");
            }
        }

        FieldCodec codec = FieldCodecParser.Of(type, _options.AllowBlankNumbers, IsLittleEndian(item));
        return codec.Check(item.Length) is { } problem ? throw new FormatException(problem) : codec;
    }

    private static FieldCodec CreateGiven(CobolItem item, string kind)
    {
        bool needsDecimal = item.Type is { Usage: CobolUsage.Packed, Picture.Length: > DigitGroups.MaxDigits };
        FieldCodec codec = FieldCodecParser.Parse(kind, new(item.Length, needsDecimal ? Storage.Decimal : null));

        // A kind from the options must not move the picture's decimal point.
        int scale = item.Type.Picture is { IsNumeric: true } picture ? picture.Scale : 0;
        return codec is NumberFieldCodec && scale > 0 && codec.Scale != scale
            ? throw new FormatException(
                $"has {MessageText.Count(scale, "decimal place")}, so its kind must end in V{scale}"
            )
            : codec;
    }
}
