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
    private readonly Dictionary<CobolItem, string> _kindOverrides = [];
    private readonly Dictionary<CobolItem, FieldCodec> _codecs = [];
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
        _names = new(root);
        _choices = new(_names, options.When);
        foreach (KeyValuePair<string, string> kind in options.Kinds)
        {
            CcfLayoutException Error(string predicate) => new($"The kind {MessageText.Quote(kind.Value)} {predicate}.");

            CobolItem item = _names.Find(kind.Key, Error);
            if (item.Picture is null)
            {
                throw item.Error("is a group, and only an elementary item has a kind");
            }

            _kindOverrides[item] = kind.Value;
        }
    }

    private string[] RecordTypes => _recordType is null ? [] : [_recordType];

    /// <summary>Declares the copybook's fields, and returns what <paramref name="complete"/> makes of them.</summary>
    /// <param name="types">The record types, each of which names an 01 level. With none, the 01 levels are alternatives.</param>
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
            if (item.Usage != CobolUsage.Binary || item.Name is null || _kindOverrides.ContainsKey(item))
            {
                continue;
            }

            if (item.SelfAndAncestors.Any(outer => outer.IsNativeBinary))
            {
                native.Add(field.Name);
            }
            else
            {
                digits[field.Name] = item.Picture!.Length;
            }
        }

        return new([.. _unused]) { BinaryDigits = digits, NativeBinaryFields = native };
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
                new(countColumn, tablePosition, item.Length, occurrences, condition) { RecordTypes = RecordTypes }
            );
        }

        bool isField =
            item.Picture is not null && (item.Name is not null || item.Usage is CobolUsage.Binary or CobolUsage.Packed);
        CobolItem[] children = [.. item.Children.Where(child => child.FieldCount > 0)];
        for (int i = 0; i < occurrences; i++)
        {
            int ownShift = shift + (i * item.Length);
            int[] ownSubscripts = item.Occurs is null ? subscripts : [.. subscripts, i + 1];
            foreach (CobolItem child in children)
            {
                AddItem(child, ownShift, ownSubscripts, testGroups);
            }

            if (isField)
            {
                string name = item.Name is null ? "" : _names.ColumnOf(item, ownSubscripts);
                int position = item.Offset + ownShift + 1;
                LayoutField field = new(name, position, item.Length, CodecOf(item))
                {
                    Condition = condition,
                    RecordTypes = RecordTypes,
                };
                _fields.Add((field, item));
            }
        }
    }

    /// <summary>All occurrences of an item share one codec.</summary>
    private FieldCodec CodecOf(CobolItem item)
    {
        if (_codecs.TryGetValue(item, out FieldCodec? codec))
        {
            return codec;
        }

        // Packed items of 18 and of 19 digits have the same length, so only the picture says if a long is too small.
        bool needsDecimal = item.Usage == CobolUsage.Packed && item.Picture!.Length > DigitGroups.MaxDigits;
        try
        {
            codec = FieldCodecParser.Parse(KindOf(item), new(item.Length, needsDecimal ? Storage.Decimal : null));
        }
        catch (FormatException error)
        {
            throw item.Error(error.Message);
        }

        // A kind from the options must not move the picture's decimal point.
        int scale = item.Picture is { IsNumeric: true } ? item.Picture.Scale : 0;
        if (codec is NumberFieldCodec && scale > 0 && codec.Scale != scale)
        {
            throw item.Error($"has {MessageText.Count(scale, "decimal place")}, so its kind must end in V{scale}");
        }

        _codecs[item] = codec;
        return codec;
    }

    private string KindOf(CobolItem item)
    {
        if (_kindOverrides.TryGetValue(item, out string? kind))
        {
            return kind;
        }

        if (item.Name is null)
        {
            return "binary filler";
        }

        string optionalMark = _options.AllowBlankNumbers ? "?" : "";
        return DeclaredKindOf(item) + optionalMark;
    }

    /// <summary>The kind that an elementary item's clauses declare, as a layout file would write it.</summary>
    private static string DeclaredKindOf(CobolItem item)
    {
        CobolPicture picture = item.Picture!;
        if (picture.IsEditedNumber || (picture.IsNumeric && item.IsBlankWhenZero))
        {
            string blankWhenZero = item.IsBlankWhenZero ? " blank when zero" : "";
            return $"edited {picture.Text}{blankWhenZero}";
        }

        if (!picture.IsNumeric)
        {
            return "text";
        }

        string leading = item.Sign?.IsLeading == true ? " leading" : "";
        string separate = item.Sign?.IsSeparate == true ? " separate" : "";
        string name = item.Usage switch
        {
            CobolUsage.Binary => picture.IsSigned ? "binary" : "unsigned binary",
            CobolUsage.Packed => picture.IsSigned ? "packed" : "unsigned packed",
            _ => picture.IsSigned ? $"signed{leading}{separate}" : "digits",
        };
        string scale = picture.Scale > 0 ? $" V{picture.Scale}" : "";
        string impliedZeros = picture.ImpliedZeros > 0 ? $" P{picture.ImpliedZeros}" : "";
        return name + scale + impliedZeros;
    }
}
