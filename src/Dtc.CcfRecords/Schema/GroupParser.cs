using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>Makes the groups of a layout from its <c>Order</c> and <c>Groups</c>, and checks them.</summary>
internal sealed class GroupParser(LayoutSchema schema, LayoutDefinition definition)
{
    // A name or a choice in parentheses, and then how often it comes.
    private static readonly Regex Item = new(
        @"\G\s*(?:\((?<names>[^()?*+]+)\)|(?<names>[^\s()|?*+]+))(?<times>[?*+]?)(?![?*+])\s*"
    );

    private readonly List<RecordGroup> _groups = [];
    private readonly List<string> _open = [];
    private readonly Dictionary<RecordGroup, HashSet<int>> _alwaysTaken = [];

    /// <summary>Every group after those that it holds, so that the file is last.</summary>
    /// <exception cref="SchemaException">The order or a group has an error.</exception>
    public RecordGroup[] Parse()
    {
        SchemaRules.RequireAt(
            definition.Groups.Count <= SchemaLimits.Groups,
            definition.LineOf("Groups"),
            $"has more than {SchemaLimits.Groups} groups"
        );
        foreach (string name in definition.Groups.Keys)
        {
            bool isFree = name != RecordGroup.FileName && Array.IndexOf(schema.RecordTypes, name) < 0;
            Require(isFree, name, "has the name of a record type or of the file");
        }

        Add(
            RecordGroup.FileName,
            definition.Order is null ? DefaultItems() : ParseItems(RecordGroup.FileName, definition.Order)
        );
        foreach (string name in definition.Groups.Keys)
        {
            Require(
                _groups.Exists(group => group.Name == name),
                name,
                "can never be reached, since Order does not lead to it"
            );
        }

        return [.. _groups];
    }

    /// <summary>
    /// With no order, any record may come, between the sender's header and trailer if there are such.
    /// </summary>
    private GroupItem[] DefaultItems()
    {
        GroupItem Once(string type) => new(type, schema.IndexesOfType(type), [], IsOptional: false, Repeats: false);

        SenderEnvelope? envelope = schema.SenderEnvelope;
        int[] dataTypes =
        [
            .. Enumerable
                .Range(0, schema.TypeCount)
                .Where(type => !schema.IsSkipped(type) && envelope?.IsControl(schema.RecordTypes[type]) != true),
        ];
        List<GroupItem> items = [new("", dataTypes, [], IsOptional: true, Repeats: true)];
        if (envelope?.Header is { } header)
        {
            items.Insert(0, Once(header));
        }

        if (envelope?.Trailer is { } trailer)
        {
            items.Add(Once(trailer));
        }

        return [.. items];
    }

    private GroupItem[] ParseItems(string group, string? text)
    {
        text = text?.Trim() ?? "";
        Require(text.Length > 0, group, "is empty");
        List<GroupItem> items = [];
        for (int index = 0; index < text.Length; )
        {
            Match match = Item.Match(text, index);
            Require(
                match.Success,
                group,
                $"is not like \"Header (Trade|Cash)* Trailer?\" from {MessageText.Quote(text[index..])} on"
            );
            Require(items.Count < SchemaLimits.ItemsInGroup, group, $"has more than {SchemaLimits.ItemsInGroup} items");
            items.Add(ParseItem(group, match));
            index += match.Length;
        }

        return [.. items];
    }

    private GroupItem ParseItem(string group, Match match)
    {
        List<int> types = [];
        List<RecordGroup> groups = [];
        foreach (string name in match.Groups["names"].Value.Split('|').Select(name => name.Trim()))
        {
            GroupItem earlier = new("", [.. types], [.. groups], false, false);
            int[] firstTypes;
            if (definition.Groups.TryGetValue(name, out string? inner))
            {
                RecordGroup found = _groups.Find(known => known.Name == name) ?? ParseGroup(name, inner);
                firstTypes =
                [
                    .. Enumerable
                        .Range(0, schema.TypeCount)
                        .Where(type => found.NextItem(RecordGroup.Start, type) >= 0),
                ];
                groups.Add(found);
            }
            else
            {
                firstTypes = schema.IndexesOfType(name);
                Require(
                    firstTypes.Length > 0,
                    group,
                    $"names {MessageText.Quote(name)}, which is neither a record type nor a group"
                );
                Require(
                    !schema.IsSkipped(firstTypes[0]),
                    group,
                    $"names {name}, which is skipped and so can never be reached"
                );
                types.AddRange(firstTypes.Where(type => !earlier.CanBeginWith(type)));
            }

            Require(
                !Array.TrueForAll(firstTypes, earlier.CanBeginWith),
                group,
                $"can never reach {name}, since an earlier choice takes its records"
            );
        }

        string times = match.Groups["times"].Value;
        return new(
            match.Value.Trim(),
            [.. types],
            [.. groups],
            IsOptional: times is "?" or "*",
            Repeats: times is "*" or "+"
        );
    }

    private RecordGroup ParseGroup(string name, string text)
    {
        Require(!_open.Contains(name), name, "holds itself");
        Require(_open.Count < SchemaLimits.GroupDepth, name, $"is nested more than {SchemaLimits.GroupDepth} deep");
        _open.Add(name);
        GroupItem[] items = ParseItems(name, text);
        _open.Remove(name);
        Require(
            Array.Exists(items, item => !item.IsOptional),
            name,
            "could be empty. One of its items must come at least once"
        );
        return Add(name, items);
    }

    private RecordGroup Add(string name, GroupItem[] items)
    {
        RecordGroup group = new(name, _groups.Count, items, schema.TypeCount);
        Require(
            group.Depth <= SchemaLimits.GroupDepth + 1,
            name,
            $"has groups that are nested more than {SchemaLimits.GroupDepth} deep"
        );
        Require(
            group.PositionCount <= SchemaLimits.Positions,
            name,
            $"has more than {SchemaLimits.Positions} items, if those of a group count wherever it is named"
        );
        _groups.Add(group);
        _alwaysTaken[group] = [.. Enumerable.Range(0, schema.TypeCount).Where(type => IsAlwaysTaken(group, type))];
        HashSet<int> reached = [];
        for (int position = RecordGroup.Start; position < items.Length; position++)
        {
            Require(
                position < 0 || reached.Contains(position),
                name,
                $"can never reach {items[Math.Max(position, 0)].Text}, since what stands before it takes all such records"
            );
            for (int type = 0; type < schema.TypeCount; type++)
            {
                if (position < 0 || !IsTakenInside(items[position], type))
                {
                    reached.Add(group.NextItem(position, type));
                }
            }
        }

        return group;
    }

    /// <summary>
    /// Whether a group takes a record of this type wherever it could end, so that nothing after it can have one.
    /// </summary>
    private bool IsAlwaysTaken(RecordGroup group, int type) =>
        Enumerable
            .Range(0, group.Items.Length)
            .Where(group.CanEndAt)
            .All(position => group.NextItem(position, type) >= 0 || IsTakenInside(group.Items[position], type));

    private bool IsTakenInside(GroupItem item, int type) =>
        item.Types.Length == 0 && Array.TrueForAll(item.Groups, inner => _alwaysTaken[inner].Contains(type));

    private void Require(bool condition, string group, string message)
    {
        bool isOrder = group == RecordGroup.FileName && !definition.Groups.ContainsKey(group);
        int line = definition.LineOf(isOrder ? "Order" : $"Groups.{group}");
        SchemaRules.RequireAt(
            condition,
            line,
            isOrder ? $"has an Order that {message}" : $"has a group {group} that {message}"
        );
    }
}
