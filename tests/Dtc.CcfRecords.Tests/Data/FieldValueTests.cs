using System.Data;
using System.Data.Common;
using Dapper;

namespace Dtc.CcfRecords.Tests;

public class FieldValueTests
{
    private enum Small : byte
    {
        None,
    }

    [Fact]
    public async Task A_value_comes_as_its_own_type_and_null_as_DBNull_or_null()
    {
        using DbDataReader rows = At("clean/dtflgd-ccf-ebcdic", 1);
        Get<string>(rows, "Status").Should().Be("InTransfer");
        Get<object>(rows, "Cusip").Should().Be("417C05281");
        Get<DateTime?>(rows, "InTransferDate").Should().Be(new DateTime(2069, 12, 31));
        Get<object>(rows, "IssueDate").Should().Be(DBNull.Value);
        Get<DBNull>(rows, "IssueDate").Should().Be(DBNull.Value);
        Get<DateTime?>(rows, "IssueDate").Should().BeNull();
        Refuses<DateTime>(rows, "IssueDate").Should().Contain("IssueDate is null");
        Refuses<string>(rows, "IssueDate");
        (await rows.GetFieldValueAsync<DtflgdStatus>(1)).Should().Be(DtflgdStatus.InTransfer);
    }

    [Fact]
    public void A_double_comes_as_any_number_that_holds_it_exactly()
    {
        RecordLayout layout = RecordLayout.FromCopybook("01 R. 05 A FLOAT-LONG. 05 B FLOAT-LONG. 05 C FLOAT-LONG.");
        double[] numbers = [-3, 1.5, 0.1];
        byte[] bytes = [.. numbers.SelectMany(number => Enumerable.Reverse(BitConverter.GetBytes(number)))];
        CcfReadOptions options = new() { Encoding = CcfEncoding.Ascii, Framing = CcfFraming.Fixed };
        using CcfFileReader file = CcfFile.Open(new MemoryStream(bytes), layout, options);
        using DbDataReader rows = file.AsDataReader();
        rows.Read();

        rows.GetFieldValue<int>(0).Should().Be(-3);
        rows.GetFieldValue<decimal>(1).Should().Be(1.5m);
        rows.GetFieldValue<float>(1).Should().Be(1.5f);
        rows.GetDouble(2).Should().Be(0.1);
        Assert.Throws<InvalidCastException>(() => rows.GetFieldValue<int>(1));
        Assert.Throws<InvalidCastException>(() => rows.GetFieldValue<float>(2));
        Assert.Throws<InvalidCastException>(() => rows.GetFieldValue<decimal>(2));
        Assert.Throws<InvalidCastException>(() => rows.GetInt64(2));
    }

#if NET
    [Fact]
    public void Dates_and_times_come_as_DateOnly_and_TimeOnly()
    {
        using DbDataReader rows = At("activity/slradj-ccf-ebcdic", 1);
        Get<DateOnly>(rows, "ProcessedDate").Should().Be(new DateOnly(2069, 12, 31));
        Get<TimeOnly>(rows, "ProcessedTime").Should().Be(new TimeOnly(23, 59, 59));
        Refuses<TimeOnly>(rows, "ProcessedDate");
        rows.Read();
        (Get<DateOnly?>(rows, "ProcessedDate"), Get<TimeOnly?>(rows, "ProcessedTime"))
            .Should()
            .Be((null, TimeOnly.MinValue));
    }
#endif

    [Fact]
    public void Text_comes_as_any_text_type_that_it_fits()
    {
        using DbDataReader rows = At("activity/slradj-ccf-ebcdic", 3);
        Get<Cusip>(rows, "Cusip").ToString().Should().Be("851K3C155");
        Get<ParticipantId?>(rows, "Addressee").ToString().Should().Be("00008133");
        Get<FixedText>(rows, "CusipDescriptor").ToString().Should().Be("3MBBZ");
        Get<LongText>(rows, "Comments").ToString().Should().Be("CKC/753P2W2U4XB6GHP61PDM9VEBJP94A8QPD7ZEC8RW-/CEU");
        Get<FixedText?>(rows, "UserReference").Should().Be(default(FixedText));
        Refuses<FixedText>(rows, "Comments");
        Refuses<ParticipantId>(rows, "Cusip");
        Refuses<Cusip>(rows, "ShareQuantity");
    }

    [Fact]
    public void Codes_letters_and_record_types_come_as_enums_listed_or_not()
    {
        using DbDataReader codes = At("values/unlisted-codes", 3);
        Get<BdsdepStatus>(codes, "Status").Should().Be((BdsdepStatus)12);
        Get<RouteInstruction?>(codes, "RouteInstruction").Should().Be(RouteInstruction.RouteToNsccWindow);
        Refuses<BdsdepStatus>(codes, "BranchId");
        Refuses<int>(codes, "Status");

        using DbDataReader letters = At("activity/unlisted-letter", 4);
        (Get<SlradjStatus>(letters, "Status"), Get<SlradjAction>(letters, "Action"))
            .Should()
            .Be(((SlradjStatus)'X', SlradjAction.Add));

        using DbDataReader types = At("activity/partpo-ccf-ebcdic", 1);
        Get<PartpoActivity>(types, "Activity").Should().Be(PartpoActivity.SecurityPaymentOrder);
        Get<PartpoPutOrCall?>(types, "PutOrCall").Should().Be(PartpoPutOrCall.None);
    }

    [Fact]
    public void The_record_type_of_a_layout_file_comes_as_an_enum()
    {
        using CcfFileReader file = CcfFile.Open(
            Repository.CorpusFile("clean/dtflgd-ccf-ebcdic"),
            RecordLayout.FromJson(Layouts.Dtflgd.ToJson())
        );
        using DbDataReader rows = file.AsDataReader();
        (rows.Read(), rows.Read(), Get<DtflgdStatus>(rows, "Status"))
            .Should()
            .Be((true, true, DtflgdStatus.OutTransfer));
    }

    [Fact]
    public void A_number_comes_as_any_type_that_holds_it_exactly()
    {
        using DbDataReader rows = At("clean/bdsdep-ccf-ascii", 1);
        const string Int = "SequenceNumber",
            Long = "ImageId",
            Fraction = "ShareQuantity";
        (Get<long>(rows, Int), Get<decimal>(rows, Int), Get<double?>(rows, Int), Get<float>(rows, Int))
            .Should()
            .Be((9999L, 9999m, 9999d, 9999f));
        (Get<short>(rows, Int), Get<ushort>(rows, Int), Get<uint>(rows, Int))
            .Should()
            .Be(((short)9999, (ushort)9999, 9999u));
        (Get<decimal>(rows, Long), Get<double>(rows, Long), Get<ulong>(rows, Long))
            .Should()
            .Be((999_999_999_999m, 999_999_999_999d, 999_999_999_999ul));
        Get<DayOfWeek>(rows, Int).Should().Be((DayOfWeek)9999);
        Refuses<Small>(rows, Int);
        Refuses<byte>(rows, Int);
        Refuses<sbyte>(rows, Int);
        Refuses<bool>(rows, Int);
        Refuses<int?>(rows, Long);
        Refuses<float>(rows, Long);
        Refuses<long>(rows, Fraction);
        Refuses<double>(rows, Fraction);
        Refuses<long>(rows, "CreateDate");

        using DbDataReader negative = At("activity/slradj-ccf-ebcdic", 3);
        Get<short>(negative, "ShareQuantity").Should().Be(-8179);
        Refuses<ulong>(negative, "ShareQuantity");

        DepotfRecord[] records =
        [
            new()
            {
                Cusip = "037833100",
                InTransferQuantity = 12.03125m,
                OutTransferQuantity = 200m,
            },
        ];
        using DbDataReader decimals = CcfFile.OpenDataReader(
            new MemoryStream(CcfFile.ToBytes(Layouts.Depotf, records))
        );
        decimals.Read();
        (Get<double>(decimals, "InTransferQuantity"), Get<byte>(decimals, "OutTransferQuantity"))
            .Should()
            .Be((12.03125, (byte)200));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(12)]
    public async Task NextResult_ends_the_rows_and_checks_the_trailer(int rowsRead)
    {
        foreach (
            Func<DbDataReader, Task<bool>> next in new Func<DbDataReader, Task<bool>>[]
            {
                r => Task.FromResult(r.NextResult()),
                r => r.NextResultAsync(),
            }
        )
        {
            using DbDataReader good = At("clean/depotf-ccf-ascii", rowsRead);
            (await next(good)).Should().BeFalse();
            Assert.Throws<InvalidOperationException>(() => good[0]);
            (good.Read(), await good.ReadAsync(), await next(good), good.HasRows)
                .Should()
                .Be((false, false, false, true));
            good.Close();
            (await next(good)).Should().BeFalse();

            using DbDataReader bad = At("bad-files/trailer-count", rowsRead);
            await Assert.ThrowsAsync<CcfFormatException>(() => next(bad));
        }
    }

    [Fact]
    public void Dapper_sees_a_bad_trailer()
    {
        using IDataReader rows = At("bad-files/trailer-count", 0);
        Assert.Throws<CcfFormatException>(() => rows.Parse().ToList());
    }

    private static DbDataReader At(string name, int row)
    {
        DbDataReader rows = CcfFile.OpenDataReader(Repository.CorpusFile(name));
        for (int i = 0; i < row; i++)
        {
            rows.Read().Should().BeTrue();
        }

        return rows;
    }

    private static T Get<T>(DbDataReader rows, string column) => rows.GetFieldValue<T>(rows.GetOrdinal(column));

    private static string Refuses<T>(DbDataReader rows, string column) =>
        Assert.Throws<InvalidCastException>(() => Get<T>(rows, column)).Message;
}
