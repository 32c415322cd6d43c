using System.Text.Encodings.Web;
using System.Text.Json;

namespace Dtc.CcfRecords.Tool;

/// <summary>Prints a guide's layout with its notes as comments, even if it has errors that are still to mend.</summary>
internal static class GuideLayoutFile
{
    public static string Print(GuideLayout guide)
    {
        LayoutDefinition layout = guide.Definition;
        List<string> lines =
        [
            "{",
            $"  \"Version\": {layout.Version},",
            $"  \"Name\": {Quote(layout.Name)},",
            $"  \"RecordLength\": {layout.RecordLength},",
            "  // For a DTC function, remove the slashes below, and check the name against the guide's header record.",
            $"  // \"DataTypes\": [{Quote(layout.Name)}],",
            "  \"Fields\": [",
        ];
        Queue<GuideNote> notes = new(guide.Notes);
        (int Line, FieldDefinition Field)[] fields = [.. guide.Fields.OrderBy(entry => entry.Line)];
        foreach ((int line, FieldDefinition field) in fields)
        {
            while (notes.Count > 0 && notes.Peek().Line <= line)
            {
                lines.Add(Comment(notes.Dequeue()));
            }

            lines.Add(Field(field) + (field == fields[^1].Field ? "" : ","));
        }

        lines.AddRange(notes.Select(Comment));
        return string.Join("\n", [.. lines, "  ]", "}", ""]);
    }

    private static string Comment(GuideNote note) => $"    // {note}";

    private static string Field(FieldDefinition field)
    {
        string description = field.Description is null ? "" : $", \"Description\": {Quote(field.Description)}";
        return $"    {{ \"Name\": {Quote(field.Name!)}, \"Position\": {field.Position}, \"Length\": {field.Length}, "
            + $"\"Kind\": {Quote(field.Kind)}{description} }}";
    }

    private static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
