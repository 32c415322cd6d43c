using System.Text;

namespace Dtc.CcfRecords;

/// <summary>Prints a layout as the source of a record struct and its <c>Map</c>.</summary>
internal sealed class CSharpPrinter
{
    // The JIT inlines only about a dozen fields into one method.
    private const int FieldsPerMethod = 10;
    private const int MaxFieldsBeforeSplit = FieldsPerMethod * 3 / 2;
    private const string RecordSuffix = "Record";

    private readonly List<LayoutField[]> _helperMethods = [];
    private readonly StringBuilder _text = new();
    private readonly LayoutSchema _schema;
    private readonly bool _isTyped;
    private readonly string _typePrefix;
    private readonly string _structName;
    private readonly CSharpNames _names;

    // Both are keyed by the name of the field.
    private readonly Dictionary<string, CSharpProperty> _properties = [];
    private readonly Dictionary<string, CSharpNames> _enumMembers = [];

    public CSharpPrinter(LayoutSchema schema, bool isTyped)
    {
        _schema = schema;
        _isTyped = isTyped;
        string name = CSharpNames.Pascal(schema.Name);
        bool hasSuffix = name.Length > RecordSuffix.Length && name.EndsWith(RecordSuffix, StringComparison.Ordinal);
        _typePrefix = hasSuffix ? name[..^RecordSuffix.Length] : name;
        _structName = _typePrefix + RecordSuffix;
        _names = new(_structName, "Record", "Layout");
    }

    /// <exception cref="NotSupportedException">C# cannot express a field.</exception>
    public string Build()
    {
        Line(0, "#nullable enable\n");
        Line(0, "using System;");
        Line(0, "using System.Runtime.CompilerServices;");
        Line(0, "using Dtc.CcfRecords;\n");
        try
        {
            DeclarePropertyTypes();
            PrintStruct();
            PrintLayoutClass();
        }
        catch (SchemaException exception)
        {
            throw new NotSupportedException(
                $"{_schema.Name} cannot be printed as C#. {exception.Describe(_schema.Name)}"
            );
        }

        return _text.ToString();
    }

    private static string? Literal(string? text) => text is null ? null : CSharpNames.Literal(text);

    private static HashSet<CodeMember> NamedValues(LayoutField field) => [.. ((CodeFieldCodec)field.Codec).Members];

    /// <summary>The items in braces, or null if there are none.</summary>
    private static string? Initializer(IEnumerable<string?> items)
    {
        string list = string.Join(", ", items);
        return list.Length > 0 ? $"{{ {list} }}" : null;
    }

    /// <summary>Chooses the type of each property, and prints those that are enums.</summary>
    private void DeclarePropertyTypes()
    {
        IEnumerable<LayoutField> valueFields = _schema.Fields.Where(field => field.Codec.HasValue);
        foreach (IGrouping<string, LayoutField> sameName in valueFields.GroupBy(field => field.Name))
        {
            LayoutField longest = sameName.OrderByDescending(field => field.Length).First();
            foreach (LayoutField field in sameName.Where(field => field.Codec is CodeFieldCodec))
            {
                SchemaRules.Require(
                    NamedValues(field).SetEquals(NamedValues(longest)),
                    field,
                    $"lists other values than {longest}, and one property cannot have both lists"
                );
            }

            bool isNullable = sameName.Any(IsNullable);
            bool isEnum = sameName.All(CSharpField.HasEnum);
            string type = isEnum ? PrintEnum(longest) : CSharpField.TypeOf(longest, isNullable);
            _properties[sameName.Key] = new(type, isNullable, isEnum);
        }
    }

    private bool IsNullable(LayoutField field) =>
        field.IsAlternative
        || (field.IsOptional && !field.Codec.IsText)
        || (field.Ordinal >= 0 && _schema.Columns[field.Ordinal].IsNullable);

    /// <returns>The name of the enum.</returns>
    private string PrintEnum(LayoutField field)
    {
        string type = _typePrefix + _names.Of(field.Name);
        CSharpNames members = new();
        _enumMembers[field.Name] = members;

        bool isLetter = field.Kind == FieldKind.Letter;
        bool needsNone = isLetter && !field.Codes.Any(code => code.Value == "None");
        IEnumerable<KeyValuePair<string, string>> codes = needsNone
            ? field.Codes.Prepend(new("", "None"))
            : field.Codes;
        Line(0, $"public enum {type}");
        Line(0, "{");
        foreach (KeyValuePair<string, string> code in codes)
        {
            bool hasKey = code.Key.Length > 0;
            string value =
                isLetter && hasKey ? CSharpNames.Literal(code.Key, '\'') : code.Key.TrimStart('0').PadLeft(1, '0');
            IEnumerable<KeyValuePair<string, string>> earlier = field.Codes.TakeWhile(other => other.Key != code.Key);
            bool isNameTaken = hasKey && earlier.Any(other => other.Value == code.Value);
            string name = isNameTaken ? $"{code.Value} {code.Key}" : code.Value;
            Line(1, $"{members.Of(name)} = {value},");
        }

        Line(0, "}\n");
        return type;
    }

    private void PrintStruct()
    {
        Line(0, $"public record struct {_structName}");
        Line(0, "{");
        foreach (string name in _schema.Fields.Select(field => field.Name).Distinct().Where(_properties.ContainsKey))
        {
            Line(1, $"public {_properties[name].Type} {_names.Of(name)} {{ get; set; }}");
        }

        Line(0, "}\n");
    }

    private void PrintLayoutClass()
    {
        Line(0, $"public sealed class {_typePrefix}Layout : RecordLayout<{_structName}>");
        Line(0, "{");
        Line(1, "// AggressiveOptimization, which .NET Framework has no name for: full speed from the first record.");
        Line(1, "private const MethodImplOptions Optimized = (MethodImplOptions)512 | MethodImplOptions.NoInlining;\n");
        PrintConstructor();

        string parameters = $"ref FieldMap<TMode> f, ref {_structName} r";
        Line(1, "[MethodImpl(Optimized)]");
        Line(1, $"protected override void Map<TMode>({parameters})");
        Line(1, "{");
        PrintFields(2, _schema.Fields.Where(field => field.RecordTypes.Count == 0));
        PrintRecordTypeSwitch();
        Line(1, "}");
        for (int i = 0; i < _helperMethods.Count; i++)
        {
            Line(0, "");
            Line(1, "[MethodImpl(Optimized)]");
            Line(1, $"private static void Map{i + 1}<TMode>({parameters})");
            Line(2, "where TMode : struct");
            Line(1, "{");
            PrintFields(2, _helperMethods[i]);
            Line(1, "}");
        }

        Line(0, "}");
    }

    private void PrintConstructor()
    {
        string arguments = $"{Literal(_schema.Name)}, {_schema.RecordLength}, {Literal(_schema.Description)}";
        if (OptionsInitializer() is { } initializer)
        {
            arguments += $", new LayoutOptions {initializer}";
        }

        Line(1, $"public {_typePrefix}Layout()");
        Line(2, $": base({arguments}) {{ }}\n");
    }

    /// <summary>The object initializer for the layout's options, or null if all have their defaults.</summary>
    private string? OptionsInitializer()
    {
        LayoutOptions options = _schema.Options;
        List<string> assignments = [];
        void Assign(string option, string? value)
        {
            if (value is not null)
            {
                assignments.Add($"{option} = {value}");
            }
        }

        bool isOnlyLayoutName = options.DataTypes.Count == 1 && options.DataTypes[0] == _schema.Name;
        if (!isOnlyLayoutName)
        {
            Assign(nameof(options.DataTypes), Initializer(options.DataTypes.Select(Literal)));
        }

        Assign(nameof(options.Key), Initializer(options.Key.Select(PropertyLiteral)));
        Assign(
            nameof(options.Confidential),
            Initializer(options.Confidential.Where(name => name.Length > 0).Select(PropertyLiteral))
        );
        if (options.ValidFrom is { } date)
        {
            Assign(nameof(options.ValidFrom), $"new DateTime({date.Year}, {date.Month}, {date.Day})");
        }

        Assign(nameof(options.Header), RecordTypeLiteral(_schema.SenderEnvelope?.Header));
        Assign(nameof(options.Trailer), RecordTypeLiteral(_schema.SenderEnvelope?.Trailer));
        if (options.Count is not null)
        {
            Assign(nameof(options.Count), PropertyLiteral(options.Count));
        }

        IEnumerable<string> totals = options.Totals.Select(total =>
            $"[{PropertyLiteral(total.Key)}] = {PropertyLiteral(total.Value)}"
        );
        Assign(nameof(options.Totals), Initializer(totals));
        if (!HasDefaultColumnOrder())
        {
            Assign(
                nameof(options.ColumnOrder),
                Initializer(_schema.Columns.Select(column => PropertyLiteral(column.Name)))
            );
        }

        // Without data types or an envelope of its own, a typed layout is taken for DTC's and a layout file is not.
        bool hasNoEnvelope = !_isTyped && options.DataTypes.Count == 0 && _schema.SenderEnvelope is null;
        if (hasNoEnvelope || !options.UseDtcEnvelope)
        {
            Assign(nameof(options.UseDtcEnvelope), "false");
        }

        return Initializer(assignments);
    }

    /// <summary>Whether <see cref="LayoutDescriber"/> is sure to give the columns their present order.</summary>
    private bool HasDefaultColumnOrder()
    {
        string[] columns = [.. _schema.Columns.Select(column => column.Name)];
        HashSet<string> columnNames = [.. columns];
        LayoutField[] fields = [.. _schema.Fields.Where(field => columnNames.Contains(field.Name))];
        if (fields.Any(field => field.Ordinal < 0))
        {
            // A field of the header or trailer may be merged with the column that has its name.
            return false;
        }

        IEnumerable<string> types = _schema.RecordTypes;
        if (_schema.TypeField is { } typeField && _properties[typeField.Name].IsEnum)
        {
            // An enum lists its members by number.
            types = typeField.Codes.OrderBy(code => code.Key, StringComparer.Ordinal).Select(code => code.Value);
        }

        // Fields at the same position keep the order of their printed lines.
        LayoutField[] byPosition =
        [
            .. fields
                .OrderBy(field => field.Position)
                .ThenBy(field => field.RecordTypes.Count > 0)
                .ThenBy(field => field.IsTextOrFiller),
        ];
        return types
            .DefaultIfEmpty()
            .SelectMany(type => byPosition.Where(field => field.BelongsTo(type)))
            .Select(field => field.Name)
            .Distinct()
            .SequenceEqual(columns);
    }

    private string PropertyLiteral(string fieldName) => CSharpNames.Literal(_names.Of(fieldName));

    private string? RecordTypeLiteral(string? type)
    {
        if (type is null)
        {
            return null;
        }

        if (_enumMembers.TryGetValue(_schema.TypeField!.Name, out CSharpNames? members))
        {
            return Literal(members.Of(type));
        }

        // A name that is also the value of another type would be taken for that type.
        IReadOnlyList<KeyValuePair<string, string>> codes = _schema.TypeField.Codes;
        bool isUnambiguous = RecordTypeFieldCodec.FindName(codes, type) == type;
        return Literal(isUnambiguous ? type : codes.First(code => code.Value == type).Key);
    }

    private void PrintRecordTypeSwitch()
    {
        LayoutField[] specificFields = [.. _schema.Fields.Where(field => field.RecordTypes.Count > 0)];
        if (specificFields.Length == 0)
        {
            return;
        }

        string typeFieldName = _schema.TypeField!.Name;
        string conversion = CSharpField.IsPlainType(_schema.TypeField) ? ".ToString()" : "";
        Line(2, $"switch (r.{_names.Of(typeFieldName)}{conversion})");
        Line(2, "{");

        // Record types with the same fields share one section of the switch.
        string FieldSetKey(string type) => string.Concat(specificFields.Select(field => field.BelongsTo(type)));
        foreach (IGrouping<string, string> types in _schema.RecordTypes.Distinct().GroupBy(FieldSetKey))
        {
            foreach (string type in types)
            {
                string label = _enumMembers.TryGetValue(typeFieldName, out CSharpNames? members)
                    ? $"{_properties[typeFieldName].Type}.{members.Of(type)}"
                    : CSharpNames.Literal(type);
                Line(3, type == _schema.Fallback ? "default:" : $"case {label}:");
            }

            PrintFields(4, specificFields.Where(field => field.BelongsTo(types.First())));
            Line(4, "break;");
        }

        Line(2, "}");
    }

    private void PrintFields(int depth, IEnumerable<LayoutField> fields)
    {
        // Text that depends on another field is read after it.
        LayoutField[] ordered = [.. fields.OrderBy(field => field.IsTextOrFiller)];
        if (ordered.Length > MaxFieldsBeforeSplit)
        {
            for (int i = 0; i < ordered.Length; i += FieldsPerMethod)
            {
                _helperMethods.Add([.. ordered.Skip(i).Take(FieldsPerMethod)]);
                Line(depth, $"Map{_helperMethods.Count}(ref f, ref r);");
            }

            return;
        }

        foreach (LayoutField field in ordered)
        {
            PrintField(depth, field);
        }
    }

    private void PrintField(int depth, LayoutField field)
    {
        if (field.Codec.HasValue)
        {
            string property = "r." + _names.Of(field.Name);
            string call = FitsTextIf(field)
                ? CSharpField.TextIfCall(field, field.Condition!.TextTest!, _names)
                : CSharpField.CallOf(field, _properties[field.Name], _names);
            Line(depth, $"{property} = f.{call}, {property});");
            return;
        }

        string arguments = $"{field.Position}, {field.Length}";
        string suffix = "";
        if (field.Condition is not null)
        {
            arguments += $", {CSharpKind.ConditionLiteral(field, _names)}";
            suffix = "If";
        }

        if (field.Kind == FieldKind.Constant)
        {
            Line(
                depth,
                $"f.Constant{suffix}({arguments}, {Literal(field.Codes[0].Key)}, {PropertyLiteral(field.Name)});"
            );
        }
        else
        {
            Line(depth, $"f.BinaryFiller{suffix}({arguments});");
        }
    }

    /// <summary>
    /// Whether <c>TextIf</c> can read the field. It takes two <see cref="FixedText"/> properties, and the tested one
    /// must be read first.
    /// </summary>
    private bool FitsTextIf(LayoutField field) =>
        field.Condition?.TextTest is { } test
        && _properties[field.Name].Type == nameof(FixedText)
        && _properties[test.FieldName].Type == nameof(FixedText)
        && (test.Field.RecordTypes.Count == 0 || field.RecordTypes.Count > 0);

    private void Line(int depth, string text) => _text.Append(' ', 4 * depth).Append(text).Append('\n');
}
