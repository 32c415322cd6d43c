namespace Dtc.CcfRecords;

/// <summary>Finds items by name, and gives each named elementary item a unique column name.</summary>
internal sealed class CopybookNames
{
    private readonly ILookup<string, CobolItem> _itemsByName;
    private readonly Dictionary<CobolItem, string> _columnNames = [];

    public CopybookNames(CobolItem root)
    {
        IEnumerable<CobolItem> namedItems = root.Descendants.Where(item => item.Name is not null);
        _itemsByName = namedItems.ToLookup(item => item.Name!, StringComparer.OrdinalIgnoreCase);
        foreach (IGrouping<string, CobolItem> sameName in _itemsByName)
        {
            AssignColumnNames([.. sameName.Where(item => item.Picture is not null)], qualifiers: 0);
        }
    }

    /// <summary>
    /// The column name of one occurrence, such as <c>AMOUNT_2_1</c>. It has one subscript for each table that the item
    /// is in, and further subscripts are ignored.
    /// </summary>
    public string ColumnOf(CobolItem item, int[] subscripts)
    {
        int dimensions = item.SelfAndAncestors.Count(outer => outer.Occurs is not null);
        return _columnNames[item] + string.Concat(subscripts.Take(dimensions).Select(subscript => $"_{subscript}"));
    }

    /// <summary>
    /// The column name of an item that another depends on, by DEPENDING ON or by a choice. If both are in a table, it
    /// is the column in the same occurrence.
    /// </summary>
    public string ColumnOfDependency(CobolItem dependent, CobolItem dependency, int[] subscripts)
    {
        IEnumerable<CobolItem> tables = dependency.SelfAndAncestors.Where(outer => outer.Occurs is not null);
        IEnumerable<CobolItem> groupsOfDependent = dependent.SelfAndAncestors.Skip(1);
        if (dependency.Picture is null || !tables.All(groupsOfDependent.Contains))
        {
            throw dependent.Error(
                $"depends on {dependency.Name}, which must be an elementary item, "
                    + "and may be in a table only if that table contains both"
            );
        }

        return ColumnOf(dependency, subscripts);
    }

    /// <summary>Finds the one item with a name, or throws.</summary>
    /// <param name="name">The name, which may be qualified as in <c>GROUP.ITEM</c>.</param>
    /// <param name="createError">Makes the exception from the end of a sentence.</param>
    /// <param name="near">If several items have the name, the one nearest to this item is preferred.</param>
    public CobolItem Find(string name, Func<string, CcfLayoutException> createError, CobolItem? near = null)
    {
        string[] parts = name.Trim().Split('.');
        CobolItem[] matches = [.. _itemsByName[parts[^1]].Where(item => MatchesQualifiedName(item, parts))];
        if (matches.Length == 0)
        {
            throw createError($"names {name}, which the copybook does not have");
        }

        if (matches.Length > 1 && near is not null)
        {
            matches = Nearest(matches, near);
        }

        if (matches.Length > 1)
        {
            throw createError(
                $"names {name}, which stands on lines {matches[0].Line} and {matches[1].Line}. "
                    + "Put the name of its group and a dot before it"
            );
        }

        return matches[0];
    }

    /// <summary>The items that have the most enclosing groups in common with <paramref name="near"/>.</summary>
    private static CobolItem[] Nearest(CobolItem[] items, CobolItem near)
    {
        HashSet<CobolItem> groupsOfNear = [.. near.SelfAndAncestors];
        int CommonGroups(CobolItem item) => item.SelfAndAncestors.Count(groupsOfNear.Contains);

        int mostInCommon = items.Max(CommonGroups);
        CobolItem[] nearest = [.. items.Where(item => CommonGroups(item) == mostInCommon)];

        // Each record type often declares the type field again. Items on the same bytes count as one.
        CobolItem first = nearest[0];
        bool areSameBytes = nearest.All(item => item.Offset == first.Offset && item.Length == first.Length);
        return areSameBytes ? [first] : nearest;
    }

    /// <summary>As in COBOL, the qualifiers must be in order, but may skip groups.</summary>
    private static bool MatchesQualifiedName(CobolItem item, string[] parts)
    {
        int unmatched = parts.Length;
        foreach (CobolItem outer in item.SelfAndAncestors)
        {
            if (unmatched > 0 && parts[unmatched - 1].Equals(outer.Name, StringComparison.OrdinalIgnoreCase))
            {
                unmatched--;
            }
        }

        return unmatched == 0;
    }

    /// <summary>The item's name, after the names of up to <paramref name="qualifiers"/> enclosing groups.</summary>
    private static string QualifiedName(CobolItem item, int qualifiers)
    {
        IEnumerable<string> namesOutward = item.SelfAndAncestors.Select(outer => outer.Name).OfType<string>();
        return string.Join(".", namesOutward.Take(qualifiers + 1).Reverse());
    }

    /// <summary>Qualifies items of the same name with one more group at a time, until their names differ.</summary>
    private void AssignColumnNames(CobolItem[] items, int qualifiers)
    {
        IEnumerable<IGrouping<string, CobolItem>> itemsByName = items.GroupBy(
            item => QualifiedName(item, qualifiers),
            StringComparer.OrdinalIgnoreCase
        );
        foreach (IGrouping<string, CobolItem> sameName in itemsByName)
        {
            bool HasAnotherQualifier(CobolItem item) =>
                QualifiedName(item, qualifiers + 1).Length > sameName.Key.Length;

            if (sameName.Count() > 1 && sameName.Any(HasAnotherQualifier))
            {
                AssignColumnNames([.. sameName], qualifiers + 1);
                continue;
            }

            // COBOL allows a name twice in one group if no program refers to it. The repeats are numbered.
            int number = 1;
            foreach (CobolItem item in sameName)
            {
                string suffix = number > 1 ? $"#{number}" : "";
                _columnNames[item] = QualifiedName(item, qualifiers) + suffix;
                number++;
            }
        }
    }
}
