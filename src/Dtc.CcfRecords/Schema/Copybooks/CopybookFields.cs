namespace Dtc.CcfRecords;

/// <summary>
/// Step 4 of reading a copybook: flattens the measured tree into a schema. Each occurrence of an elementary item
/// becomes a field, each REDEFINES a condition on fields, and each DEPENDING ON a <see cref="VariableTable"/>.
/// </summary>
internal sealed class CopybookFields
{
    // Limits the total size of all conditions, which grows with choices times occurrences.
    private const int MaxTestCount = 1_000_000;

    private readonly CobolItem _root;
    private readonly CopybookOptions _options;
    private readonly CopybookNames _names;
    private readonly CopybookChoices _choices;
    private readonly CopybookKinds _kinds;
    private readonly List<(LayoutField Field, CobolItem Item)> _fields = [];
    private readonly List<VariableTable> _tables = [];
    private readonly List<UnusedBytes> _unused = [];
    private long _testCount;

    // The record type whose fields are being added, if the 01 levels are types.
    private string? _recordType;

    public CopybookFields(CobolItem root, CopybookOptions options)
    {
        _root = root;
        _options = options;
        _kinds = new(root, options);
        _names = new(root);
        _choices = new(_names, _kinds, options.When);
    }

    private string[] RecordTypes => _recordType is null ? [] : [_recordType];

    /// <summary>Declares the copybook's fields, and returns what <paramref name="complete"/> makes of them.</summary>
    /// <param name="types">
    /// The record types, each of which names an 01 level. With none, the 01 levels are alternatives.
    /// </param>
    /// <param name="complete">Adds what a layout file says around the copybook.</param>
    public LayoutSchema ToSchema(IList<TypeDefinition> types, Func<SchemaDeclaration, SchemaDeclaration> complete)
    {
        if (types.Count == 0)
        {
            AddItem(_root, shift: 0, subscripts: [], testGroups: []);
        }

        foreach (TypeDefinition type in types)
        {
            AddRecordType(type);
        }

        // A copybook does not say which of DTC's functions it is for, if any.
        LayoutOptions options = new() { DataTypes = { LayoutSchema.AnyDataType } };
        int length = types.Select(type => type.Length ?? 0).DefaultIfEmpty(_root.Length).Max();
        SchemaDeclaration declared = complete(
            new(
                LayoutNameOf(_root.Children[0]),
                length,
                Description: "",
                [.. _fields.Select(added => added.Field)],
                options
            )
            {
                Tables = [.. _tables],
                Copybook = CollectFacts(),
                Additions = new() { Version = 1, LengthField = _options.LengthField },
            }
        );
        try
        {
            return new(declared);
        }
        catch (SchemaException error) when (_fields.Find(added => added.Field == error.Field).Item is { } item)
        {
            throw item.Error(error.Message);
        }
        catch (SchemaException error) when (error.Line == 0)
        {
            throw new CcfLayoutException(error.Describe(declared.Name));
        }
    }

    /// <summary>Adds the fields of the 01 level that a type names, and gives the type its length.</summary>
    private void AddRecordType(TypeDefinition type)
    {
        CobolItem? record = _root.Children.Find(item =>
            type.Name.Equals(item.Name, StringComparison.OrdinalIgnoreCase)
        );
        string names = string.Join(", ", _root.Children.Select(item => item.Name).OfType<string>());
        SchemaRules.RequireAt(
            record is not null || type.Skip,
            type.Line,
            $"has the type {type.Name}, but the 01 levels of its copybook are {names}"
        );
        if (record is null || type.Skip)
        {
            type.Length ??= record?.Length;
            return;
        }

        // The 01 levels no longer share their bytes, since the type says which a record is.
        record.Alternatives = [record];
        type.Length ??= record.Length;
        _recordType = type.Name;
        AddItem(record, shift: 0, subscripts: [], testGroups: []);
    }

    private CopybookFacts CollectFacts()
    {
        Dictionary<string, int> digits = [];
        List<string> native = [];
        foreach ((LayoutField field, CobolItem item) in _fields)
        {
            // A kind from the options says how the item is stored, whatever the copybook says.
            if (field.Name.Length == 0 || !_kinds.IsAsDeclared(item) || _kinds.IsLittleEndian(item))
            {
                continue;
            }

            if (item.Type.IsNative)
            {
                native.Add(field.Name);
            }
            else if (item.Type.Usage == CobolUsage.Binary)
            {
                digits[field.Name] = item.Type.Picture!.Length;
            }
        }

        return new([.. _unused])
        {
            BinaryDigits = digits,
            NativeFields = native,
            DecimalCommaItem = _kinds.DecimalCommaItem?.Name,
        };
    }

    private void AddUnusedBytes(CobolItem item, int shift, FieldCondition? condition)
    {
        static int EndOf(CobolItem alternative) =>
            alternative.Offset + (alternative.Length * (alternative.Occurs ?? 1));

        int longestEnd = item.Alternatives.Max(EndOf);
        if (EndOf(item) < longestEnd && condition?.IsNever != true)
        {
            _unused.Add(
                new(item.Name ?? "FILLER", EndOf(item) + shift, longestEnd + shift, condition)
                {
                    RecordType = _recordType,
                }
            );
        }
    }

    private static string LayoutNameOf(CobolItem record)
    {
        string? onlyChildName = record.Children.Count == 1 ? record.Children[0].Name : null;
        return record.Name ?? onlyChildName ?? "RECORD";
    }

    private static FieldCondition? ToCondition(FieldTest[][] testGroups)
    {
        if (testGroups.Length == 0)
        {
            return null;
        }

        FieldCondition condition = new(testGroups);
        return condition.IsNever ? FieldCondition.Never : condition;
    }

    /// <summary>Adds the fields and tables for all occurrences of an item and of the items below it.</summary>
    /// <param name="item">The item.</param>
    /// <param name="shift">The bytes to add to the item's offset for the current occurrence of outer tables.</param>
    /// <param name="subscripts">The current occurrence of each outer table, counted from 1.</param>
    /// <param name="testGroups">The condition of the enclosing groups.</param>
    private void AddItem(CobolItem item, int shift, int[] subscripts, FieldTest[][] testGroups)
    {
        if (item.SharesBytes)
        {
            testGroups = [.. testGroups, .. _choices.ConditionOf(item, subscripts)];
        }

        int occurrences = item.Occurs ?? 1;
        _testCount += (long)testGroups.Sum(group => group.Length) * occurrences;
        if (_testCount > MaxTestCount)
        {
            throw item.Error("has too many choices for its number of columns");
        }

        FieldCondition? condition = ToCondition(testGroups);
        if (item.SharesBytes)
        {
            AddUnusedBytes(item, shift, condition);
        }

        if (item.DependingOn is not null)
        {
            CobolItem countItem = _names.Find(item.DependingOn, item.Error, near: item);
            string countColumn = _names.ColumnOfDependency(item, countItem, subscripts);
            int tablePosition = item.Offset + shift + 1;
            _tables.Add(
                new(countColumn, tablePosition, item.Length, occurrences, condition)
                {
                    RecordTypes = RecordTypes,
                    KeepsSize = _options.FixedTables,
                }
            );
        }

        FieldCodec? codec = item.IsElementary ? _kinds.CodecOf(item) : null;
        CobolItem[] children = [.. item.Children.Where(child => child.FieldCount > 0)];
        for (int i = 0; i < occurrences; i++)
        {
            int ownShift = shift + (i * item.Length);
            int[] ownSubscripts = item.Occurs is null ? subscripts : [.. subscripts, i + 1];
            foreach (CobolItem child in children)
            {
                AddItem(child, ownShift, ownSubscripts, testGroups);
            }

            if (codec is not null)
            {
                string name = codec.Kind == FieldKind.BinaryFiller ? "" : _names.ColumnOf(item, ownSubscripts);
                int position = item.Offset + ownShift + 1;
                LayoutField field = new(name, position, item.Length, codec)
                {
                    Condition = condition,
                    Origin = new ItemOccurrence(item, ownSubscripts),
                    RecordTypes = RecordTypes,
                };
                _fields.Add((field, item));
            }
        }
    }
}
