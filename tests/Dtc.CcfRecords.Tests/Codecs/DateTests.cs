using System.Globalization;

namespace Dtc.CcfRecords.Tests;

public class DateTests
{
    [Theory]
    [InlineData(DateFormat.Ccyymmdd, "yyyyMMdd")]
    [InlineData(DateFormat.Yymmdd, "yyMMdd")]
    [InlineData(DateFormat.Mmddyy, "MMddyy")]
    [InlineData(DateFormat.MmddyyWithSlashes, "MM/dd/yy")]
    public void Dates_agree_with_ParseExact(DateFormat format, string pattern)
    {
        CultureInfo culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.Calendar = new GregorianCalendar { TwoDigitYearMax = 2069 };
        DateLayout layout = new(format, pattern.Length);
        Gen.Select(
                Gen.OneOf(Gen.Int[0, 9999], Gen.Int[1895, 2105]),
                Gen.OneOf(Gen.Int[0, 17], Gen.Const(2)),
                Gen.OneOf(Gen.Int[0, 33], Gen.Int[28, 31])
            )
            .ForAll(20_000, parts =>
            {
                string text = pattern
                    .Replace("yyyy", $"{parts.Item1:0000}")
                    .Replace("yy", $"{parts.Item1 % 100:00}")
                    .Replace("MM", $"{parts.Item2:00}")
                    .Replace("dd", $"{parts.Item3:00}");
                bool isDate = DateTime.TryParseExact(text, pattern, culture, DateTimeStyles.None, out DateTime date);
                Assert.Equal(
                    isDate || text.Trim('0', '/') == "",
                    layout.TryRead(Bytes.Ebcdic.GetBytes(text), CcfEncoding.Ebcdic037, out Dated read, out _)
                );
                Assert.Equal(isDate ? date : null, read.Day);
                Assert.True(
                    !isDate || (layout.WriteString(read) == text && read.Day!.Value.Kind == DateTimeKind.Unspecified)
                );
            });
    }

    [Fact]
    public void No_year_or_month_is_taken_for_another()
    {
        DateLayout layout = new(DateFormat.Ccyymmdd, 8);
        for (int yearAndMonth = 0; yearAndMonth < 1_000_000; yearAndMonth++)
        {
            (int year, int month) = (yearAndMonth / 100, yearAndMonth % 100);
            DateTime? expected = year > 0 && month is >= 1 and <= 12 ? new(year, month, 28) : null;
            bool isRead = layout.TryRead(
                Bytes.Of($"{yearAndMonth:000000}28"),
                CcfEncoding.Ascii,
                out Dated read,
                out _
            );
            Assert.True(isRead == expected.HasValue && read.Day == expected);
        }
    }

    [Fact]
    public void Every_day_of_every_two_digit_year_is_read_and_written()
    {
        DateLayout layout = new(DateFormat.Yyddd, 5);
        for (DateTime day = new(1970, 1, 1); day.Year < 2070; day = day.AddDays(1))
        {
            string text = $"{day.Year % 100:00}{day.DayOfYear:000}";
            Assert.Equal((day, text), (layout.Read(text).Day!.Value, layout.WriteString(new() { Day = day })));
        }
    }

    [Theory]
    [InlineData("25366")]
    [InlineData("24367")]
    [InlineData("24000")]
    [InlineData("24 01")]
    public void A_day_outside_its_year_is_no_date(string text) =>
        Assert
            .Throws<CcfFormatException>(() => new DateLayout(DateFormat.Yyddd, 5).Read(text))
            .Diagnostic.Code.Should()
            .Be(CcfCode.InvalidDate);

    [Theory]
    [InlineData("24:00:00")]
    [InlineData("23:60:00")]
    [InlineData("23:59:60")]
    [InlineData("23.59:59")]
    [InlineData("23:59.59")]
    [InlineData(" 1:15:42")]
    public void A_time_outside_the_day_is_refused(string time) =>
        Assert
            .Throws<CcfFormatException>(() => Layouts.Cf2Ftp.Read(new SimpleFile().Texts()[0].Overwrite(40, time)))
            .Diagnostic.Field.Should()
            .Be("LoadTime");

    private record struct Dated(DateTime? Day);

    private sealed class DateLayout(DateFormat format, int size) : RecordLayout<Dated>("DATE", size)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Dated r) =>
            r.Day = f.Date(1, RecordLength, format, r.Day);
    }
}
