#if NET
using System.Globalization;
using System.Numerics;
#endif

namespace Dtc.CcfRecords.Tests;

public class DateFormatTests
{
    [Theory]
    [InlineData("ccyymmdd", "00010101", "0001-01-01")]
    [InlineData("ccyymmdd", "00000101", null)]
    [InlineData("ccyymmdd", "18991231", "1899-12-31")]
    [InlineData("ccyymmdd", "21000001", null)]
    [InlineData("ccyymmdd", "21000101", "2100-01-01")]
    [InlineData("ccyymmdd", "99991231", "9999-12-31")]
    [InlineData("mmddccyy", "12312026", "2026-12-31")]
    [InlineData("mmddccyy", "20261231", null)]
    [InlineData("mmddccyy", "02292024", "2024-02-29")]
    [InlineData("yymmdd", "691231", "2069-12-31")]
    [InlineData("mmddyy", "010270", "1970-01-02")]
    [InlineData("mmddyy", "210170", null)]
    [InlineData("iso", "0000000000", "null")]
    [InlineData("iso", "0000-00-00", "null")]
    [InlineData("iso", "2026003002", null)]
    public void A_date_is_read_in_the_order_of_its_pattern(string pattern, string text, string? expected)
    {
        Table table = Table.Of(text + "\n", Layout(pattern, text.Length));
        (table.Rows.SingleOrDefault(), table.Failure?.Code)
            .Should()
            .Be((expected, expected is null ? CcfCode.InvalidDate : null));
    }

    [Theory]
    [InlineData("ccyydd")]
    [InlineData("ccyy--mm-dd")]
    [InlineData("yymmddd")]
    public void A_pattern_needs_each_part_once_and_at_most_ten_characters(string pattern) =>
        Assert.Throws<CcfLayoutException>(() => Layout(pattern, pattern.Length));

    [Fact]
    public void A_pattern_knows_its_format_and_its_separators()
    {
        (DatePattern.Parse("mmddyy").Format, DatePattern.Parse("ddmmyy").Format).Should().Be((DateFormat.Mmddyy, null));
        (DatePattern.Parse("iso").HasSeparators, DatePattern.Parse("yyddd").HasSeparators).Should().Be((true, false));
        DatePattern.Of(DateFormat.Iso + 1).Should().BeNull();
    }

    [Theory]
    [InlineData(DateFormat.Ccyymmdd, "20261231")]
    [InlineData(DateFormat.Mmddccyy, "12312026")]
    [InlineData(DateFormat.Yymmdd, "261231")]
    [InlineData(DateFormat.Mmddyy, "123126")]
    public void A_usual_date_is_decoded_from_one_word(DateFormat format, string text)
    {
        DateCodec
            .TryDecodeFast(
                DigitGroups.Load(Bytes.Of(text), 0, text.Length, DigitGroups.AsciiZeros),
                format,
                out long ticks
            )
            .Should()
            .BeTrue();
        new DateTime(ticks).Should().Be(new DateTime(2026, 12, 31));
    }

#if NET
    [Theory]
    [InlineData(DateFormat.Ccyymmdd, "yyyyMMdd")]
    [InlineData(DateFormat.Mmddccyy, "MMddyyyy")]
    [InlineData(DateFormat.Yymmdd, "yyMMdd")]
    [InlineData(DateFormat.Mmddyy, "MMddyy")]
    public void A_vector_of_dates_agrees_with_ParseExact(DateFormat format, string pattern)
    {
        CultureInfo culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.Calendar.TwoDigitYearMax = 2069;
        string[] years = ["0000", "0001", "1900", "1970", "2000", "2024", "2069", "9999", "20:4"],
            days = ["00", "01", "28", "29", "30", "31", "32"];
        IEnumerable<string> texts =
            from year in years
            from month in Enumerable.Range(0, 14)
            from day in days
            select pattern
                .Replace("yyyy", year)
                .Replace("yy", year[2..])
                .Replace("MM", $"{month:00}")
                .Replace("dd", day);
        foreach (string text in texts)
        {
            int expected =
                text.All(c => c == '0') ? 0
                : DateOnly.TryParseExact(text, pattern, culture, DateTimeStyles.None, out DateOnly date)
                    ? date.DayNumber
                : -1;
            Vector<ulong> words = new(BitConverter.ToUInt64([.. text.PadLeft(8, '0').Select(c => (byte)(c - '0'))]));
            Vector<int> found = VectorDates.DayNumbers(words, words, format, out _);
            Assert.Equal((text, expected, expected), (text, found[0], found[Vector<int>.Count - 1]));
        }
    }
#endif

    private static RecordLayout Layout(string pattern, int length) =>
        RecordLayout.FromJson(
            $$"""{ "Version": 1, "Name": "DATES", "RecordLength": {{length}}, "Fields": [{ "Name": "Day", "Position": 1, "Length": {{length}}, "Kind": "date {{pattern}}" }] }"""
        );
}
