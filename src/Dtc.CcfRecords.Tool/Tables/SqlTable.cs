namespace Dtc.CcfRecords.Tool;

/// <summary>
/// Writes INSERT statements that both PostgreSQL and SQLite accept. COMMIT comes last, so a bad file loads nothing,
/// even when the output is piped to the database.
/// </summary>
internal static class SqlTable
{
    private const int RowsPerStatement = 200;

    public static void Write(RecordTable table, Stream output)
    {
        using StreamWriter sql = new(output, Screen.Utf8, leaveOpen: true) { NewLine = "\n" };
        SqlType[] types = Array.ConvertAll(table.Columns, SqlType.For);
        string columnNames = string.Join(", ", table.Columns.Select(column => QuoteName(column.Name)));
        string insert = $"INSERT INTO {QuoteName(table.Layout.Name)} ({columnNames}) VALUES\n";

        sql.WriteLine("BEGIN;");
        long rowCount = 0;
        foreach (object?[] row in table.Rows())
        {
            if (rowCount == 0)
            {
                sql.Write(insert);
            }
            else if (rowCount % RowsPerStatement == 0)
            {
                sql.Write(";\n" + insert);
            }
            else
            {
                sql.Write(",\n");
            }

            rowCount++;
            IEnumerable<string> literals = row.Select(
                (value, i) => Literal(value, types[i], table.Columns[i].Name, rowCount)
            );
            sql.Write($"({string.Join(", ", literals)})");
        }

        sql.WriteLine(rowCount > 0 ? ";\nCOMMIT;" : "COMMIT;");
    }

    public static string QuoteName(string name) => Quote(name, "\"", "\"");

    public static string Quote(string text, string open, string close) =>
        open + text.Replace(close, close + close, StringComparison.Ordinal) + close;

    private static string Literal(object? value, SqlType type, string columnName, long rowNumber)
    {
        if (value is null)
        {
            return "NULL";
        }

        string text = ValueText.Of(value);
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new FormatException(
                $"Row {rowNumber} has a low-value (0x00) inside {columnName}, which SQL text cannot hold."
            );
        }

        return type.IsQuoted ? Quote(text, "'", "'") : text;
    }
}
