namespace Dtc.CcfRecords.Tool;

/// <summary>INSERT statements that PostgreSQL and SQLite both take. COMMIT comes last, so a bad file loads nothing, also through a pipe.</summary>
internal static class SqlTable
{
    private const int RowsPerStatement = 200;

    public static void Write(RecordTable table, Stream output)
    {
        using StreamWriter sql = new(output, Screen.Utf8, leaveOpen: true) { NewLine = "\n" };
        string insert =
            $"INSERT INTO {Quoted(table.Layout.Name, '"')} ({string.Join(", ", table.Columns.Select(column => Quoted(column.Name, '"')))}) VALUES\n";
        sql.WriteLine("BEGIN;");
        long count = 0;
        foreach (object?[] row in table.Rows())
        {
            sql.Write(count++ % RowsPerStatement == 0 ? (count > 1 ? ";\n" : "") + insert : ",\n");
            sql.Write($"({string.Join(", ", row.Select((value, i) => Literal(value, table.Columns[i].Name, count)))})");
        }

        sql.WriteLine(count > 0 ? ";\nCOMMIT;" : "COMMIT;");
    }

    // Decimals are quoted, since SQLite would round them to a binary fraction.
    private static string Literal(object? value, string column, long row) =>
        value switch
        {
            null => "NULL",
            int or long or bool => ValueText.Of(value),
            string text when text.Contains('\0', StringComparison.Ordinal) => throw new FormatException(
                $"Row {row} has a low-value (0x00) inside {column}, which SQL text cannot hold."
            ),
            _ => Quoted(ValueText.Of(value), '\''),
        };

    private static string Quoted(string text, char quote) =>
        quote + text.Replace($"{quote}", $"{quote}{quote}", StringComparison.Ordinal) + quote;
}
