using System.Data.Common;

namespace Dtc.CcfRecords.Tool;

/// <summary>INSERT statements that PostgreSQL and SQLite both take. COMMIT comes last, so a bad file loads nothing, also through a pipe.</summary>
internal static class SqlTable
{
    private const int RowsPerStatement = 200;

    public static void Write(DbDataReader rows, RecordLayout layout, Stream output)
    {
        using StreamWriter sql = new(output, Screen.Utf8, leaveOpen: true) { NewLine = "\n" };
        string insert = $"INSERT INTO {Quoted(layout.Name, '"')} ({string.Join(", ", layout.Columns.Select(column => Quoted(column.Name, '"')))}) VALUES\n";
        sql.WriteLine("BEGIN;");
        long count = 0;
        while (rows.Read())
        {
            sql.Write(count++ % RowsPerStatement == 0 ? (count > 1 ? ";\n" : "") + insert : ",\n");
            sql.Write($"({string.Join(", ", Enumerable.Range(0, rows.FieldCount).Select(i => Literal(rows, i, count)))})");
        }

        sql.WriteLine(count > 0 ? ";\nCOMMIT;" : "COMMIT;");
    }

    // Decimals are quoted, since SQLite would round them to a binary fraction.
    private static string Literal(DbDataReader rows, int ordinal, long row) =>
        rows.GetValue(ordinal) switch
        {
            DBNull => "NULL",
            (int or long or bool) and var plain => ValueText.Of(plain),
            string text when text.Contains('\0', StringComparison.Ordinal) =>
                throw new FormatException($"Row {row} has a low-value (0x00) inside {rows.GetName(ordinal)}, which SQL text cannot hold."),
            var value => Quoted(ValueText.Of(value), '\''),
        };

    private static string Quoted(string text, char quote) => quote + text.Replace($"{quote}", $"{quote}{quote}", StringComparison.Ordinal) + quote;
}
