namespace Dtc.CcfRecords.Tests;

public class SqlPrinterTests
{
    [Theory]
    [InlineData(SqlDialect.Sqlite, "CREATE TABLE \"T\" (\n    \"A\" TEXT NOT NULL\n);\n")]
    [InlineData(SqlDialect.PostgreSql, "CREATE TABLE \"T\" (\n    \"A\" varchar(1) NOT NULL\n);\n")]
    [InlineData(SqlDialect.SqlServer, "CREATE TABLE [T] (\n    [A] nvarchar(1) NOT NULL\n);\n")]
    public void A_table_is_printed(SqlDialect dialect, string sql) => Named("A").ToSql(dialect).Should().Be(sql);

    [Fact]
    public void Names_that_PostgreSQL_cuts_to_the_same_are_refused()
    {
        string start = new('A', 62);
        Named(start + "B", start + "C").ToSql(SqlDialect.PostgreSql).Should().Contain(start + "C");
        Refusal(Named(start + "AB", start + "AC"), SqlDialect.PostgreSql).Should().Contain("63 bytes");
    }

    [Fact]
    public void Too_many_columns_are_refused() =>
        Refusal(Named([.. Enumerable.Range(0, 1025).Select(i => $"F{i}")]), SqlDialect.SqlServer)
            .Should()
            .Contain("1025 columns, and the limit is 1024");

    [Fact]
    public void More_than_38_digits_are_refused_for_SQL_Server()
    {
        SqlColumn[] columns = [new("A", typeof(decimal), IsNullable: false, Precision: 39, Scale: 2)];
        Assert
            .Throws<NotSupportedException>(() => SqlPrinter.Print("T", columns, SqlDialect.SqlServer, false))
            .Message.Should()
            .Contain("A has 39 digits");
    }

    private static string Refusal(RecordLayout layout, SqlDialect dialect) =>
        Assert.Throws<NotSupportedException>(() => layout.ToSql(dialect)).Message;

    private static RecordLayout Named(params string[] names)
    {
        IEnumerable<string> fields = names.Select(
            (name, i) => $$"""{ "Name": "{{name}}", "Position": {{i + 1}}, "Length": 1, "Kind": "text" }"""
        );
        return RecordLayout.FromJson(
            $$"""{ "Version": 1, "Name": "T", "RecordLength": 2000, "Fields": [{{string.Join(",", fields)}}] }"""
        );
    }
}
