namespace Dtc.CcfRecords;

/// <summary>
/// The built-in layouts. Each is made when it is first used, so that a short job pays only for its own.
/// </summary>
public static class Layouts
{
    /// <summary>Legal deposits and where each stands.</summary>
    public static RecordLayout<DtflgdRecord> Dtflgd => field ?? Publish(ref field, new DtflgdLayout());

    /// <summary>Positions on a proxy record date.</summary>
    public static RecordLayout<DtfpxyRecord> Dtfpxy => field ?? Publish(ref field, new DtfpxyLayout());

    /// <summary>Issues that move only in restricted denominations.</summary>
    public static RecordLayout<DtfrdiRecord> Dtfrdi => field ?? Publish(ref field, new DtfrdiLayout());

    /// <summary>Deposits that were re-registered to Cede &amp; Co.</summary>
    public static RecordLayout<DepotfRecord> Depotf => field ?? Publish(ref field, new DepotfLayout());

    /// <summary>The end-of-day status of branch deposits.</summary>
    public static RecordLayout<BdsdepRecord> Bdsdep => field ?? Publish(ref field, new BdsdepLayout());

    /// <summary>Closing positions by security and account.</summary>
    public static RecordLayout<ApibalRecord> Apibal => field ?? Publish(ref field, new ApibalLayout());

    /// <summary>Closing stock loan and repo balances.</summary>
    public static RecordLayout<SlrblcRecord> Slrblc => field ?? Publish(ref field, new SlrblcLayout());

    /// <summary>End-of-day settlement balances for a settling bank.</summary>
    public static RecordLayout<FfsbstRecord> Ffsbst => field ?? Publish(ref field, new FfsbstLayout());

    /// <summary>The day's transactions, in seven batches.</summary>
    public static RecordLayout<DtfpartRecord> Dtfpart => field ?? Publish(ref field, new DtfpartLayout());

    /// <summary>The day's payment orders.</summary>
    public static RecordLayout<PartpoRecord> Partpo => field ?? Publish(ref field, new PartpoLayout());

    /// <summary>Stock loan and repo adjustments.</summary>
    public static RecordLayout<SlradjRecord> Slradj => field ?? Publish(ref field, new SlradjLayout());

    /// <summary>The header of the CCF envelope.</summary>
    public static RecordLayout<ControlRecord> CcfHeader { get; } = new CcfHeaderLayout();

    /// <summary>The header and trailer of a CF2 file sent by NDM (Connect:Direct).</summary>
    public static RecordLayout<ControlRecord> Cf2Ndm { get; } =
        new Cf2Layout(
            nameof(Cf2Ndm),
            59,
            signOnLength: 4,
            hasSequenceNumber: false,
            "The header and trailer of CF2 by NDM"
        );

    /// <summary>The header and trailer of a CF2 file sent by FTP.</summary>
    public static RecordLayout<ControlRecord> Cf2Ftp { get; } =
        new Cf2Layout(
            nameof(Cf2Ftp),
            63,
            signOnLength: 8,
            hasSequenceNumber: false,
            "The header and trailer of CF2 by FTP"
        );

    /// <summary>The header and trailer of a CCF-II file.</summary>
    public static RecordLayout<ControlRecord> CcfII { get; } =
        new Cf2Layout(nameof(CcfII), 80, signOnLength: 4, hasSequenceNumber: true, "The header and trailer of CCF-II");

    /// <summary>The layouts of the DTC functions, without those of headers and trailers.</summary>
    public static IReadOnlyList<RecordLayout> All =>
        field ??= Array.AsReadOnly(Array.ConvertAll(Functions, function => function.Layout()));

    internal static Function[] Functions { get; } =
    [
        new(nameof(Dtflgd), () => Dtflgd),
        new(nameof(Dtfpxy), () => Dtfpxy),
        new(nameof(Dtfrdi), () => Dtfrdi),
        new(nameof(Depotf), () => Depotf),
        new(nameof(Bdsdep), () => Bdsdep),
        new(nameof(Apibal), () => Apibal),
        new(nameof(Slrblc), () => Slrblc),
        new(nameof(Ffsbst), () => Ffsbst),
        new(nameof(Dtfpart), () => Dtfpart, DtfpartLayout.Batches),
        new(nameof(Partpo), () => Partpo),
        new(nameof(Slradj), () => Slradj),
    ];

    /// <summary>
    /// The layout of the function with this name or data type, in any letter case, or null if there is none.
    /// </summary>
    public static RecordLayout? Find(string name)
    {
        return Array.Find(Functions, HasName)?.Layout();

        bool HasName(Function function) =>
            function.DataTypes.Append(function.Name).Contains(name, StringComparer.OrdinalIgnoreCase);
    }

    // Layouts are compared by reference, so threads that race must agree on one.
    private static T Publish<T>(ref T? location, T created)
        where T : class => Interlocked.CompareExchange(ref location, created, null) ?? created;

    /// <summary>What is known of a function before its layout is made.</summary>
    internal sealed class Function(string name, Func<RecordLayout> layout, string[]? dataTypes = null)
    {
        public string Name => name;

        public Func<RecordLayout> Layout => layout;

        public string[] DataTypes { get; } = dataTypes ?? [name.ToUpperInvariant()];
    }
}
