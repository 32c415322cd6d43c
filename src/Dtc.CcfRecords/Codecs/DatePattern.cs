using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>How a date is spelled, such as <c>mm/dd/ccyy</c>: a year, then a month and a day or a day of the year, in any order.</summary>
internal sealed class DatePattern
{
    private static readonly DatePattern[] ByFormat =
    [
        new("ccyymmdd"),
        new("yymmdd"),
        new("mmddyy"),
        new("yyddd"),
        new("mm/dd/yy"),
        new("mmddccyy"),
        new("ccyyddd"),
        new("ccyy-mm-dd"),
    ];

    private DatePattern(string text) => (Text, HasCentury, HasMonth) = (text, text.Contains("cc"), text.Contains("mm"));

    public string Text { get; }

    public bool HasCentury { get; }

    public bool HasSeparators => Text.Any(c => !char.IsLetter(c));

    /// <summary>The member of the enum that stands for this pattern, if one does.</summary>
    public DateFormat? Format =>
        Array.FindIndex(ByFormat, known => known.Text == Text) is >= 0 and int index ? (DateFormat)(index + 1) : null;

    private bool HasMonth { get; }

    public static DatePattern? Of(DateFormat format) =>
        (uint)(format - 1) < ByFormat.Length ? ByFormat[(int)format - 1] : null;

    public static DatePattern? Parse(string text)
    {
        text = text == "iso" ? "ccyy-mm-dd" : text.Replace("yyyy", "ccyy");
        string parts = string.Join(
            " ",
            Regex
                .Matches(text, "ccyy|yy|mm|ddd|dd|[^-/.]")
                .Cast<Match>()
                .Select(part => part.Value)
                .OrderBy(part => part, StringComparer.Ordinal)
        );
        return text.Length <= 10 && parts is "ccyy dd mm" or "dd mm yy" or "ccyy ddd" or "ddd yy" ? new(text) : null;
    }

    /// <summary>The ticks of the date, or <see cref="DateCodec.Zeros"/> or <see cref="DateCodec.Invalid"/>.</summary>
    public long Decode(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        (int year, int month, int day) = (0, 0, 0);
        for (int i = 0; i < Text.Length; i++)
        {
            if (Text[i] < 'a' ? encoding.ToChar(field[i]) != Text[i] : !encoding.IsDigit(field[i]))
            {
                return DecodeOtherwise(field, encoding);
            }

            int digit = field[i] & 0xF;
            year = Text[i] is 'c' or 'y' ? (year * 10) + digit : year;
            month = Text[i] == 'm' ? (month * 10) + digit : month;
            day = Text[i] == 'd' ? (day * 10) + digit : day;
        }

        return (year | month | day) == 0
            ? DateCodec.Zeros
            : ToTicks(HasCentury ? year : (int)DateCodec.FullYear((uint)year), month, day);
    }

    /// <summary>Writes a date whose year the pattern can hold, or zeros for none.</summary>
    public void Encode(DateTime? date, Span<byte> field, CcfEncoding encoding)
    {
        (int year, int month, int day) = date is { } value
            ? (value.Year, value.Month, HasMonth ? value.Day : value.DayOfYear)
            : default;
        for (int i = Text.Length - 1; i >= 0; i--)
        {
            field[i] = Text[i] switch
            {
                'c' or 'y' => TakeLastDigit(ref year, encoding),
                'm' => TakeLastDigit(ref month, encoding),
                'd' => TakeLastDigit(ref day, encoding),
                _ => encoding.ToByte(Text[i]),
            };
        }
    }

    private static byte TakeLastDigit(ref int number, CcfEncoding encoding)
    {
        (int rest, int whole) = (number / 10, number);
        number = rest;
        return (byte)(encoding.Zero + whole - (10 * rest));
    }

    /// <summary>Headers may give their dates as ccyymmdd, and a date with separators may be left all zeros.</summary>
    private long DecodeOtherwise(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        if (Text == "mm/dd/yy")
        {
            return ByFormat[0].Decode(field, encoding);
        }

        return field.IndexOfAnyExcept(encoding.Zero) < 0 ? DateCodec.Zeros : DateCodec.Invalid;
    }

    private long ToTicks(int year, int month, int day)
    {
        if (year < 1 || day < 1)
        {
            return DateCodec.Invalid;
        }

        if (!HasMonth)
        {
            return day <= (DateTime.IsLeapYear(year) ? 366 : 365)
                ? new DateTime(year, 1, 1).AddDays(day - 1).Ticks
                : DateCodec.Invalid;
        }

        return month is >= 1 and <= 12 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day).Ticks
            : DateCodec.Invalid;
    }
}
