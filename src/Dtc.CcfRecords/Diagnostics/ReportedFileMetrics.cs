using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Dtc.CcfRecords;

/// <summary>
/// Reports to the meter and the activity source. It is a separate class so that the library still loads without
/// System.Diagnostics.DiagnosticSource.
/// </summary>
internal sealed class ReportedFileMetrics : FileMetrics
{
    private const string SourceName = "Dtc.CcfRecords";

    private static readonly ActivitySource Source = new(SourceName);
    private static readonly Meter Meter = new(SourceName);
    private static readonly Counter<long> Files = Meter.CreateCounter<long>(
        "ccf.files",
        "{file}",
        "Files whose reading has ended."
    );
    private static readonly Counter<long> Records = Meter.CreateCounter<long>(
        "ccf.records",
        "{record}",
        "Good records."
    );
    private static readonly Counter<long> Rejects = Meter.CreateCounter<long>(
        "ccf.rejects",
        "{record}",
        "Rejected records."
    );
    private static readonly Counter<long> Bytes = Meter.CreateCounter<long>(
        "ccf.bytes",
        "By",
        "Bytes read, once unpacked."
    );
    private static readonly Histogram<double> Duration = CreateDuration(
        "ccf.duration",
        "s",
        "The time from opening a file to the end of reading it."
    );

    private readonly long _startTimestamp = Stopwatch.GetTimestamp();
    private readonly Activity? _parent = Activity.Current;
    private bool _isFinished;

    public override void Finish(string? layout, Exception? failure, long records, long rejects, long bytes)
    {
        bool hasListeners =
            Source.HasListeners()
            || Files.Enabled
            || Records.Enabled
            || Rejects.Enabled
            || Bytes.Enabled
            || Duration.Enabled;
        if (hasListeners && !_isFinished)
        {
            Report(layout, failure, records, rejects, bytes);
        }

        _isFinished = true;
    }

    private static Histogram<double> CreateDuration(string name, string unit, string description)
    {
#if NET9_0_OR_GREATER
        // OpenTelemetry's default buckets are meant for milliseconds, so nearly every file would fall into one.
        InstrumentAdvice<double> advice = new()
        {
            HistogramBucketBoundaries = [0.01, 0.05, 0.1, 0.5, 1, 5, 10, 30, 60, 300, 900, 3600],
        };
        return Meter.CreateHistogram(name, unit, description, tags: null, advice);
#else
        return Meter.CreateHistogram<double>(name, unit, description);
#endif
    }

    private void Report(string? layout, Exception? failure, long records, long rejects, long bytes)
    {
        string outcome = failure switch
        {
            null => "Good",
            CcfFormatException exception => exception.Diagnostic.Code.ToString(),
            ObjectDisposedException or OperationCanceledException => "Unfinished",
            _ => "Exception",
        };
        KeyValuePair<string, object?>[] tags = [new("ccf.layout", layout ?? "Unknown"), new("ccf.outcome", outcome)];
        double seconds = (double)(Stopwatch.GetTimestamp() - _startTimestamp) / Stopwatch.Frequency;
        Files.Add(1, tags);
        Records.Add(records, tags);
        Rejects.Add(rejects, tags);
        Bytes.Add(bytes, tags);
        Duration.Record(seconds, tags);

        // The activity starts only now, so that it is never Activity.Current in the caller's code between records.
        using Activity? activity = Source.StartActivity(
            "ccf.read",
            ActivityKind.Internal,
            _parent?.Context ?? default,
            tags,
            startTime: DateTimeOffset.UtcNow.AddSeconds(-seconds)
        );
        activity?.SetTag(Records.Name, records).SetTag(Rejects.Name, rejects).SetTag(Bytes.Name, bytes);
        activity?.SetStatus(outcome is "Good" or "Unfinished" ? ActivityStatusCode.Unset : ActivityStatusCode.Error);
    }
}
