using DuckDB.NET.Data;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>Converts the quotes to Parquet with <c>substr</c> in plain SQL. It checks neither order nor count.</summary>
internal static class DuckDbPeer
{
    public static void Convert(RecordLayout quotes, string input, string output)
    {
        IEnumerable<string> columns = quotes
            .Fields.Where(field => field.RecordTypes.Contains("Quote"))
            .Select(field => $"{Expression(field)} AS \"{field.Name}\"");
        using DuckDBConnection connection = new("DataSource=:memory:");
        connection.Open();
        using DuckDBCommand command = connection.CreateCommand();
        command.CommandText = $$"""
            COPY (
                SELECT {{string.Join(", ", columns)}}
                FROM read_csv('{{input}}', columns = {'line': 'VARCHAR'}, header = false, auto_detect = false,
                    delim = chr(1), quote = '', escape = '')
                WHERE substr(line, 1, 2) = '01'
            ) TO '{{output}}' (FORMAT parquet)
            """;
        command.ExecuteNonQuery();
    }

    private static string Expression(LayoutField field)
    {
        string text = $"substr(line, {field.Position}, {field.Length})";
        int whole = field.Length - field.Scale;
        return field switch
        {
            { Kind: FieldKind.Text } => $"rtrim({text})",
            { Kind: FieldKind.Date } => $"strptime(nullif({text}, '99991231'), '%Y%m%d')::DATE",
            { Scale: > 0 } =>
                $"(substr(line, {field.Position}, {whole}) || '.' || substr(line, {field.Position + whole}, {field.Scale}))"
                    + $"::DECIMAL({field.Length}, {field.Scale})",
            { IsOptional: true } => $"nullif(trim({text}), '')::BIGINT",
            _ => $"{text}::{(field.Length < 10 ? "INTEGER" : "BIGINT")}",
        };
    }
}
