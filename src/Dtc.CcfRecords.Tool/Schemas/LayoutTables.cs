using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>Prints layouts as tables, like those in DTC's guides.</summary>
internal static class LayoutTables
{
    public static string Title(RecordLayout layout) =>
        layout.Description.Length == 0 ? layout.Name : $"{layout.Name}: {layout.Description}";

    public static Table List(IEnumerable<RecordLayout> layouts)
    {
        Table table = Screen.NewTable("Layout", "Bytes", "Holds");
        table.Columns[1].RightAligned();
        foreach (RecordLayout layout in layouts)
        {
            table.AddRow(
                Screen.Plain(layout.Name),
                Screen.Plain($"{layout.RecordLength}"),
                Screen.Plain(layout.Description)
            );
        }

        return table;
    }

    public static void Print(IAnsiConsole console, RecordLayout layout)
    {
        console.Line($"{Title(layout)}. {layout.RecordLength} bytes; the gaps are filler.", Screen.Heading);
        IEnumerable<IGrouping<string, LayoutField>> fieldsByRecordTypes = layout.Fields.GroupBy(field =>
            string.Join(" or ", field.RecordTypes)
        );
        foreach (IGrouping<string, LayoutField> fields in fieldsByRecordTypes)
        {
            console.Line();
            if (fields.Key.Length > 0)
            {
                console.Line($"If {fields.Key}:");
            }

            console.Write(FieldTable(fields));
        }
    }

    private static Table FieldTable(IEnumerable<LayoutField> fields)
    {
        Table table = Screen.NewTable("Pos", "Len", "Kind", "Name", "Values");
        table.Columns[0].NoWrap().RightAligned();
        table.Columns[1].NoWrap().RightAligned();
        table.Columns[2].NoWrap();
        table.Columns[3].NoWrap();
        foreach (LayoutField field in fields)
        {
            string codes = string.Join('\n', field.Codes.Select(code => Screen.Escape($"'{code.Key}' {code.Value}")));
            table.AddRow(
                Screen.Plain($"{field.Position}"),
                Screen.Plain($"{field.Length}"),
                Screen.Plain(field.Format),
                Screen.Plain(field.Name),
                new Text(codes)
            );
        }

        return table;
    }
}
