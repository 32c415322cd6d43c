using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>Layouts as a guide prints them.</summary>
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
        foreach (
            IGrouping<string, LayoutField> fields in layout.Fields.GroupBy(field =>
                string.Join(" or ", field.RecordTypes)
            )
        )
        {
            Table table = Screen.NewTable("Pos", "Len", "Kind", "Name", "Values");
            table.Columns.Take(4).ToList().ForEach(column => column.NoWrap());
            table.Columns.Take(2).ToList().ForEach(column => column.RightAligned());
            foreach (LayoutField field in fields)
            {
                string codes = string.Join(
                    '\n',
                    field.Codes.Select(code => Screen.Escape($"'{code.Key}' {code.Value}"))
                );
                table.AddRow(
                    Screen.Plain($"{field.Position}"),
                    Screen.Plain($"{field.Length}"),
                    Screen.Plain(field.Format),
                    Screen.Plain(field.Name),
                    new Text(codes)
                );
            }

            console.Line();
            if (fields.Key.Length > 0)
            {
                console.Line($"If {fields.Key}:");
            }

            console.Write(table);
        }
    }
}
