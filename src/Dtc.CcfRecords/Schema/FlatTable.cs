namespace Dtc.CcfRecords;

/// <summary>A record that gives a row some of its fields.</summary>
/// <param name="Group">
/// The group that it stands directly in, or null for the row's own record in a table of a type.
/// </param>
/// <param name="Item">The index of its item in that group.</param>
/// <param name="Types">The indexes of its record type.</param>
/// <param name="Depth">How deep the group is nested, at most.</param>
internal sealed record RowSlot(RecordGroup? Group, int Item, int[] Types, int Depth);

/// <summary>
/// The rows of one type or group, each with the fields of the headers around it. A row is made of records: its own, and
/// the single records that stand before it in each enclosing group. Each such record has a slot.
/// </summary>
internal sealed class FlatTable
{
    private readonly List<RowSlot> _slots = [];
    private readonly Dictionary<RecordGroup, HashSet<RowSlot>> _certainSlots = [];

    /// <exception cref="SchemaException">The name is not a type or a group that has fields.</exception>
    public FlatTable(LayoutSchema schema, FileStructure structure, string name, int line)
    {
        Group = Array.Find(structure.Groups, group => group.Name == name);
        Types = Group is null ? schema.IndexesOfType(name) : [];
        string choices = string.Join(
            ", ",
            structure
                .File.AllTypes.OrderBy(type => type)
                .Select(schema.NameOfType)
                .Concat(structure.Groups.Where(group => group != structure.File).Select(group => group.Name))
                .OfType<string>()
                .Distinct()
        );
        SchemaRules.RequireAt(
            Group is not null || structure.File.AllTypes.Overlaps(Types),
            line,
            $"has no record type or group {MessageText.Quote(name)} to make rows "
                + $"of.{(choices.Length > 0 ? $" It has {choices}" : " It has only records")}"
        );

        HashSet<RowSlot> certain = AddEnclosingSlots(structure);
        int firstOwnSlot = _slots.Count;
        int depth = structure.File.Depth;
        if (Group is null)
        {
            _slots.Add(new(null, 0, Types, depth));
        }

        foreach (
            int item in Enumerable.Range(0, Group?.Items.Length ?? 0).Where(item => Group!.Items[item].IsSingleRecord)
        )
        {
            _slots.Add(new(Group, item, Group!.Items[item].Types, depth));
        }

        certain.UnionWith(_slots.Skip(firstOwnSlot).Where(slot => slot.Group?.Items[slot.Item].IsOptional != true));
        Slots = [.. _slots];
        SchemaRules.RequireAt(
            _slots.Count > firstOwnSlot,
            line,
            $"has no rows of {name}, since every record in it repeats or is a choice"
        );

        LayoutField[] fields =
        [
            .. _slots
                .SelectMany(slot =>
                    schema.Fields.Where(field => field.Ordinal >= 0 && schema.HasField(slot.Types[0], field))
                )
                .Distinct(),
        ];
        SchemaRules.RequireAt(fields.Length > 0, line, $"has no field for the rows of {name}");
        SlotsByColumn = Array.ConvertAll(fields, field => SlotsWith(field, schema));
        Columns = Array.AsReadOnly(
            fields.Select((field, i) => CreateColumn(field, SlotsByColumn[i], fields, certain, schema)).ToArray()
        );
    }

    /// <summary>The group that makes a row, or null if a record does.</summary>
    public RecordGroup? Group { get; }

    /// <summary>The indexes of the record type that makes a row, unless a group does.</summary>
    public int[] Types { get; }

    /// <summary>The slots from the outermost to the innermost.</summary>
    public RowSlot[] Slots { get; }

    /// <summary>For each column, the indexes of the slots that have its field, the one that wins first.</summary>
    public int[][] SlotsByColumn { get; }

    public IReadOnlyList<LayoutColumn> Columns { get; }

    private bool LeadsToRow(RecordGroup group) =>
        Group is null ? group.AllTypes.Overlaps(Types) : group.InnerGroups.Contains(Group);

    /// <summary>Adds the single records that can stand before a row, and returns those that always do.</summary>
    private HashSet<RowSlot> AddEnclosingSlots(FileStructure structure)
    {
        HashSet<RowSlot>? certainForRow = Group == structure.File ? [] : null;
        _certainSlots[structure.File] = [];

        // A group comes after those that it holds, so going backwards visits each after all that hold it.
        foreach (RecordGroup group in Enumerable.Reverse(structure.Groups).Where(LeadsToRow))
        {
            HashSet<RowSlot> certain = [.. _certainSlots[group]];
            int lastLeading = Array.FindLastIndex(group.Items, item => IsRow(item) || item.Groups.Any(LeadsToRow));
            for (int index = 0; index <= lastLeading; index++)
            {
                GroupItem item = group.Items[index];
                if (IsRow(item))
                {
                    certainForRow = [.. certain.Intersect(certainForRow ?? certain)];
                }

                foreach (RecordGroup inner in item.Groups)
                {
                    _certainSlots[inner] =
                    [
                        .. certain.Intersect(
                            _certainSlots.TryGetValue(inner, out HashSet<RowSlot>? known) ? known : certain
                        ),
                    ];
                }

                if (item.IsSingleRecord && index < lastLeading)
                {
                    _slots.Add(new(group, index, item.Types, structure.File.Depth - group.Depth));
                    certain.UnionWith(item.IsOptional ? [] : [_slots[^1]]);
                }
            }
        }

        return certainForRow ?? [];
    }

    private bool IsRow(GroupItem item) =>
        Group is null ? item.Types.Intersect(Types).Any() : item.Groups.Contains(Group);

    /// <summary>The innermost record wins, and of several in one group the first.</summary>
    private int[] SlotsWith(LayoutField field, LayoutSchema schema) =>
        [
            .. Enumerable
                .Range(0, _slots.Count)
                .Where(slot => schema.HasField(_slots[slot].Types[0], field))
                .OrderByDescending(slot => _slots[slot].Depth),
        ];

    private LayoutColumn CreateColumn(
        LayoutField field,
        int[] slots,
        LayoutField[] all,
        HashSet<RowSlot> certain,
        LayoutSchema schema
    )
    {
        bool isNameShared = all.Count(other => other.Name.Equals(field.Name, StringComparison.OrdinalIgnoreCase)) > 1;
        string name = isNameShared ? $"{schema.NameOfType(_slots[slots.Min()].Types[0])}.{field.Name}" : field.Name;
        bool isAlwaysThere = slots.Any(slot => certain.Contains(_slots[slot]));
        return new(name, [field], isInEveryType: true, mayBeMissing: !isAlwaysThere || schema.MayBeMissing(field));
    }
}
