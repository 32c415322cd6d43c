namespace Dtc.CcfRecords;

/// <summary>Flattens measured items into the fields of a schema, one for each occurrence.</summary>
internal sealed class CopybookFields
{
    private const int MostTests = 1_000_000;
    private readonly CobolItem _root;
    private readonly CopybookOptions _options;
    private readonly CopybookNames _names;
    private readonly CopybookChoices _choices;
    private readonly Dictionary<CobolItem, string> _kinds = [];
    private readonly Dictionary<CobolItem, FieldCodec> _codecs = [];
    private readonly List<(LayoutField Field, CobolItem Item)> _fields = [];
    private readonly List<VariableTable> _tables = [];
    private long _tests;

    public CopybookFields(CobolItem root, CopybookOptions options)
    {
        (_root, _options, _names) = (root, options, new(root));
        _choices = new(_names, options.When);
        foreach (KeyValuePair<string, string> kind in options.Kinds)
        {
            CobolItem item = _names.Find(kind.Key, mistake =>
                new($"The kind {MessageText.Quote(kind.Value)} {mistake}.")
            );
            _kinds[item] = item.Picture is not null
                ? kind.Value
                : throw item.Mistake("is a group, and only an elementary item has a kind");
        }
    }

    public LayoutSchema ToSchema()
    {
        Add(_root, 0, [], []);
        CobolItem record = _root.Children[0];
        string name = record.Name ?? (record.Children is [{ Name: { } only }] ? only : "RECORD");
        try
        {
            // A copybook does not say which of DTC's functions it is for, if any.
            LayoutOptions options = new() { DataTypes = { LayoutSchema.AnyDataType } };
            return new(name, _root.Length, "", [.. _fields.Select(added => added.Field)], options, [.. _tables]);
        }
        catch (SchemaException mistake)
        {
            throw _fields.Find(added => added.Field == mistake.Field).Item?.Mistake(mistake.Message)
                ?? new(mistake.Describe(name));
        }
    }

    /// <param name="item">The item.</param>
    /// <param name="shift">How far the enclosing occurrences stand behind the first ones.</param>
    /// <param name="indices">Their numbers, from 1.</param>
    /// <param name="tests">The condition of the enclosing items.</param>
    private void Add(CobolItem item, int shift, int[] indices, FieldTest[][] tests)
    {
        tests = item.Alternatives.Count > 1 ? [.. tests, .. _choices.ConditionOf(item, indices)] : tests;
        FieldCondition? condition = tests.Length == 0 ? null : new(tests);
        condition = condition?.IsNever == true ? FieldCondition.Never : condition;
        if ((_tests += tests.Sum(group => group.Length) * (long)(item.Occurs ?? 1)) > MostTests)
        {
            throw item.Mistake("has too many choices for its number of columns");
        }

        if (item.DependingOn is { } count)
        {
            string column = _names.ColumnSeenFrom(item, _names.Find(count, item.Mistake, near: item), indices);
            _tables.Add(new(column, item.Offset + shift + 1, item.Length, item.Occurs!.Value, condition));
        }

        CobolItem[] children = [.. item.Children.Where(child => child.FieldCount > 0)];
        for (int i = 0; i < (item.Occurs ?? 1); i++, shift += item.Length)
        {
            int[] own = item.Occurs is null ? indices : [.. indices, i + 1];
            Array.ForEach(children, child => Add(child, shift, own, tests));
            if (
                item.Picture is not null
                && (item.Name is not null || item.Usage is CobolUsage.Binary or CobolUsage.Packed)
            )
            {
                string name = item.Name is null ? "" : _names.ColumnOf(item, own);
                _fields.Add(
                    (new(name, item.Offset + shift + 1, item.Length, CodecOf(item)) { Condition = condition }, item)
                );
            }
        }
    }

    private FieldCodec CodecOf(CobolItem item)
    {
        if (_codecs.TryGetValue(item, out FieldCodec? codec))
        {
            return codec;
        }

        string kind = item.Name is null
            ? "binary filler"
            : CopybookSizes.KindOf(item) + (_options.AllowBlankNumbers ? "?" : "");
        try
        {
            codec = FieldCodecParser.Parse(
                _kinds.TryGetValue(item, out string? given) ? given : kind,
                new(item.Length)
            );
        }
        catch (FormatException mistake)
        {
            throw item.Mistake(mistake.Message);
        }

        return _codecs[item] =
            codec is NumberFieldCodec
            && item.Picture is { IsNumeric: true, Scale: > 0 and int scale }
            && codec.Scale != scale
                ? throw item.Mistake(
                    $"has {MessageText.Count(scale, "decimal place")}, so its kind must end in V{scale}"
                )
                : codec;
    }
}
