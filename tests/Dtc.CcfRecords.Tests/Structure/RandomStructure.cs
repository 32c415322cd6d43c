namespace Dtc.CcfRecords.Tests;

/// <summary>A random layout with groups and checks, and a plain recursive reference for what its files mean.</summary>
internal sealed class RandomStructure
{
    public const string FillType = "99";

    // This type may stand in several groups, so that the innermost must win.
    private const string NoteType = "T10";

    private readonly Random _random;
    private readonly List<string> _types = [NoteType];

    public RandomStructure(int seed)
    {
        _random = new(seed);
        Definition.Fields.Add(Field("Amount", 3, 3));
        Definition.Fields.Add(Field("Side", 6, 1));
        AddType(NoteType);
        Definition.Fields[0].When.Add(NoteType);
        Definition.Fields[1].When.Add(NoteType);
        File = MakeGroup(["File"]);
        Definition.Types.Add(
            new()
            {
                Name = "Fill",
                Match = { [1] = FillType },
                Skip = true,
                FillTo = _random.Next(2, 5),
            }
        );
    }

    public LayoutDefinition Definition { get; } = new() { Name = "Random", RecordLength = 24 };

    public Group File { get; }

    public List<Group> Groups { get; } = [];

    public IEnumerable<FieldDefinition> FieldsOf(string type) =>
        Definition.Fields.Where(field => field.When.Contains(type));

    /// <summary>Records in a valid order, with no value for counts, sums and sequence numbers.</summary>
    public IEnumerable<FileRecord> MakeRecords(Group group)
    {
        foreach (Item item in group.Items)
        {
            int times = _random.Next(item.IsOptional ? 0 : 1, item.Repeats ? 4 : 2);
            for (int i = 0; i < times; i++)
            {
                string name = item.Names[_random.Next(item.Names.Length)];
                foreach (FileRecord record in Find(name) is { } inner ? MakeRecords(inner) : [MakeRecord(name)])
                {
                    yield return record;
                }
            }
        }
    }

    /// <summary>The tree of a file, or null if its order is wrong.</summary>
    public Node? Parse(List<FileRecord> records)
    {
        Queue<FileRecord> rest = new(records);
        Node? file = Parse(File, rest);
        return rest.Count == 0 ? file : null;
    }

    /// <summary>Each value that a check demands, with the record and field that must hold it.</summary>
    public IEnumerable<(FileRecord Record, string Field, long Value)> Demands(Node file) =>
        from check in Definition.Checks
        from node in file.Inside.Prepend(file)
        where node.Name == ScopeOf(check)
        from stating in node.Records.Where(record => record.Values.ContainsKey(check.Field)).Select((r, i) => (r, i))
        select (stating.r, check.Field, Compute(check, node, stating.i));

    /// <summary>The values of each row of a type or group.</summary>
    public static IEnumerable<Dictionary<string, long?>> Rows(Node node, string name, FileRecord[] headers)
    {
        if (node.Name == name)
        {
            IEnumerable<FileRecord> own = node.Record is { } record ? [record] : Singles(node.Children);
            return
            [
                own.Concat(headers)
                    .SelectMany(one => one.Values)
                    .GroupBy(pair => pair.Key)
                    .ToDictionary(same => same.Key, same => same.First().Value),
            ];
        }

        return node.Children.SelectMany(
            (child, i) => Rows(child, name, [.. Singles(node.Children.Take(i)), .. headers])
        );
    }

    private static IEnumerable<FileRecord> Singles(IEnumerable<Node> nodes) =>
        nodes.Where(node => node.IsSingle).Select(node => node.Record!);

    private static FieldDefinition Field(string name, int position, int length, params string[] types) =>
        new()
        {
            Name = name,
            Position = position,
            Length = length,
            Kind = "digits",
            When = [.. types],
        };

    private static long Compute(CheckDefinition check, Node group, int index)
    {
        if (check.Sequence is { } start)
        {
            return start + index;
        }

        if (check.Same)
        {
            return group.Records.First(record => record.Values.ContainsKey(check.Field)).Values[check.Field]!.Value;
        }

        List<Node> narrowed =
        [
            .. group.Inside.Where(node => check.If is null || (node.Record?.ValueOf("Side") ?? 1) == 1),
        ];
        if (check.Sum.Count > 0)
        {
            long sum = narrowed.Sum(node => check.Sum.Sum(field => node.Record?.ValueOf(field) ?? 0));
            return check.Modulo is { } modulo ? sum % (long)modulo : sum;
        }

        int count = narrowed.Count(node =>
            check.Count[0] == "*" ? node.Record is not null : check.Count.Contains(node.Name)
        );
        return (long)Math.Ceiling(count / (double)(check.Per ?? 1));
    }

    private string ScopeOf(CheckDefinition check)
    {
        string type = Definition.Fields.Single(field => field.Name == check.Field).When[0];
        bool isTotal = check.Count.Count + check.Sum.Count > 0;
        return check.In ?? (isTotal ? Groups.Single(group => group.Names.Contains(type)).Name : "File");
    }

    private Group? Find(string name) => Groups.Find(group => group.Name == name);

    private bool CanBegin(string name, string type)
    {
        if (Find(name) is not { } group)
        {
            return name == type;
        }

        int optional = group.Items.TakeWhile(item => item.IsOptional).Count();
        return group.Items.Take(optional + 1).Any(item => item.Names.Any(inner => CanBegin(inner, type)));
    }

    private Node? Parse(Group group, Queue<FileRecord> rest)
    {
        Node node = new(group.Name, null, IsSingle: false);
        foreach (Item item in group.Items)
        {
            int times = 0;
            while (
                (times == 0 || item.Repeats)
                && rest.Count > 0
                && Array.Find(item.Names, name => CanBegin(name, rest.Peek().Type)) is { } name
            )
            {
                Node? child = Find(name) is { } inner
                    ? Parse(inner, rest)
                    : new(name, rest.Dequeue(), item.Names.Length == 1 && !item.Repeats);
                if (child is null)
                {
                    return null;
                }

                node.Children.Add(child);
                times++;
            }

            if (times == 0 && !item.IsOptional)
            {
                return null;
            }
        }

        return node;
    }

    private FileRecord MakeRecord(string type) =>
        new(
            type,
            FieldsOf(type)
                .ToDictionary(
                    field => field.Name!,
                    field =>
                        field.Name!.StartsWith("Control", StringComparison.Ordinal)
                            ? (long?)null
                            : _random.Next(field.Length == 1 ? 3 : 100)
                )
        );

    private bool OneIn(int count) => _random.Next(count) == 0;

    private string AddType(string name)
    {
        Definition.Types.Add(
            new()
            {
                Name = name,
                Match = { [1] = name.Substring(1) },
                Length = OneIn(2) ? _random.Next(18, 24) : null,
            }
        );
        Definition.Fields.Add(Field("Own" + name, 7, 2, name));
        return name;
    }

    private string MakeName(string[] path)
    {
        if (path.Length < 4 && _types.Count < 14 && OneIn(3))
        {
            return MakeGroup([.. path, $"G{path.Length}x{_types.Count}"]).Name;
        }

        string name = AddType($"T{10 + _types.Count}");
        _types.Add(name);
        foreach (FieldDefinition shared in Definition.Fields.Take(2).Where(_ => !OneIn(3)))
        {
            shared.When.Add(name);
        }

        return name;
    }

    private Group MakeGroup(string[] path)
    {
        List<Item> items = [];
        for (int left = _random.Next(2, 5); left > 0; left--)
        {
            string[] names = OneIn(4) ? [MakeName(path), MakeName(path)] : [MakeName(path)];
            bool mustCome = left == 1 && items.TrueForAll(item => item.IsOptional);
            items.Add(new(names, new[] { "", "", "+", "?", "*" }[_random.Next(mustCome ? 3 : 5)]));
        }

        if (OneIn(3))
        {
            items.Add(new([NoteType], "?"));
        }

        Group group = new(path[path.Length - 1], items);
        Groups.Add(group);
        string text = string.Join(" ", items.Select(item => item.Text));
        if (path.Length == 1)
        {
            Definition.Order = text;
        }
        else
        {
            Definition.Groups[group.Name] = text;
        }

        AddChecks(group, path);
        return group;
    }

    private IEnumerable<string> NamesInside(Group group) =>
        group.Names.SelectMany(name => Find(name) is { } inner ? NamesInside(inner).Append(name) : [name]).Distinct();

    private void AddChecks(Group group, string[] path)
    {
        string[] types = [.. group.Names.Where(name => name != NoteType && Find(name) is null)];
        if (types.Length > 1 && OneIn(2))
        {
            Definition.Fields.Add(Field("Same" + group.Name, 17, 2, types[0], types[types.Length - 1]));
            Definition.Checks.Add(
                new()
                {
                    Field = "Same" + group.Name,
                    Same = true,
                    In = OneIn(3) ? null : group.Name,
                }
            );
        }

        string[] inside = [.. NamesInside(group)];
        bool Has(int field) => Definition.Fields[field].When.Intersect(inside).Any();
        foreach (string type in types.Where(_ => !OneIn(3)))
        {
            CheckDefinition check = new() { Field = "Control" + type };
            check.In = OneIn(3) ? path[_random.Next(path.Length)] : null;
            if (OneIn(3))
            {
                check.Sequence = _random.Next(3);
            }
            else if (OneIn(2))
            {
                check.Sum = Has(0) ? ["Amount", "Own" + type] : ["Own" + type];
                check.Modulo = OneIn(2) ? 97 : null;
                check.If = Definition.Fields[1].When.Contains(type) && OneIn(2) ? "Side=1" : null;
            }
            else
            {
                check.Count = OneIn(3) ? ["*"] : [.. inside.Where(name => name == type || OneIn(2))];
                check.Per = OneIn(3) ? 3 : null;
                check.If = Definition.Fields[1].When.Contains(type) && OneIn(2) ? "Side=1" : null;
            }

            Definition.Fields.Add(Field(check.Field, 9, 8, type));
            Definition.Checks.Add(check);
        }
    }

    public sealed record Item(string[] Names, string Times)
    {
        public bool IsOptional => Times is "?" or "*";

        public bool Repeats => Times is "+" or "*";

        public string Text => (Names.Length == 1 ? Names[0] : $"({string.Join("|", Names)})") + Times;
    }

    public sealed record Group(string Name, List<Item> Items)
    {
        public IEnumerable<string> Names => Items.SelectMany(item => item.Names);
    }

    public sealed record FileRecord(string Type, Dictionary<string, long?> Values)
    {
        public long? ValueOf(string field) => Values.TryGetValue(field, out long? value) ? value : null;
    }

    /// <summary>A record, or one instance of a group.</summary>
    public sealed record Node(string Name, FileRecord? Record, bool IsSingle)
    {
        public List<Node> Children { get; } = [];

        public IEnumerable<Node> Inside => Children.SelectMany(child => child.Inside.Prepend(child));

        public IEnumerable<FileRecord> Records => Inside.Select(node => node.Record).OfType<FileRecord>();
    }
}
