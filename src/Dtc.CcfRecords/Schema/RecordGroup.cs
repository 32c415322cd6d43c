namespace Dtc.CcfRecords;

/// <summary>One item of a group: a type, a group or a choice of them, and how often it may come.</summary>
/// <param name="Text">The item as the layout spells it.</param>
/// <param name="Types">The indexes of the record types that it names.</param>
/// <param name="Groups">The groups that it names.</param>
/// <param name="IsOptional">Whether it may be absent (<c>?</c> and <c>*</c>).</param>
/// <param name="Repeats">Whether it may come more than once (<c>*</c> and <c>+</c>).</param>
internal sealed record GroupItem(string Text, int[] Types, RecordGroup[] Groups, bool IsOptional, bool Repeats)
{
    /// <summary>
    /// Whether it is one record type, not in a choice, that comes at most once. Such records make up a group's row.
    /// </summary>
    public bool IsSingleRecord => !Repeats && Groups.Length == 0 && !Text.Contains('|');

    public bool CanBeginWith(int type) => Array.IndexOf(Types, type) >= 0 || GroupBeginningWith(type) is not null;

    /// <summary>
    /// The group that a record of this type opens here, or null if the item takes the record itself or not at all.
    /// </summary>
    public RecordGroup? GroupBeginningWith(int type) =>
        Array.IndexOf(Types, type) >= 0
            ? null
            : Array.Find(Groups, group => group.NextItem(RecordGroup.Start, type) >= 0);
}

/// <summary>
/// The file, or a group of records in it: a row of items. A position in a group is the index of the item that took the
/// last record. The answers for each position and record type are computed once.
/// </summary>
internal sealed class RecordGroup
{
    public const string FileName = "File";

    /// <summary>The position before the first item.</summary>
    public const int Start = -1;

    private readonly int[] _nextItems;
    private readonly int _lastRequired;

    public RecordGroup(string name, int index, GroupItem[] items, int typeCount)
    {
        Name = name;
        Index = index;
        Items = items;
        TypeCount = typeCount;
        _lastRequired = Array.FindLastIndex(items, item => !item.IsOptional);
        _nextItems = new int[(items.Length + 1) * typeCount];
        Depth = 1 + items.SelectMany(item => item.Groups).Select(group => group.Depth).DefaultIfEmpty().Max();
        PositionCount = items.Sum(item => 1 + item.Groups.Sum(group => group.PositionCount));
        AllTypes = [.. items.SelectMany(item => item.Types.Concat(item.Groups.SelectMany(group => group.AllTypes)))];
        InnerGroups = [.. items.SelectMany(item => item.Groups).SelectMany(group => group.InnerGroups.Prepend(group))];
        for (int type = 0; type < typeCount; type++)
        {
            // The first item after the position that takes the type, unless a required one stands between.
            int later = -1;
            for (int position = items.Length - 1; position >= 0; position--)
            {
                GroupItem item = items[position];
                bool isTaken = item.CanBeginWith(type);
                _nextItems[((position + 1) * typeCount) + type] = isTaken && item.Repeats ? position : later;
                if (isTaken || !item.IsOptional)
                {
                    later = isTaken ? position : -1;
                }
            }

            _nextItems[type] = later;
        }
    }

    public string Name { get; }

    /// <summary>Its index in <see cref="FileStructure.Groups"/>.</summary>
    public int Index { get; }

    public GroupItem[] Items { get; }

    /// <inheritdoc cref="LayoutSchema.TypeCount"/>
    public int TypeCount { get; }

    /// <summary>The positions in it and in its inner groups. A group counts once for each item that names it.</summary>
    public long PositionCount { get; }

    /// <summary>How many groups can be open from this one inward, itself included.</summary>
    public int Depth { get; }

    /// <summary>The record types that can stand in it, at any depth.</summary>
    public HashSet<int> AllTypes { get; }

    /// <summary>The groups that can stand in it, at any depth.</summary>
    public HashSet<RecordGroup> InnerGroups { get; }

    /// <summary>The item that takes a record of this type next, or -1.</summary>
    public int NextItem(int position, int type) => _nextItems[((position + 1) * TypeCount) + type];

    /// <summary>Whether the group has all that it requires.</summary>
    public bool CanEndAt(int position) => position >= _lastRequired;

    /// <summary>Whether the group can take nothing more.</summary>
    public bool IsFullAt(int position) => position == Items.Length - 1 && !Items[position].Repeats;

    public bool HoldsDirectly(int type) => Array.Exists(Items, item => Array.IndexOf(item.Types, type) >= 0);
}
