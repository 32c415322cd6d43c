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
            AssignColumnNames([.. sameName.Where(item => item.IsElementary)], qualifiers: 0);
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
        if (!dependency.IsElementary)
        {
            throw dependent.Error(
                $"depends on the group {dependency.Name}, which must be an elementary item. "
                    + $"To read it as one, give it a kind (--kind {dependency.Name}=text)"
            );
        }

        if (!tables.All(groupsOfDependent.Contains))
        {
            throw dependent.Error($"depends on {dependency.Name}, which may be in a table only if that contains both");
        }

        return ColumnOf(dependency, subscripts);
    }

    public bool Has(string name) => _itemsByName.Contains(name.Trim().Split('.')[^1]);

    /// <summary>The elementary items whose names fit a pattern, in which <c>*</c> is any characters.</summary>
    public IEnumerable<CobolItem> FindAll(string pattern) =>
        _columnNames
            .Where(column => Fits(column.Key.Name!, pattern.Trim()) || Fits(column.Value, pattern.Trim()))
            .Select(column => column.Key);

    /// <summary>
    /// Finds a level 88 and its item. Of several with the name, it is the nearest to <paramref name="near"/>.
    /// </summary>
    public (CobolItem Item, ConditionName Condition) FindCondition(
        string name,
        Func<string, CcfLayoutException> createError,
        CobolItem near
    )
    {
        bool IsNamed(ConditionName condition) => condition.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

        CobolItem[] items =
        [
            .. near.SelfAndAncestors.Last().Descendants.Where(item => item.Conditions.Exists(IsNamed)),
        ];
        return (items.Length > 1 ? Nearest(items, near) : items) switch
        {
            [{ Name: not null } item] => (item, item.Conditions.Find(IsNamed)!),
            [] => throw createError($"is not like FIELD=VALUE:ITEM, and {name} is no level 88 of the copybook"),
            _ => throw createError(
                $"names {name}, which belongs to FILLER or to several items. Write FIELD=VALUE for it"
            ),
        };
    }

    private static bool Fits(string name, string pattern)
    {
        string[] parts = pattern.Split('*');
        int position = parts[0].Length;
        bool fits = name.StartsWith(parts[0], StringComparison.OrdinalIgnoreCase);
        for (int i = 1; i < parts.Length - 1 && fits; i++)
        {
            int found = name.IndexOf(parts[i], position, StringComparison.OrdinalIgnoreCase);
            fits = found >= 0;
            position = found + parts[i].Length;
        }

        return fits && name[position..].EndsWith(parts[^1], StringComparison.OrdinalIgnoreCase);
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
