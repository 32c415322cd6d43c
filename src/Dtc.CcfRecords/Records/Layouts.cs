namespace Dtc.CcfRecords;

/// <summary>The built-in layouts.</summary>
public static class Layouts
{
    private static readonly List<RecordLayout> Functions = [];

    /// <summary>Legal deposits and where each stands.</summary>
    public static RecordLayout<DtflgdRecord> Dtflgd { get; } = Function(new DtflgdLayout());

    /// <summary>Positions on a proxy record date.</summary>
    public static RecordLayout<DtfpxyRecord> Dtfpxy { get; } = Function(new DtfpxyLayout());

    /// <summary>Issues that move only in restricted denominations.</summary>
    public static RecordLayout<DtfrdiRecord> Dtfrdi { get; } = Function(new DtfrdiLayout());

    /// <summary>Deposits that were re-registered to Cede &amp; Co.</summary>
    public static RecordLayout<DepotfRecord> Depotf { get; } = Function(new DepotfLayout());

    /// <summary>The end-of-day status of branch deposits.</summary>
    public static RecordLayout<BdsdepRecord> Bdsdep { get; } = Function(new BdsdepLayout());

    /// <summary>Closing positions by security and account.</summary>
    public static RecordLayout<ApibalRecord> Apibal { get; } = Function(new ApibalLayout());

    /// <summary>Closing stock loan and repo balances.</summary>
    public static RecordLayout<SlrblcRecord> Slrblc { get; } = Function(new SlrblcLayout());

    /// <summary>End-of-day settlement balances for a settling bank.</summary>
    public static RecordLayout<FfsbstRecord> Ffsbst { get; } = Function(new FfsbstLayout());

    /// <summary>The day's transactions, in seven batches.</summary>
    public static RecordLayout<DtfpartRecord> Dtfpart { get; } = Function(new DtfpartLayout());

    /// <summary>The day's payment orders.</summary>
    public static RecordLayout<PartpoRecord> Partpo { get; } = Function(new PartpoLayout());

    /// <summary>Stock loan and repo adjustments.</summary>
    public static RecordLayout<SlradjRecord> Slradj { get; } = Function(new SlradjLayout());

    /// <summary>The header of the CCF envelope.</summary>
    public static RecordLayout<ControlRecord> CcfHeader { get; } = new CcfHeaderLayout();

    /// <summary>The header and trailer of a CF2 file sent by NDM (Connect:Direct).</summary>
    public static RecordLayout<ControlRecord> Cf2Ndm { get; } =
        new Cf2Layout(nameof(Cf2Ndm), 59, signOnLength: 4, hasSequenceNumber: false, "The header and trailer of CF2 by NDM");

    /// <summary>The header and trailer of a CF2 file sent by FTP.</summary>
    public static RecordLayout<ControlRecord> Cf2Ftp { get; } =
        new Cf2Layout(nameof(Cf2Ftp), 63, signOnLength: 8, hasSequenceNumber: false, "The header and trailer of CF2 by FTP");

    /// <summary>The header and trailer of a CCF-II file.</summary>
    public static RecordLayout<ControlRecord> CcfII { get; } =
        new Cf2Layout(nameof(CcfII), 80, signOnLength: 4, hasSequenceNumber: true, "The header and trailer of CCF-II");

    /// <summary>The layouts of the DTC functions, without those of headers and trailers.</summary>
    public static IReadOnlyList<RecordLayout> All { get; } = Functions.AsReadOnly();

    /// <summary>The layout of the function with this name or data type, in any letter case, or null if there is none.</summary>
    public static RecordLayout? Find(string name) =>
        Functions.Find(layout => layout.DataTypes.Append(layout.Name).Contains(name, StringComparer.OrdinalIgnoreCase));

    private static RecordLayout<T> Function<T>(RecordLayout<T> layout)
        where T : struct
    {
        Functions.Add(layout);
        return layout;
    }
}
