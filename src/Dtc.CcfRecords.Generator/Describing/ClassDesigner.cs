using System.Globalization;

namespace Dtc.CcfRecords.Generator;

/// <summary>Chooses the classes, properties and enums that stand for a layout file or a copybook.</summary>
internal sealed class ClassDesigner
{
    private static readonly string[] BaseClassNames = ["Record", "Parent", "FindAncestor"];

    private readonly LayoutItem _item;
    private readonly RecordLayout _layout;
    private readonly LayoutSchema _schema;
    private readonly Target _target;
    private readonly string _fullName;
    private readonly bool _hasTypes;
    private readonly List<ClassContent> _elements = [];
    private readonly Dictionary<string, EnumType> _enums = [];

    // The names of the members of the outer class: nested types, and the properties if it is the record itself.
    private readonly CSharpNames _outerNames;

    // The fields and the type indexes of the record that is being designed.
    private List<FieldPath> _paths = [];
    private int[] _types = [];

    public ClassDesigner(LayoutItem item, RecordLayout layout, Target target)
    {
        _item = item;
        _layout = layout;
        _schema = layout.Schema;
        _target = target;
        _fullName = $"global::{item.Namespace}{(item.Namespace is null ? "" : ".")}{item.ClassName}";
        _hasTypes = layout.RecordTypes.Count > 1;
        _outerNames = new([item.ClassName, .. SourcePrinter.ReservedNames, .. _hasTypes ? BaseClassNames : []]);
    }

    public LayoutClasses Design(List<(string Name, string Text)> files)
    {
        List<ClassContent> records = [];
        foreach (string type in _hasTypes ? _layout.RecordTypes : [])
        {
            string name = _outerNames.Of(type);
            records.Add(new(name, $"{_fullName}.{name}") { RecordType = type, Summary = $"A record of type {type}." });
        }

        foreach (ClassContent record in records)
        {
            CSharpNames names = new(record.Name, "Parent", "FindAncestor");
            AddFields(record, record.RecordType, names);
            AddHeaders(record, records, names);
        }

        if (!_hasTypes)
        {
            records.Add(new(_item.ClassName, _fullName));
            AddFields(records[0], _layout.RecordTypes is [var only] ? only : null, _outerNames);
        }

        string declaration = $"public {(_hasTypes ? "static " : "")}partial class {_item.ClassName}";
        return new(
            _item.Namespace,
            [declaration],
            _hasTypes ? $"{_fullName}.Record" : _fullName,
            _schema,
            records,
            files
        )
        {
            DeclaresClasses = true,
            Elements = _elements,
            Enums = [.. _enums.Values],
        };
    }

    private static string SummaryOf(FieldPath path) =>
        path.Field.Description
        ?? $"{path.Name}: position {path.Field.Position}, "
            + $"{MessageText.Count(path.Field.Length, "byte")}, {path.Field.Format}.";

    private void AddFields(ClassContent record, string? type, CSharpNames names)
    {
        // The class says what type a record is, unless it stands for all values that are not listed.
        bool IsProperty(LayoutField field) =>
            field.Ordinal >= 0 && field.BelongsTo(type) && (field != _schema.TypeField || type == _schema.Fallback);

        _paths = TablePaths.Of(_schema, [.. _schema.Fields.Where(IsProperty)]);
        _types = type is null ? [-1] : _schema.IndexesOfType(type);
        AddProperties(record, _paths, depth: 0, names);
    }

    private void AddProperties(ClassContent owner, List<FieldPath> paths, int depth, CSharpNames names)
    {
        foreach (
            IGrouping<object, FieldPath> group in paths.GroupBy(path =>
                path.Tables.Length > depth ? path.Tables[depth].Key : path.Field
            )
        )
        {
            FieldPath first = group.First();
            if (first.Tables.Length > depth)
            {
                Table table = first.Tables[depth];
                string summary = table.IsElementary ? SummaryOf(first) : $"The elements of {table.Name}.";
                summary += table.Variable is null
                    ? $" There are {table.MaxCount}."
                    : $" There are up to {table.MaxCount}.";
                owner.Properties.Add(
                    new(
                        names.TakeNew(table.IsElementary ? first.Name : table.Name),
                        DescribeList(table, [.. group], depth),
                        summary
                    )
                );
                continue;
            }

            ValueContent value = DescribeValue(first);
            Property property = new(names.TakeNew(first.Name), value, SummaryOf(first));
            owner.Properties.Add(property);
            CobolItem? item = (first.Field.Origin as ItemOccurrence)?.Item;
            foreach (ConditionName condition in item?.Conditions ?? [])
            {
                if (ConditionCode.Of(condition, item!, property.Name, value.Type) is { } code)
                {
                    owner.Computed.Add(
                        (
                            $"Whether {first.Name} has a value of {condition.Name}.",
                            $"public bool {names.TakeNew(condition.Name)} => {code};"
                        )
                    );
                }
            }
        }
    }

    private ListContent DescribeList(Table table, List<FieldPath> paths, int depth)
    {
        Content element;
        string elementType;
        if (table.IsElementary)
        {
            ValueContent value = DescribeValue(paths[0]);
            element = value;
            elementType = value.Type.ToCode(_target);
        }
        else
        {
            string name = _outerNames.TakeNew($"{CSharpNames.Pascal(table.Name)} Item");
            ClassContent group = new(name, $"{_fullName}.{name}") { Summary = $"An element of {table.Name}." };
            _elements.Add(group);
            AddProperties(group, paths, depth + 1, new(name));
            element = group;
            elementType = group.FullName;
        }

        return new(new(elementType, IsArray: false), element, table.MaxCount)
        {
            Count = _paths.Find(path => path.Field == table.Variable?.CountField)?.Column,
            SetsCount = table.Variable is { Condition: null },
        };
    }

    private ValueContent DescribeValue(FieldPath path)
    {
        LayoutField field = path.Field;
        FieldCodec codec = field.Codec;
        (string name, ValueKind kind) = codec switch
        {
            CodeFieldCodec { Codes.Count: > 0 } codes => (EnumOf(path, codes), ValueKind.Enum),
            { Kind: FieldKind.Date } => _target.HasDateOnly
                ? ("global::System.DateOnly", ValueKind.DateOnly)
                : ("global::System.DateTime", ValueKind.DateTime),
            { Kind: FieldKind.Time } => _target.HasDateOnly
                ? ("global::System.TimeOnly", ValueKind.TimeOnly)
                : ("global::System.TimeSpan", ValueKind.TimeSpan),
            { Kind: FieldKind.Flag } => ("bool", ValueKind.Boolean),
            FloatFieldCodec => ("double", ValueKind.Double),
            NumberFieldCodec => (
                codec.Storage.CSharpName,
                codec.Storage == Storage.Decimal ? ValueKind.Decimal : ValueKind.Integer
            ),
            _ => ("string", ValueKind.String),
        };

        // An element of a list is there whenever its list has it. The writer fills in a check's null field.
        bool isInCountedList = path.Tables.Any(table => table.Variable is not null);
        bool mayBeMissing = isInCountedList ? field.IsAlternative : _schema.MayBeMissing(field);
        bool isOptional = codec is not CodeFieldCodec && !codec.IsText && field.IsOptional;
        bool isFilled = kind != ValueKind.String && _types.Any(type => _schema.IsFilledByWriter(type, field));
        return new(new(name, kind, mayBeMissing || isOptional || isFilled), field, path.Column);
    }

    /// <summary>Fields of one name with the same codes share their enum.</summary>
    private string EnumOf(FieldPath path, CodeFieldCodec codec)
    {
        string key = $"{path.Name} {codec.Kind} {string.Join(",", codec.Members)}";
        if (!_enums.TryGetValue(key, out EnumType? type))
        {
            string pascal = CSharpNames.Pascal(path.Name);
            string name = _outerNames.TakeNew(
                pascal + (pascal.EndsWith("Code", StringComparison.Ordinal) ? " Value" : " Code")
            );
            CSharpNames names = new(name);
            type = new(name, $"The values of {path.Name}. One that is not listed is kept as its number.", []);
            foreach (CodeMember member in codec.Members)
            {
                bool isCharacter = codec.Kind == FieldKind.Letter && member.Number != 0;
                string value = isCharacter
                    ? CSharpNames.Literal(((char)member.Number).ToString(), '\'')
                    : member.Number.ToString(CultureInfo.InvariantCulture);
                type.Members.Add((names.TakeNew(member.Name), value, $"{member.Name}."));
            }

            _enums.Add(key, type);
        }

        return $"{_fullName}.{type.Name}";
    }

    /// <summary>Adds a property for each type that a group around the record can begin with.</summary>
    private void AddHeaders(ClassContent record, List<ClassContent> records, CSharpNames names)
    {
        if (_schema is not { Structure: { HasOrder: true } structure, SenderEnvelope: null })
        {
            return;
        }

        int[] own = _schema.IndexesOfType(record.RecordType!);
        RecordGroup[] around = Array.FindAll(structure.Groups, group => group.AllTypes.Overlaps(own));
        foreach (ClassContent header in records.Where(other => other != record))
        {
            int[] types = _schema.IndexesOfType(header.RecordType!);
            if (around.Any(group => types.Any(type => group.NextItem(RecordGroup.Start, type) >= 0)))
            {
                string type = header.FullName + (_target.HasNullableReferences ? "?" : "");
                string summary =
                    $"The {header.RecordType} that begins a group around this record, or null if none was read.";
                record.Computed.Add(
                    (summary, $"public {type} {names.TakeNew(header.Name)} => FindAncestor<{header.FullName}>();")
                );
            }
        }
    }
}
