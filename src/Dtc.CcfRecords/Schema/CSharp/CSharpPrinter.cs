using System.Text;

namespace Dtc.CcfRecords;

/// <summary>A layout as the source of a record struct and its <c>Map</c>.</summary>
internal sealed class CSharpPrinter
{
    // The JIT inlines only about a dozen fields into one method.
    private const int FieldsPerMethod = 10;

    private readonly List<LayoutField[]> _methods = [];
    private readonly StringBuilder _text = new();
    private readonly LayoutSchema _schema;
    private readonly string _stem;
    private readonly CSharpNames _names;
    private readonly Dictionary<string, (string Type, bool IsNullable)> _properties = [];
    private readonly Dictionary<string, CSharpNames> _members = [];

    public CSharpPrinter(LayoutSchema schema)
    {
        _schema = schema;
        _stem = CSharpNames.Pascal(schema.Name) is [_, .., 'R', 'e', 'c', 'o', 'r', 'd'] name
            ? name[..^"Record".Length]
            : CSharpNames.Pascal(schema.Name);
        _names = new(_stem + "Record", "Record", "Layout");
    }

    public string Build()
    {
        Line(0, "#nullable enable\n\nusing System;\nusing System.Runtime.CompilerServices;\nusing Dtc.CcfRecords;\n");
        foreach (
            IGrouping<string, LayoutField> shared in _schema
                .Fields.Where(field => field.Codec.HasValue)
                .GroupBy(field => field.Name)
        )
        {
            LayoutField field = shared.First();
            bool isNullable = shared.Any(one =>
                one.IsAlternative
                || (one.IsOptional && !one.Codec.IsText)
                || (one.Ordinal >= 0 && _schema.Columns[one.Ordinal].IsNullable)
            );
            _properties[field.Name] = (
                CSharpField.HasEnum(field) ? PrintEnum(field) : CSharpField.TypeOf(field, isNullable),
                isNullable
            );
        }

        Line(0, $"public record struct {_stem}Record\n{{");
        foreach (string name in _schema.Fields.Select(field => field.Name).Distinct().Where(_properties.ContainsKey))
        {
            Line(1, $"public {_properties[name].Type} {_names.Of(name)} {{ get; set; }}");
        }

        Line(0, string.Format(null, "}}\n\npublic sealed class {0}Layout : RecordLayout<{0}Record>\n{{", _stem));
        Line(1, "// AggressiveOptimization, which .NET Framework has no name for: full speed from the first record.");
        Line(1, "private const MethodImplOptions Optimized = (MethodImplOptions)512 | MethodImplOptions.NoInlining;\n");
        PrintConstructor();
        Line(1, "[MethodImpl(Optimized)]");
        Line(
            1,
            string.Format(
                null,
                "protected override void Map<TMode>(ref FieldMap<TMode> f, ref {0}Record r)\n    {{",
                _stem
            )
        );
        PrintFields(2, _schema.Fields.Where(field => field.RecordTypes.Count == 0));
        PrintRecordTypes();
        Line(1, "}");
        for (int i = 0; i < _methods.Count; i++)
        {
            Line(0, "\n    [MethodImpl(Optimized)]");
            Line(
                1,
                string.Format(
                    null,
                    "private static void Map{1}<TMode>(ref FieldMap<TMode> f, ref {0}Record r)\n        where TMode : struct\n    {{",
                    _stem,
                    i + 1
                )
            );
            PrintFields(2, _methods[i]);
            Line(1, "}");
        }

        Line(0, "}");
        return _text.ToString();
    }

    private string PrintEnum(LayoutField field)
    {
        string type = _stem + _names.Of(field.Name);
        CSharpNames members = _members[field.Name] = new();
        Line(0, $"public enum {type}\n{{");
        foreach (
            KeyValuePair<string, string> code in field.Kind == FieldKind.Letter
                ? field.Codes.Prepend(new("", "None"))
                : field.Codes
        )
        {
            string value =
                field.Kind == FieldKind.Letter && code.Key.Length > 0
                    ? CSharpNames.Literal(code.Key, '\'')
                    : code.Key.TrimStart('0').PadLeft(1, '0');
            bool isRepeated =
                field.Codes.TakeWhile(other => other.Key != code.Key).Any(other => other.Value == code.Value)
                && code.Key.Length > 0;
            Line(1, $"{members.Of(isRepeated ? $"{code.Value} {code.Key}" : code.Value)} = {value},");
        }

        Line(0, "}\n");
        return type;
    }

    private void PrintConstructor()
    {
        LayoutOptions options = _schema.Options;
        string? Text(string? text) => text is null ? null : CSharpNames.Literal(text);
        string? List(IEnumerable<string?> items) =>
            string.Join(", ", items) is { Length: > 0 } list ? $"{{ {list} }}" : null;
        string? Type(string? type) =>
            type is null
                ? null
                : Text(
                    _members.TryGetValue(_schema.TypeField!.Name, out CSharpNames? members) ? members.Of(type) : type
                );
        (string Name, string? Value)[] given =
        [
            (
                nameof(options.DataTypes),
                List(options.DataTypes.Where(type => type != _schema.Name || options.DataTypes.Count > 1).Select(Text))
            ),
            (nameof(options.Key), List(options.Key.Select(name => Text(_names.Of(name))))),
            (nameof(options.Confidential), List(options.Confidential.Select(name => Text(_names.Of(name))))),
            (
                nameof(options.ValidFrom),
                options.ValidFrom is { } from ? $"new DateTime({from.Year}, {from.Month}, {from.Day})" : null
            ),
            (nameof(options.Header), Type(_schema.SenderEnvelope?.Header)),
            (nameof(options.Trailer), Type(_schema.SenderEnvelope?.Trailer)),
            (nameof(options.Count), options.Count is null ? null : Text(_names.Of(options.Count))),
            (
                nameof(options.Totals),
                List(options.Totals.Select(total => $"[{Text(_names.Of(total.Key))}] = {Text(_names.Of(total.Value))}"))
            ),
        ];
        string? initializer = List(
            given.Where(option => option.Value is not null).Select(option => $"{option.Name} = {option.Value}")
        );
        Line(1, $"public {_stem}Layout()");
        Line(
            2,
            $": base({Text(_schema.Name)}, {_schema.RecordLength}, {Text(_schema.Description)}{(initializer is null ? "" : ", new LayoutOptions " + initializer)}) {{ }}\n"
        );
    }

    private void PrintRecordTypes()
    {
        LayoutField[] typed = [.. _schema.Fields.Where(field => field.RecordTypes.Count > 0)];
        if (typed.Length == 0)
        {
            return;
        }

        string typeName = _schema.TypeField!.Name;
        Line(
            2,
            $"switch (r.{_names.Of(typeName)}{(CSharpField.IsPlainType(_schema.TypeField) ? ".ToString()" : "")})\n        {{"
        );
        foreach (
            IGrouping<string, string> types in _schema
                .RecordTypes.Distinct()
                .GroupBy(type => string.Concat(typed.Select(field => field.BelongsTo(type))))
        )
        {
            foreach (string type in types)
            {
                string label = _members.TryGetValue(typeName, out CSharpNames? members)
                    ? $"{_properties[typeName].Type}.{members.Of(type)}"
                    : CSharpNames.Literal(type);
                Line(3, type == _schema.Fallback ? "default:" : $"case {label}:");
            }

            PrintFields(4, typed.Where(field => field.BelongsTo(types.First())));
            Line(4, "break;");
        }

        Line(2, "}");
    }

    private void PrintFields(int depth, IEnumerable<LayoutField> fields)
    {
        // Text that depends on another field is read after it.
        LayoutField[] ordered = [.. fields.OrderBy(field => field.IsTextOrFiller)];
        if (ordered.Length > FieldsPerMethod * 3 / 2)
        {
            for (int i = 0; i < ordered.Length; i += FieldsPerMethod)
            {
                _methods.Add([.. ordered.Skip(i).Take(FieldsPerMethod)]);
                Line(depth, $"Map{_methods.Count}(ref f, ref r);");
            }

            return;
        }

        foreach (LayoutField field in ordered)
        {
            if (field.Codec.HasValue)
            {
                string property = "r." + _names.Of(field.Name);
                Line(
                    depth,
                    $"{property} = f.{CSharpField.CallOf(field, _properties[field.Name].IsNullable, _names)}, {property});"
                );
            }
            else if (field is { Condition: null, Kind: FieldKind.Constant })
            {
                Line(
                    depth,
                    $"f.Constant({field.Position}, {field.Length}, {CSharpNames.Literal(field.Codes[0].Key)}, \"{_names.Of(field.Name)}\");"
                );
            }
            else if (field.Condition is null)
            {
                Line(depth, $"f.BinaryFiller({field.Position}, {field.Length});");
            }
        }
    }

    private void Line(int depth, string text) => _text.Append(' ', 4 * depth).Append(text).Append('\n');
}
