namespace Dtc.CcfRecords;

/// <summary>How a date is spelled in a field. Two-digit years mean 1970 to 2069.</summary>
public enum DateFormat
{
    /// <summary>Eight digits, such as <c>20260302</c>.</summary>
    Ccyymmdd = 1,

    /// <summary>Six digits, year first, such as <c>260302</c>.</summary>
    Yymmdd = 2,

    /// <summary>Six digits, month first, such as <c>030226</c>.</summary>
    Mmddyy = 3,

    /// <summary>Five digits: the year and the day of that year, such as <c>26061</c>.</summary>
    Yyddd = 4,

    /// <summary>
    /// Eight characters, such as <c>03/02/26</c>, as in headers. Eight digits that begin with 19 or 20 are read as
    /// <see cref="Ccyymmdd"/>.
    /// </summary>
    MmddyyWithSlashes = 5,

    /// <summary>Eight digits, month first, such as <c>03022026</c>.</summary>
    Mmddccyy = 6,

    /// <summary>Seven digits: the year and the day of that year, such as <c>2026061</c>.</summary>
    Ccyyddd = 7,

    /// <summary>Ten characters, such as <c>2026-03-02</c>.</summary>
    Iso = 8,
}
