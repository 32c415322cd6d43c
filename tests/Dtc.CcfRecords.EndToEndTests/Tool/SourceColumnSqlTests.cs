namespace Dtc.CcfRecords.EndToEndTests;

public class SourceColumnSqlTests : Workspace
{
    [Fact]
    public void The_source_columns_end_the_table() =>
        Ccf("layouts", "DTFRDI", "--as", "postgres", "--source-columns")
            .ShouldExit(0)
            .Output.Should()
            .EndWith("\"SourceFile\" varchar(4000) NOT NULL,\n    \"SourceDate\" date NULL\n);\n");
}
