using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>
/// The format of a date field, such as <c>mm/dd/ccyy</c>. It has a year and either a month and day, a month alone or a
/// day of the year, in any order. <c>mmm</c> is a month's name, and one <c>c</c> counts the centuries from 1900.
/// </summary>
internal sealed class DatePattern
{
    private const int MaxLength = 10;
    private const int MonthNameLength = 3;
    private const int FirstCountedYear = 1900;
    private const string MonthNames = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";

    // In the order of the DateFormat members, which start at 1.
    private static readonly DatePattern[] ByFormat =
    [
        new("ccyymmdd"),
        new("yymmdd"),
        new("mmddyy"),
        new("yyddd"),
        new("mm/dd/yy") { AllowsCcyymmdd = true },
        new("mmddccyy"),
        new("ccyyddd"),
        new("ccyy-mm-dd"),
    ];

    private readonly int _monthNameAt;
    private readonly int _centuryDigits;

    private DatePattern(string text)
    {
        Text = text;
        HasDay = text.Contains('d');
        _monthNameAt = text.IndexOf("mmm", StringComparison.Ordinal);
        _centuryDigits = text.Count(symbol => symbol == 'c');
        HasMonth = text.Contains("mm");
    }

    public string Text { get; }

    public bool HasDay { get; }

    /// <summary>Whether the field has characters other than digits.</summary>
    public bool HasSeparators => _monthNameAt >= 0 || Text.Any(c => !char.IsLetter(c));

    /// <summary>Whether a layout file of version 1 cannot hold the pattern.</summary>
    public bool NeedsVersion2 => !HasDay || _monthNameAt >= 0 || _centuryDigits == 1;

    public (int First, int Last) Years =>
        _centuryDigits switch
        {
            0 => (DateCodec.FirstShortYear, DateCodec.LastShortYear),
            1 => (FirstCountedYear, FirstCountedYear + 999),
            _ => (1, 9999),
        };

    /// <summary>The member of the enum that stands for this pattern, if one does.</summary>
    public DateFormat? Format
    {
        get
        {
            int index = Array.FindIndex(ByFormat, known =>
                known.Text == Text && known.AllowsCcyymmdd == AllowsCcyymmdd
            );
            return index >= 0 ? (DateFormat)(index + 1) : null;
        }
    }

    private bool HasMonth { get; }

    /// <summary>Whether eight digits are a date too, as <see cref="DateFormat.MmddyyWithSlashes"/> promises.</summary>
    private bool AllowsCcyymmdd { get; init; }

    public static DatePattern? Of(DateFormat format) =>
        (uint)(format - 1) < ByFormat.Length ? ByFormat[(int)format - 1] : null;

    public static DatePattern? Parse(string text)
    {
        text = text == "iso" ? "ccyy-mm-dd" : text.Replace("yyyy", "ccyy");
        if (text.Replace("mmm", "mm").Length > MaxLength)
        {
            return null;
        }

        // Any other character that is not a separator becomes a part too, which makes the pattern invalid.
        IEnumerable<string> parts = Regex
            .Matches(text, "ccyy|cyy|yy|mmm|mm|ddd|dd|[^-/.]")
            .Cast<Match>()
            .Select(match => match.Value);
        string sortedParts = string.Join(" ", parts.OrderBy(part => part, StringComparer.Ordinal));
        bool isValid = Regex.IsMatch(sortedParts, "^(cc?yy (dd mmm?|ddd|mmm?)|(dd mmm?|ddd|mmm?) yy)$");
        return isValid ? new(text) : null;
    }

    /// <summary>The ticks of the date, or <see cref="DateCodec.Zeros"/> or <see cref="DateCodec.Invalid"/>.</summary>
    public long Decode(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        int year = 0;
        int month = 0;
        int day = 0;
        for (int i = 0; i < Text.Length; i++)
        {
            char symbol = Text[i];
            if (symbol == 'm' && _monthNameAt >= 0)
            {
                month = MonthNamed(field.Slice(_monthNameAt, MonthNameLength), encoding);
                continue;
            }

            bool isSeparator = symbol < 'a';
            if (isSeparator ? encoding.ToChar(field[i]) != symbol : !encoding.IsDigit(field[i]))
            {
                return DecodeMismatch(field, encoding);
            }

            int digit = field[i] & 0xF;
            if (symbol is 'c' or 'y')
            {
                year = (year * 10) + digit;
            }
            else if (symbol == 'm')
            {
                month = (month * 10) + digit;
            }
            else if (symbol == 'd')
            {
                day = (day * 10) + digit;
            }
        }

        if ((year | month | day) == 0)
        {
            return DateCodec.Zeros;
        }

        int fullYear = _centuryDigits switch
        {
            0 => (int)DateCodec.FullYear((uint)year),
            1 => FirstCountedYear + year,
            _ => year,
        };
        return ToTicks(fullYear, month, HasDay ? day : 1);
    }

    /// <summary>Writes a date whose year the pattern can hold, or zeros for null.</summary>
    public void Encode(DateTime? date, Span<byte> field, CcfEncoding encoding)
    {
        int year = 0;
        int month = 0;
        int day = 0;
        if (date is { } value)
        {
            year = value.Year - (_centuryDigits == 1 ? FirstCountedYear : 0);
            month = value.Month;
            day = HasMonth ? value.Day : value.DayOfYear;
        }

        // The digits are written from right to left.
        for (int i = Text.Length - 1; i >= 0; i--)
        {
            field[i] = Text[i] switch
            {
                'c' or 'y' => TakeLastDigit(ref year, encoding),
                'm' when _monthNameAt >= 0 && month > 0 => encoding.ToByte(
                    MonthNames[((month - 1) * MonthNameLength) + i - _monthNameAt]
                ),
                'm' => TakeLastDigit(ref month, encoding),
                'd' => TakeLastDigit(ref day, encoding),
                _ => encoding.ToByte(Text[i]),
            };
        }
    }

    /// <summary>
    /// The number of an English month in any letter case. It is 0 for zeros, and -1 for anything else.
    /// </summary>
    private static int MonthNamed(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        Span<char> name = stackalloc char[MonthNameLength];
        encoding.GetChars(field, name);
        for (int month = 1; month <= 12; month++)
        {
            if (
                MonthNames
                    .AsSpan((month - 1) * MonthNameLength, MonthNameLength)
                    .Equals(name, StringComparison.OrdinalIgnoreCase)
            )
            {
                return month;
            }
        }

        return field.IndexOfAnyExcept(encoding.Zero) < 0 ? 0 : -1;
    }

    private static byte TakeLastDigit(ref int number, CcfEncoding encoding)
    {
        int rest = number / 10;
        int digit = number - (10 * rest);
        number = rest;
        return (byte)(encoding.Zero + digit);
    }

    /// <summary>
    /// Decodes a field that does not match the pattern. Headers may give their dates as ccyymmdd, and a date with
    /// separators may be left all zeros.
    /// </summary>
    private long DecodeMismatch(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        // No month is 19 or 20, so these digits cannot be a date that has its month first.
        if (AllowsCcyymmdd && (encoding.Matches(field[..2], "19") || encoding.Matches(field[..2], "20")))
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
            int daysInYear = DateTime.IsLeapYear(year) ? 366 : 365;
            return day <= daysInYear ? new DateTime(year, 1, 1).AddDays(day - 1).Ticks : DateCodec.Invalid;
        }

        bool exists = month is >= 1 and <= 12 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day).Ticks : DateCodec.Invalid;
    }
}
