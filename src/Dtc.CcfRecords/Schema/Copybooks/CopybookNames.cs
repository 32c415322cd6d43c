namespace Dtc.CcfRecords;

/// <summary>Finds items by name, and gives each elementary item a name for its column.</summary>
internal sealed class CopybookNames
{
    private readonly ILookup<string, CobolItem> _byName;
    private readonly Dictionary<CobolItem, string> _columns = [];

    public CopybookNames(CobolItem root)
    {
        _byName = root
            .Descendants.Where(item => item.Name is not null)
            .ToLookup(item => item.Name!, StringComparer.OrdinalIgnoreCase);
        foreach (IGrouping<string, CobolItem> same in _byName)
        {
            NameApart([.. same.Where(item => item.Picture is not null)], groups: 0);
        }
    }

    /// <summary>The column of one occurrence. Indices beyond the item's own OCCURS are left out.</summary>
    public string ColumnOf(CobolItem item, int[] indices) =>
        _columns[item]
        + string.Concat(indices.Take(item.Path.Count(outer => outer.Occurs is not null)).Select(index => $"_{index}"));

    /// <summary>The column of an item that something at this place depends on. Inside a table, that is the same occurrence's.</summary>
    public string ColumnSeenFrom(CobolItem place, CobolItem item, int[] indices) =>
        item.Picture is not null && item.Path.All(outer => outer.Occurs is null || place.Path.Skip(1).Contains(outer))
            ? ColumnOf(item, indices)
            : throw place.Mistake(
                $"depends on {item.Name}, which must be an elementary item, and in no table but those around both"
            );

    /// <summary>The item of this name, behind any groups and dots. Of several, it is the one that shares the most groups with <paramref name="near"/>.</summary>
    public CobolItem Find(string name, Func<string, CcfLayoutException> mistake, CobolItem? near = null)
    {
        string[] parts = name.Trim().Split('.');
        CobolItem[] found = [.. _byName[parts[^1]].Where(item => IsWithin(item, parts))];
        if (found.Length > 1 && near is not null)
        {
            HashSet<CobolItem> around = [.. near.Path];
            found =
            [
                .. found
                    .GroupBy(item => item.Path.Count(around.Contains))
                    .OrderByDescending(equal => equal.Key)
                    .First(),
            ];

            // Each record type often declares the same type field again.
            found = found.All(item => (item.Offset, item.Length) == (found[0].Offset, found[0].Length))
                ? [found[0]]
                : found;
        }

        return found switch
        {
            [var only] => only,
            [] => throw mistake($"names {name}, which the copybook does not have"),
            _ => throw mistake(
                $"names {name}, which stands on lines {found[0].Line} and {found[1].Line}. Put the name of its group and a dot before it"
            ),
        };
    }

    private static bool IsWithin(CobolItem item, string[] parts)
    {
        int left = parts.Length;
        foreach (CobolItem outer in item.Path)
        {
            left -= left > 0 && parts[left - 1].Equals(outer.Name, StringComparison.OrdinalIgnoreCase) ? 1 : 0;
        }

        return left == 0;
    }

    private static string Qualified(CobolItem item, int groups) =>
        string.Join(".", item.Path.Select(outer => outer.Name).OfType<string>().Take(groups + 1).Reverse());

    private void NameApart(CobolItem[] items, int groups)
    {
        foreach (
            IGrouping<string, CobolItem> same in items.GroupBy(
                item => Qualified(item, groups),
                StringComparer.OrdinalIgnoreCase
            )
        )
        {
            if (same.Count() > 1 && same.Any(item => Qualified(item, groups + 1).Length > same.Key.Length))
            {
                NameApart([.. same], groups + 1);
                continue;
            }

            // COBOL allows one name twice in a group, if no program uses it.
            int number = 0;
            foreach (CobolItem item in same)
            {
                _columns[item] = Qualified(item, groups) + (++number > 1 ? $"#{number}" : "");
            }
        }
    }
}
