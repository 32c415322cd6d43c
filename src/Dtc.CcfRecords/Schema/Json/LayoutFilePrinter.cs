using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Dtc.CcfRecords;

/// <summary>Prints a definition as a layout file with one line a field, as a person would keep it.</summary>
internal static class LayoutFilePrinter
{
    public static string Print(LayoutDefinition layout)
    {
        (string Key, string? Value)[] keys =
        [
            ("Version", Number(layout.Version)),
            ("Name", Text(layout.Name)),
            ("Description", Text(layout.Description)),
            ("RecordLength", Number(layout.RecordLength)),
            ("Encoding", Text(layout.Encoding)),
            ("Framing", Text(layout.Framing?.ToString().ToLowerInvariant())),
            ("LengthField", Text(layout.LengthField)),
            ("DataTypes", Texts(layout.DataTypes)),
            ("ValidFrom", Text(layout.ValidFrom?.ToString(LayoutFileReader.DateFormat, CultureInfo.InvariantCulture))),
            ("Types", Lines(layout.Types.Select(Type))),
            ("Fields", Lines(layout.Fields.Select(Field))),
            ("Tables", Lines(layout.Tables.Select(Table))),
            ("Order", Text(layout.Order)),
            ("Groups", Pairs(layout.Groups)),
            ("Checks", Lines(layout.Checks.Select(Check))),
            ("Header", Text(layout.Header)),
            ("Trailer", Text(layout.Trailer)),
            ("Count", Text(layout.Count)),
            ("Totals", Pairs(layout.Totals)),
            ("Date", Text(layout.Date)),
            ("Rows", Text(layout.Rows)),
            ("Key", Texts(layout.Key)),
        ];
        return $"{{\n  {Members(keys, ",\n  ")}\n}}\n";
    }

    private static string Type(TypeDefinition type) =>
        Line(
            ("Name", Text(type.Name)),
            (
                "Match",
                Pairs(type.Match.Select(match => new KeyValuePair<string, string>(Number(match.Key)!, match.Value)))
            ),
            ("At", Text(type.At)),
            ("Length", Number(type.Length)),
            ("Skip", Flag(type.Skip)),
            ("FillTo", Number(type.FillTo))
        );

    private static string Field(FieldDefinition field) =>
        Line(
            ("Name", Text(field.Name)),
            ("Position", Number(field.Position)),
            ("Length", Number(field.Length)),
            ("Kind", Text(field.Kind)),
            ("Type", Text(field.Type)),
            ("Values", Pairs(field.Values)),
            ("Value", Text(field.Value)),
            ("True", Text(field.True)),
            ("False", Text(field.False)),
            ("Fallback", Text(field.Fallback)),
            ("When", Texts(field.When)),
            ("If", Text(field.If)),
            ("SignField", Text(field.SignField)),
            ("Minus", Texts(field.Minus)),
            ("ScaleField", Text(field.ScaleField)),
            ("Confidential", Flag(field.Confidential)),
            ("Description", Text(field.Description))
        );

    private static string Table(TableDefinition table) =>
        Line(
            ("Count", Text(table.Count)),
            ("Position", Number(table.Position)),
            ("ElementLength", Number(table.ElementLength)),
            ("MaxCount", Number(table.MaxCount)),
            ("KeepsSize", Flag(table.KeepsSize)),
            ("When", Texts(table.When)),
            ("If", Text(table.If))
        );

    private static string Check(CheckDefinition check) =>
        Line(
            ("Field", Text(check.Field)),
            ("Count", Texts(check.Count)),
            ("Per", Number(check.Per)),
            ("Sum", Texts(check.Sum)),
            ("Modulo", Number(check.Modulo)),
            ("Sequence", Number(check.Sequence)),
            ("Same", Flag(check.Same)),
            ("If", Text(check.If)),
            ("In", Text(check.In))
        );

    private static string? Number(decimal? number) => number?.ToString("0", CultureInfo.InvariantCulture);

    private static string? Flag(bool isSet) => isSet ? "true" : null;

    private static string? Text(string? text) =>
        text is null ? null : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string? Texts(IList<string> texts) =>
        texts.Count == 0 ? null : $"[{string.Join(", ", texts.Select(Text))}]";

    private static string? Lines(IEnumerable<string> lines)
    {
        string list = string.Join(",\n    ", lines);
        return list.Length == 0 ? null : $"[\n    {list}\n  ]";
    }

    private static string? Pairs(IEnumerable<KeyValuePair<string, string>> pairs)
    {
        (string, string?)[] keys = [.. pairs.Select(pair => (pair.Key, Text(pair.Value)))];
        return keys.Length == 0 ? null : Line(keys);
    }

    private static string Line(params (string Key, string? Value)[] keys) => $"{{ {Members(keys, ", ")} }}";

    private static string Members((string Key, string? Value)[] keys, string separator) =>
        string.Join(separator, keys.Where(key => key.Value is not null).Select(key => $"{Text(key.Key)}: {key.Value}"));
}
