using System.Data;
using System.Data.Common;
using Dapper;

namespace Dtc.CcfRecords.Tests;

public class DataReaderTests
{
    public static TheoryData<string> Functions => [.. SimpleFile.Functions];

    [Theory]
    [MemberData(nameof(Functions))]
    public void DataTable_Load_takes_every_value_under_the_schema(string function)
    {
        SimpleFile file = new(function, Count: 12);
        using DataTable table = new();
        table.Load(CcfFile.OpenDataReader(new MemoryStream(file.ToBytes())));
        table
            .Rows.Cast<DataRow>()
            .Select(row =>
                Outcome.Join(
                    table
                        .Columns.Cast<DataColumn>()
                        .Select(column =>
                            (
                                column.ColumnName,
                                row[column] switch
                                {
                                    DBNull => "null",
                                    DateTime date => FormattableString.Invariant($"{date:yyyy-MM-dd}"),
                                    bool flag => flag ? "true" : "false",
                                    var value => FormattableString.Invariant($"{value}"),
                                }
                            )
                        )
                )
            )
            .Should()
            .Equal(file.Expected);
    }

    [Fact]
    public void Dapper_maps_rows_to_a_class()
    {
        using DbDataReader rows = Open("clean/dtflgd-ccf-ebcdic");
        rows.Parse<Deposit>()
            .ToList()
            .Should()
            .HaveCount(12)
            .And.HaveElementAt(0, new("00003274", DtflgdStatus.InTransfer, 999_999_999, new(2069, 12, 31), null));
    }

    [Fact]
    public void The_schema_is_true()
    {
        using DbDataReader rows = Open("clean/bdsdep-ccf-ascii");
        Dictionary<string, string> schema = rows.GetSchemaTable()!
            .Rows.Cast<DataRow>()
            .ToDictionary(
                row => (string)row["ColumnName"],
                row =>
                    $"{((Type)row["DataType"]).Name} {row["ColumnSize"]} {row["NumericPrecision"]},{row["NumericScale"]} {row["AllowDBNull"]}"
            );
        schema
            .Should()
            .HaveCount(19)
            .And.Contain(
                new Dictionary<string, string>
                {
                    ["IsTest"] = "Boolean -1 , False",
                    ["Addressee"] = "String 8 , False",
                    ["CreateDate"] = "DateTime -1 , True",
                    ["SequenceNumber"] = "Int32 -1 4,0 False",
                    ["ShareQuantity"] = "Decimal -1 15,5 False",
                    ["ImageId"] = "Int64 -1 12,0 True",
                    ["RouteInstruction"] = "String 19 , False",
                }
            );
        (rows.GetOrdinal("sharequantity"), rows.GetDataTypeName(9), rows.Depth, rows.RecordsAffected)
            .Should()
            .Be((9, "Decimal", 0, -1));
        Assert.Throws<IndexOutOfRangeException>(() => rows.GetOrdinal("NoSuch"));
    }

    [Fact]
    public async Task Typed_getters_give_a_value_or_say_why_not()
    {
        using DbDataReader rows = Open("clean/bdsdep-ccf-ascii");
        Assert.Throws<InvalidOperationException>(() => rows[0]);
        (rows.HasRows, rows.HasRows, await rows.ReadAsync()).Should().Be((true, true, true));
        (
            rows.GetBoolean(0),
            rows.GetDateTime(4),
            rows.GetInt32(6),
            rows.GetInt16(6),
            rows.GetDecimal(6),
            rows.GetDouble(6),
            rows.GetFloat(6),
            rows["Status"]
        )
            .Should()
            .Be((false, new DateTime(2069, 12, 31), 9999, (short)9999, 9999m, 9999d, 9999f, "NotStarted"));
        Assert.Throws<OverflowException>(() => rows.GetByte(6));
        Assert.All(
            new Func<object>[]
            {
                () => rows.GetInt64(9),
                () => rows.GetInt64(4),
                () => rows.GetString(6),
                () => rows.GetChar(2),
                () => rows.GetGuid(2),
                () => rows.GetBytes(2, 0, null, 0, 0),
            },
            get => Assert.Throws<InvalidCastException>(get)
        );

        char[] chars = new char[9];
        (
            rows.GetChars(8, 0, null, 0, 0),
            rows.GetChars(8, 0, chars, 0, 9),
            rows.GetChars(8, 7, chars, 0, 9),
            rows.GetChars(7, 0, chars, 6, 3),
            new string(chars)
        )
            .Should()
            .Be((9, 9, 2, 3, "694JG1Not"));

        (await rows.ReadAsync()).Should().BeTrue();
        Assert.Throws<InvalidCastException>(() => rows.GetDateTime(4)).Message.Should().Contain("CreateDate is null");
        (rows.Cast<IDataRecord>().Count(), rows.NextResult(), rows.HasRows).Should().Be((10, false, true));
        rows.Close();
        rows.IsClosed.Should().BeTrue();
    }

    [Fact]
    public void A_bad_trailer_fails_the_load_and_no_records_is_no_rows()
    {
        using DataTable table = new();
        Assert.Throws<CcfFormatException>(() => table.Load(Open("bad-files/trailer-count")));
        using DbDataReader empty = Open("clean/no-records-cf2");
        (empty.HasRows, empty.Read()).Should().Be((false, false));
        using DbDataReader deposits = Open("clean/depotf-ccf-ascii");
        (deposits.HasRows, deposits.Read(), deposits.GetChar(3), deposits.GetDecimal(9))
            .Should()
            .Be((true, true, '0', 99_999_999_999.99999m));
    }

    [Theory]
    [InlineData(CcfFraming.Fixed)]
    [InlineData(CcfFraming.Blocked)]
    public void Asking_for_rows_takes_none_away_from_another_reader_of_the_file(CcfFraming framing)
    {
        SimpleFile source = new(Count: 400) { Framing = framing };
        using CcfFileReader<DepotfRecord> file = CcfFile.Open(new MemoryStream(source.ToBytes()), Layouts.Depotf);
        List<string> records = [];
        while (file.AsDataReader().HasRows && file.AsDataReader().HasRows && file.Read())
        {
            records.Add(Outcome.Spell(file.Current));
        }

        Assert.Equal(source.Expected, records);
        Assert.Equal(400, file.RecordCount);

        DbDataReader closed = Open("clean/depotf-ccf-ascii");
        closed.HasRows.Should().BeTrue();
        closed.Close();
        Assert.Throws<ObjectDisposedException>(() => closed.Read());
    }

    private static DbDataReader Open(string name) => CcfFile.OpenDataReader(Repository.CorpusFile(name));

    private sealed record Deposit(
        string Participant,
        DtflgdStatus Status,
        long ShareQuantity,
        DateTime? InTransferDate,
        DateTime? IssueDate
    )
    {
        public Deposit()
            : this("", default, 0, null, null) { }
    }
}
