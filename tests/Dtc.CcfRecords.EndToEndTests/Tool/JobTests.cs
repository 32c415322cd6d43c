using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Dapper;
using Dtc.CcfRecords.Testing;
using DuckDB.NET.Data;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>Parquet, many inputs, <c>diff</c> and <c>generate</c>, with DuckDB as the independent reader.</summary>
public class JobTests : Workspace
{
    public static TheoryData<string> Functions => [.. Layouts.All.Select(layout => layout.Name)];

    [Theory]
    [MemberData(nameof(Functions))]
    public void Parquet_has_the_values_of_the_corpus_in_exact_types(string function)
    {
        Ccf("write", Records(function), "--layout", function, "-o", "in.dat").ShouldExit(0);
        Ccf("convert", "in.dat", "-o", "out.parquet").ShouldExit(0);
        IReadOnlyList<LayoutColumn> columns = Layouts.Find(function).Columns;

        Query($"SELECT column_type FROM (DESCRIBE FROM '{In("out.parquet")}')")
            .Select(row => row[0])
            .Should()
            .Equal(
                columns.Select(column =>
                    column.DataType.Name switch
                    {
                        "String" => "VARCHAR",
                        "Int32" => "INTEGER",
                        "Int64" => "BIGINT",
                        "Decimal" => $"DECIMAL({column.Precision},{column.Scale})",
                        "DateTime" => "DATE",
                        "TimeSpan" => "TIME",
                        _ => "BOOLEAN",
                    }
                )
            );
        Assert.Equal(
            File.ReadLines(Records(function))
                .Select(line => JsonNode.Parse(line))
                .Select(record => columns.Select(column => record[column.Name]?.ToString()).ToArray()),
            Query($"SELECT CAST(COLUMNS(*) AS VARCHAR) FROM '{In("out.parquet")}'")
        );
    }

    [Fact]
    public void Parquet_of_tables_has_the_same_values_as_the_one_table()
    {
        Ccf("generate", "--layout", "slradj", "--records", "50", "-o", "in.dat").ShouldExit(0);
        Ccf("convert", "in.dat", "-o", "all.parquet").ShouldExit(0);
        Ccf("convert", "in.dat", "--tables", "--to", "parquet", "-o", "out").ShouldExit(0);
        string fields = "COLUMNS(* EXCLUDE (RecordNumber, ParentRecordNumber))";
        Query($"SELECT CAST({fields} AS VARCHAR) FROM '{In("out/SLRADJ.parquet")}'")
            .Should()
            .HaveCount(50)
            .And.BeEquivalentTo(Query($"SELECT CAST(COLUMNS(*) AS VARCHAR) FROM '{In("all.parquet")}'"), options =>
                options.WithStrictOrdering()
            );
    }

    [Fact]
    public void Parquet_has_times_as_text_on_request()
    {
        Ccf("write", Records("SLRADJ"), "--layout", "SLRADJ", "-o", "in.dat").ShouldExit(0);
        Ccf("convert", "in.dat", "--times-as-text", "-o", "out.parquet").ShouldExit(0);
        string time = Layouts.Find("SLRADJ").Columns.First(column => column.DataType == typeof(TimeSpan)).Name;

        Query($"SELECT DISTINCT typeof({time}) FROM '{In("out.parquet")}'").Single().Should().Equal("VARCHAR");
        Assert.Equal(
            File.ReadLines(Records("SLRADJ")).Select(line => JsonNode.Parse(line)[time]?.ToString()),
            Query($"SELECT {time} FROM '{In("out.parquet")}'").Select(row => row[0])
        );
        Ccf("convert", "in.dat", "--times-as-text", "-o", "out.xlsx").ShouldExit(2);
    }

    [Fact]
    public void Parquet_gives_a_wide_layout_long_row_groups()
    {
        // The 30 MB of values are more than is buffered in memory.
        Save("wide.cpy", "01 R. 05 N PIC 9(5). 05 T PIC X(20) OCCURS 300.");
        IEnumerable<string> numbers = Enumerable.Range(0, 5000).Select(i => $"{i:D5}");
        Save("wide.dat", string.Concat(numbers.Select(n => n + string.Concat(Enumerable.Repeat(n, 1200)) + "\n")));
        Ccf("convert", "wide.dat", "--copybook", "wide.cpy", "-o", "t.parquet").ShouldExit(0);

        Query($"SELECT CAST(num_row_groups AS VARCHAR) FROM parquet_file_metadata('{In("t.parquet")}')")[0]
            .Should()
            .Equal("1");
        Assert.Equal(
            numbers.Select(n => new[] { n, n + n + n + n, n + n + n + n }),
            Query($"SELECT printf('%05d', #1), #2, #301 FROM '{In("t.parquet")}'")
        );
    }

    [Fact]
    public void Parquet_keeps_rows_in_order_across_groups_with_dictionaries_for_text_that_repeats()
    {
        string[][] rows = SaveSeveralRowGroups(lastLine: "");
        Ccf("convert", "in.dat", "--copybook", "in.cpy", "-o", "t.parquet").ShouldExit(0);

        Assert.Equal(rows, Query($"SELECT printf('%05d', #1), #2, #3 FROM '{In("t.parquet")}'"));
        Query(
                $"SELECT CAST(column_id AS VARCHAR) FROM parquet_metadata('{In("t.parquet")}') "
                    + "WHERE encodings LIKE '%DICTIONARY%' GROUP BY ALL HAVING count(*) > 2"
            )
            .Select(row => row[0])
            .Should()
            .Equal("1");
    }

    [Fact]
    public void Parquet_leaves_no_file_after_a_bad_record_in_a_later_group()
    {
        SaveSeveralRowGroups(lastLine: "1234x".PadRight(1010) + "\n");

        Ccf("convert", "in.dat", "--copybook", "in.cpy", "-o", "t.parquet").ShouldExit(1);
        Files.Should().BeEquivalentTo("in.cpy", "in.dat");
    }

    [Theory]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(18)]
    [InlineData(19)]
    public void Parquet_has_exact_decimals_of_every_length(int digits)
    {
        Save("in.cpy", $"01 R. 05 N PIC S9({digits - 2})V99 SIGN LEADING SEPARATE. 05 T PIC X.");
        decimal[] magnitudes =
        [
            .. Enumerable.Range(1, 63).Select(bits => (decimal)(1UL << bits)).SelectMany(n => new[] { n - 1, n }),
        ];
        string[] numbers =
        [
            .. magnitudes
                .Select(n => n.ToString(CultureInfo.InvariantCulture).PadLeft(digits, '0'))
                .Where(n => n.Length == digits)
                .Append(new string('9', digits))
                .SelectMany(n => new[] { "+" + n, "-" + n }),
        ];
        Save("in.dat", string.Concat(numbers.Select(n => n + "x\n")) + new string(' ', digits + 1) + "x\n");
        Ccf("convert", "in.dat", "--copybook", "in.cpy", "--blank-numbers", "-o", "t.parquet").ShouldExit(0);

        Assert.Equal(
            [.. numbers.Select(n => (decimal?)decimal.Parse(n, CultureInfo.InvariantCulture) / 100), null],
            Query($"SELECT CAST(#1 AS VARCHAR) FROM '{In("t.parquet")}'")
                .Select(row => row[0] is { } text ? decimal.Parse(text, CultureInfo.InvariantCulture) : (decimal?)null)
        );
    }

    [Fact]
    public void Diff_names_the_file_of_a_warning()
    {
        Save("plain.dat", TestData.ToBytes(Layouts.Dtflgd, 2, 0));
        Save("odd.dat", File.ReadAllBytes(Corpus("envelopes/ccf-translated-dtflgd")));
        Ccf("diff", "plain.dat", "odd.dat").ShouldExit(0).Error.Should().Contain("odd.dat: warning: ");
        Ccf("diff", "odd.dat", "plain.dat").ShouldExit(0).Error.Should().Contain("odd.dat: warning: ");
    }

    [Fact]
    public void Files_folders_and_zip_archives_give_one_table_or_nothing()
    {
        byte[] Day(int day, int count) =>
            TestData.ToBytes(Layouts.Depotf, count, day, new() { CreationDate = new DateTime(2026, 3, day) });
        Save("in/a.dat", Day(2, 150_000));
        Save("more/=b.dat", [.. Day(3, 2), .. Day(4, 1)]);
        ZipFile.CreateFromDirectory(
            In("more"),
            In("in/z.zip"),
            CompressionLevel.NoCompression,
            includeBaseDirectory: false
        );
        foreach (string table in new[] { "t.parquet", "t.csv", "t.jsonl" })
        {
            Ccf("convert", "in", Save("c.dat", Day(5, 1)), "--source-columns", "-o", table).ShouldExit(0);
            Query(
                    $"SELECT replace(SourceFile, '\\', '/')[-6:], CAST(SourceDate AS VARCHAR), CAST(count(*) AS VARCHAR) FROM '{In(table)}' GROUP BY ALL ORDER BY 2"
                )
                .Select(row => string.Join(' ', row))
                .Should()
                .Equal("/a.dat 2026-03-02 150000", "=b.dat 2026-03-03 2", "=b.dat 2026-03-04 1", "/c.dat 2026-03-05 1");
        }

        Query($"SELECT DISTINCT CAST(row_group_id AS VARCHAR) FROM parquet_metadata('{In("t.parquet")}')")
            .Should()
            .HaveCountGreaterThan(1);
        byte[] zip = File.ReadAllBytes(In("in/z.zip"));
        zip[zip.AsSpan().IndexOf("DEPOTF"u8) + 200] ^= 1;
        foreach (
            (string input, string cause) in new[]
            {
                (Save("bad.zip", zip), "zip archive"),
                (Save("cut.dat", Damage.Cut(Day(6, 9))), "cut.dat: TruncatedRecord"),
                (Save("copy.dat", Day(5, 1)), "DuplicatePart"),
                (Corpus("clean/dtfrdi-ccf-ascii"), "WrongLayout"),
            }
        )
        {
            Ccf("convert", "c.dat", input, "-o", "none.parquet").ShouldExit(1).Error.Should().Contain(cause);
            Files.Should().NotContain("none.parquet");
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Diff_agrees_with_a_full_outer_join(int seed)
    {
        Random random = new(seed);
        foreach (string name in new[] { "old", "new" })
        {
            DtfrdiRecord[] records =
            [
                .. Enumerable
                    .Range(0, 600)
                    .Select(_ => new DtfrdiRecord { Cusip = $"K{random.Next(250)}", MinimumQuantity = random.Next(3) }),
            ];
            Save(
                name + ".dat",
                CcfFile.ToBytes(
                    Layouts.Dtfrdi,
                    records,
                    null,
                    name == "old" ? new() : new() { Encoding = CcfEncoding.Ebcdic037, Framing = CcfFraming.Rdw }
                )
            );
            Save(
                name + ".csv",
                "k,q\n" + string.Concat(records.Select(record => $"{record.Cusip},{record.MinimumQuantity}\n"))
            );
        }

        Ccf("diff", "old.dat", "new.dat", "--exit-code", "-o", "diff.csv").ShouldExit(3);

        // Which of several leftover records are paired is free, so each key's changes are counted, and its values summed.
        string Left(string a, string b) =>
            $"(SELECT *, row_number() OVER (PARTITION BY k) n FROM (FROM '{In(a + ".csv")}' EXCEPT ALL FROM '{In(b + ".csv")}'))";
        List<string?[]> expected = Query(
            $"""
            SELECT concat_ws(' ', k, count(*) FILTER (o.q IS NULL), count(*) FILTER (w.q IS NULL), count(o.q + w.q), CASE WHEN count(o.q) = count(w.q) THEN sum(w.q - o.q) END)
            FROM {Left("old", "new")} o FULL OUTER JOIN {Left("new", "old")} w USING (k, n) GROUP BY k ORDER BY k
            """
        );
        Assert.True(expected.Count > 100);
        Assert.Equal(
            expected,
            Query(
                $"""
                SELECT concat_ws(' ', Cusip, count(*) FILTER (Change = 'Added'), count(*) FILTER (Change = 'Removed'), count("Column"), CASE WHEN count("Column") = count(*) THEN sum("New" - "Old") END)
                FROM '{In("diff.csv")}' GROUP BY Cusip ORDER BY Cusip
                """
            )
        );
    }

    [Fact]
    public void Diff_keeps_text_text_hides_what_is_confidential_and_names_a_bad_file()
    {
        Save("old.dat", CcfFile.ToBytes(Layouts.Dtfpart, [new DtfpartRecord { Batch = "A", Remarks = "=1+1" }]));
        Save(
            "new.dat",
            CcfFile.ToBytes(
                Layouts.Dtfpart,
                [
                    new DtfpartRecord
                    {
                        Batch = "A",
                        Remarks = "é",
                        ShareQuantity = -5,
                    },
                ]
            )
        );
        Ccf("diff", "old.dat", "new.dat", "--key", "batch", "--to", "csv")
            .ShouldExit(0)
            .Lines.Should()
            .Equal("Change,Batch,Column,Old,New", "Changed,A,Remarks,'=1+1,é", "Changed,A,ShareQuantity,0,-5");
        Ccf("diff", "old.dat", "new.dat", "--key", "Batch", "--to", "jsonl")
            .Lines[1]
            .Should()
            .Be("""{"Change":"Changed","Batch":"A","Column":"ShareQuantity","Old":0,"New":-5}""");
        Ccf("diff", "old.dat", "new.dat")
            .ShouldExit(0)
            .Output.Should()
            .Contain("0 added, 0 removed, 1 changed")
            .And.NotContain("1+1");
        Ccf("diff", "old.dat", "old.dat", "--exit-code").ShouldExit(0);
        Ccf("diff", "old.dat", "new.dat", "--key", "Nothing").ShouldExit(2);
        Save("cut.dat", File.ReadAllBytes(In("new.dat"))[..^838]);
        Ccf("diff", "old.dat", "cut.dat").ShouldExit(1).Error.Should().Contain("cut.dat: MissingTrailer");
        Ccf("diff", "cut.dat", "old.dat").ShouldExit(1).Error.Should().Contain("cut.dat: MissingTrailer");
        Ccf("convert", "new.dat", "--bom", "-o", "excel.csv").ShouldExit(0);
        File.ReadAllBytes(In("excel.csv")).Should().StartWith([0xEF, 0xBB, 0xBF, (byte)'B']);
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void Generated_files_pass_with_no_warning_and_the_samples_are_such_files(string function)
    {
        Ccf("generate", "--layout", function, "--records", "2000", "--seed", "5", "-o", "a.dat").ShouldExit(0);
        Ccf("validate", "a.dat", "--json")
            .ShouldExit(0)
            .Output.Should()
            .Contain("\"Records\":2000,")
            .And.EndWith("\"Diagnostics\":[]}\n");
        File.ReadAllBytes(In("a.dat")).Should().Equal(TestData.ToBytes(Layouts.Find(function), 2000, seed: 5));

        string sample = Repository.Path("samples", "data", function.ToLower(CultureInfo.InvariantCulture) + ".dat");
        using CcfFileReader file = CcfFile.Open(sample);
        File.ReadAllBytes(sample)
            .Should()
            .Equal(
                TestData.ToBytes(
                    file.Layout,
                    12,
                    0,
                    file.Header,
                    new()
                    {
                        Encoding = file.Encoding,
                        Framing = file.Framing,
                        Envelope = file.Envelope,
                    }
                )
            );
    }

    private static List<string?[]> Query(string sql)
    {
        using DuckDBConnection database = new("Data Source=:memory:");
        return
        [
            .. database.Query(sql).Select(row => ((IDictionary<string, object>)row).Values.Cast<string>().ToArray()),
        ];
    }

    private string[][] SaveSeveralRowGroups(string lastLine)
    {
        Save("in.cpy", "01 R. 05 N PIC 9(5). 05 A PIC X(5). 05 B PIC X(1000).");
        string[][] rows = [.. Enumerable.Range(0, 40_000).Select(i => new[] { $"{i:D5}", $"a{i % 300:D4}", $"b{i}" })];
        Save("in.dat", string.Concat(rows.Select(row => string.Concat(row).PadRight(1010) + "\n")) + lastLine);
        return rows;
    }
}
