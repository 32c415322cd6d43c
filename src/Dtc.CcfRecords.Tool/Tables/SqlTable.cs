namespace Dtc.CcfRecords.Tool;

/// <summary>
/// Writes INSERT statements that both PostgreSQL and SQLite accept. The last statement is COMMIT, or ROLLBACK after a
/// failure, so a bad file loads nothing, even when the output is piped to the database.
/// </summary>
/// <remarks>
/// <c>psql -1</c> commits whatever it has read when its input ends. So every write but the last stops inside a
/// statement, and a process that is killed leaves a syntax error, which aborts the transaction.
/// </remarks>
internal static class SqlTable
{
    private const int RowsPerStatement = 200;

    // As UTF-8 this is under 4,096 bytes, which a Linux pipe takes whole or not at all.
    private const int CharsPerWrite = 1024;

    public static void Write(RowTable[] tables, Stream output)
    {
        using StreamWriter sql = new(output, Screen.Utf8, CharsPerWrite, leaveOpen: true);
        sql.Write("BEGIN;\n");
        bool isInStatement = false;
        string ending = "ROLLBACK;\n";
        try
        {
            foreach (RowTable table in tables)
            {
                WriteRows(table, sql, ref isInStatement);
            }

            ending = "COMMIT;\n";
        }
        finally
        {
            sql.Write(isInStatement ? ");\n" + ending : ending);
        }
    }

    private static string QuoteName(string name) => Quote(name, "\"", "\"");

    private static string Quote(string text, string open, string close) =>
        open + text.Replace(close, close + close, StringComparison.Ordinal) + close;

    private static void WriteRows(RowTable table, StreamWriter sql, ref bool isInStatement)
    {
        string columnNames = string.Join(", ", table.Columns.Select(column => QuoteName(column.Name)));
        string insert = $"INSERT INTO {QuoteName(table.Name)} ({columnNames}) VALUES\n";
        long rowCount = 0;
        foreach (object?[] row in table.Rows)
        {
            string literals = string.Join(
                ", ",
                row.Select((value, i) => Literal(value, table.Columns[i], rowCount + 1))
            );
            bool beginsStatement = rowCount % RowsPerStatement == 0;
            if (isInStatement)
            {
                sql.Write(beginsStatement ? ");\n" : "),\n");
            }

            if (beginsStatement)
            {
                sql.Write(insert);
            }

            // The closing parenthesis is held back, so that it begins the next write and cannot end this one.
            sql.Write('(');
            sql.Write(literals);
            sql.Flush();
            isInStatement = true;
            rowCount++;
        }
    }

    private static string Literal(object? value, OutputColumn column, long rowNumber)
    {
        if (value is null)
        {
            return "NULL";
        }

        string text = ValueText.Of(value);
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new FormatException(
                $"Row {rowNumber} has a low-value (0x00) inside {column.Name}, which SQL text cannot hold."
            );
        }

        // SQLite rounds a decimal to floating point unless it is quoted.
        bool isQuoted = column.Type == ColumnType.Decimal || !column.Type.IsUnquotedInJson();
        return isQuoted ? QuoteText(text) : text;
    }

    private static string QuoteText(string text)
    {
        string quoted = Quote(text, "'", "'");
        if (!text.Contains("\r\n", StringComparison.Ordinal))
        {
            return quoted;
        }

        // sqlite3 drops a CR at the end of a line, so each CR gets a period after it, which the database removes.
        string padded = quoted.Replace("\r", "\r.", StringComparison.Ordinal);
        return $"replace({padded}, '\r.', '\r')";
    }
}
