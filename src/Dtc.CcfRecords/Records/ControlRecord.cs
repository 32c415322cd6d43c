namespace Dtc.CcfRecords;

/// <summary>A header or trailer. A field that the envelope lacks is null or empty.</summary>
public record struct ControlRecord
{
    /// <summary><c>HDR</c>, <c>TRL</c> or <c>TLR</c>. A CCF header has none.</summary>
    public FixedText RecordId { get; set; }

    /// <summary>The sign-on that requested the file. A CCF header has none.</summary>
    public FixedText SignOnId { get; set; }

    /// <summary>The function that was asked for.</summary>
    public FixedText DataTypeRequested { get; set; }

    /// <summary>The function that the file holds. It names the layout.</summary>
    public FixedText DataTypeCreated { get; set; }

    /// <summary>The date of the data.</summary>
    public DateTime? CreationDate { get; set; }

    /// <summary>The day DTC loaded the data.</summary>
    public DateTime? SpoolDate { get; set; }

    /// <summary>The time at which DTC loaded the data, by DTC's clock.</summary>
    public TimeSpan LoadTime { get; set; }

    /// <summary>The length of a data record, or null if a CCF header does not give it.</summary>
    public int? RecordLength { get; set; }

    /// <summary>The number of data records, or null if it is unreadable in a CCF header.</summary>
    public int? RecordCount { get; set; }

    /// <summary>The number of blocks, in a CCF header. It is not checked.</summary>
    public int? BlockCount { get; set; }

    /// <summary>The count of 80-byte records, in all headers but CCF. It is not checked.</summary>
    public int? EightyByteRecordCount { get; set; }

    /// <summary>In CCF-II, <c>000000</c> for a header and <c>999999</c> for a trailer.</summary>
    public FixedText SequenceNumber { get; set; }
}

internal sealed class CcfHeaderLayout() : RecordLayout<ControlRecord>("CcfHeader", 46, "The header of the CCF envelope")
{
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref ControlRecord r)
    {
        MapIdentity(ref f, ref r, 0);
        r.RecordLength = f.HeaderNumber(37, 2, r.RecordLength);
        r.BlockCount = f.HeaderNumber(39, 4, r.BlockCount);
        r.RecordCount = f.HeaderNumber(43, 4, r.RecordCount);
    }

    /// <summary>The fields that every envelope has, after <paramref name="before"/> bytes of its own.</summary>
    public static void MapIdentity<TMode>(ref FieldMap<TMode> f, ref ControlRecord r, int before)
        where TMode : struct
    {
        r.DataTypeRequested = f.Text(before + 1, 6, r.DataTypeRequested);
        r.DataTypeCreated = f.Text(before + 7, 6, r.DataTypeCreated);
        r.CreationDate = f.Date(before + 13, 8, DateFormat.MmddyyWithSlashes, r.CreationDate);
        r.SpoolDate = f.Date(before + 21, 8, DateFormat.MmddyyWithSlashes, r.SpoolDate);
        r.LoadTime = f.Time(before + 29, 8, r.LoadTime);
    }
}

/// <summary>
/// The header and trailer of the three CF2 envelopes, which differ in the sign-on's length and in a sequence number.
/// </summary>
internal sealed class Cf2Layout(string name, int length, int signOnLength, bool hasSequenceNumber, string description)
    : RecordLayout<ControlRecord>(name, length, description)
{
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref ControlRecord r)
    {
        r.RecordId = f.RecordType(1, 3, "HDR,TRL,TLR", r.RecordId);
        r.SignOnId = f.Text(4, signOnLength, r.SignOnId);
        CcfHeaderLayout.MapIdentity(ref f, ref r, 3 + signOnLength);
        r.RecordLength = f.Digits(signOnLength + 40, 4, r.RecordLength.GetValueOrDefault(), nameof(r.RecordLength));
        r.RecordCount = f.Digits(signOnLength + 44, 8, r.RecordCount.GetValueOrDefault(), nameof(r.RecordCount));
        r.EightyByteRecordCount = f.Digits(signOnLength + 52, 4, r.EightyByteRecordCount);
        if (hasSequenceNumber)
        {
            r.SequenceNumber = f.Text(75, 6, r.SequenceNumber);
        }
    }
}
