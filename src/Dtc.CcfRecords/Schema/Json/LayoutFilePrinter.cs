using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Dtc.CcfRecords;

/// <summary>Prints a layout file with one line a field, as a person would keep it.</summary>
internal static class LayoutFilePrinter
{
    public static string Print(LayoutSchema schema, bool listsDataTypes)
    {
        LayoutOptions options = schema.Options;
        (string Key, string? Value)[] keys =
        [
            ("Version", $"{LayoutFileReader.Version}"),
            ("Name", Text(schema.Name)),
            ("Description", schema.Description.Length > 0 ? Text(schema.Description) : null),
            ("RecordLength", $"{schema.RecordLength}"),
            ("DataTypes", listsDataTypes ? Texts(schema.DataTypes) : null),
            ("ValidFrom", Text(options.ValidFrom?.ToString(LayoutFileReader.DateFormat, CultureInfo.InvariantCulture))),
            ("Fields", Lines(schema.Fields.Select(field => Field(field, schema)))),
            ("Tables", Lines(schema.Tables.Select(Table))),
            ("Header", Text(options.Header)),
            ("Trailer", Text(options.Trailer)),
            ("Count", Text(options.Count)),
            ("Totals", Pairs(options.Totals)),
            ("Key", Texts(options.Key)),
        ];
        return $"{{\n  {Members(keys, ",\n  ")}\n}}\n";
    }

    private static string Field(LayoutField field, LayoutSchema schema)
    {
        bool isFlag = field.Kind == FieldKind.Flag;
        string Spelling(string type) =>
            schema.TypeField!.Codes.Where(code => code.Value == type).Select(code => code.Key).FirstOrDefault() ?? type;
        return Line(
            ("Name", field.Name.Length > 0 ? Text(field.Name) : null),
            ("Position", $"{field.Position}"),
            ("Length", $"{field.Length}"),
            ("Kind", Text(field.KindText)),
            ("Type", Text(NonDefaultType(field))),
            (
                "Values",
                field.Kind is FieldKind.RecordType or FieldKind.Code or FieldKind.Letter ? Pairs(field.Codes) : null
            ),
            ("Value", field.Kind == FieldKind.Constant ? Text(field.Codes[0].Key) : null),
            ("True", isFlag ? Text(field.Codes[0].Key) : null),
            ("False", isFlag ? Text(field.Codes[1].Key) : null),
            ("Fallback", field == schema.TypeField ? Text(schema.Fallback) : null),
            ("When", Texts(field.RecordTypes.Select(Spelling))),
            ("If", Text(field.Condition?.WithoutTextTest?.ToString())),
            ("Confidential", field.IsConfidential ? "true" : null)
        );
    }

    private static string Table(VariableTable table) =>
        Line(
            ("Count", Text(table.CountName)),
            ("Position", $"{table.Position}"),
            ("ElementLength", $"{table.ElementLength}"),
            ("MaxCount", $"{table.MaxCount}"),
            ("If", Text(table.Condition?.ToString()))
        );

    /// <summary>The type of a number, if it is not the one that its kind and length give.</summary>
    private static string? NonDefaultType(LayoutField field) =>
        field.Codec is NumberFieldCodec
        && FieldCodecParser.Parse(field.Codec.Format, new(field.Length)).Storage != field.Codec.Storage
            ? LayoutFileReader.NumberTypes.First(type => type.Value == field.Codec.Storage).Key
            : null;

    private static string? Text(string? text) =>
        text is null ? null : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string? Texts(IEnumerable<string> texts) =>
        string.Join(", ", texts.Select(Text)) is { Length: > 0 } list ? $"[{list}]" : null;

    private static string? Lines(IEnumerable<string> lines) =>
        string.Join(",\n    ", lines) is { Length: > 0 } list ? $"[\n    {list}\n  ]" : null;

    private static string? Pairs(IEnumerable<KeyValuePair<string, string>> pairs) =>
        pairs.Select(pair => (pair.Key, Text(pair.Value))).ToArray() is [_, ..] keys ? Line(keys) : null;

    private static string Line(params (string Key, string? Value)[] keys) => $"{{ {Members(keys, ", ")} }}";

    private static string Members((string Key, string? Value)[] keys, string separator) =>
        string.Join(separator, keys.Where(key => key.Value is not null).Select(key => $"{Text(key.Key)}: {key.Value}"));
}
