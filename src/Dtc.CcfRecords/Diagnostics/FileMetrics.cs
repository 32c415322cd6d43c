namespace Dtc.CcfRecords;

/// <summary>
/// Reports the metrics of one file when reading it ends, so there is no cost per record. This base class reports
/// nothing, and is used where <see cref="ReportedFileMetrics"/> cannot be loaded.
/// </summary>
internal class FileMetrics
{
#if NETSTANDARD
    // A program that was deployed with 1.0.0 lacks System.Diagnostics.DiagnosticSource, and must still read files.
    private static readonly bool CanReport = TryLoad();

    public static FileMetrics Start() => CanReport ? StartReporting() : new FileMetrics();

    private static bool TryLoad()
    {
        try
        {
            return StartReporting() is not null;
        }
        catch (Exception exception) when (exception is IOException or TypeLoadException or TypeInitializationException)
        {
            return false;
        }
    }

    [MethodImpl(NoInlining)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance",
        "CA1859",
        Justification = "Naming the derived type would load the assembly in the caller."
    )]
    private static FileMetrics StartReporting() => new ReportedFileMetrics();
#else
    public static FileMetrics Start() => new ReportedFileMetrics();
#endif

    /// <param name="layout">The layout's name, if it is known.</param>
    /// <param name="failure">What ended reading, or null if the file was read to its end.</param>
    /// <param name="records">The number of good records.</param>
    /// <param name="rejects">The number of rejected records.</param>
    /// <param name="bytes">The number of bytes read.</param>
    public virtual void Finish(string? layout, Exception? failure, long records, long rejects, long bytes) { }
}
