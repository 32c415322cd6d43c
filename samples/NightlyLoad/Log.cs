using Dtc.CcfRecords;
using Microsoft.Extensions.Logging;

namespace NightlyLoad;

internal static partial class Log
{
    [LoggerMessage(101, LogLevel.Information, "Loaded {File}: {Count} {Layout} records.")]
    public static partial void Loaded(this ILogger logger, string file, long count, string layout);

    [LoggerMessage(102, LogLevel.Information, "Skipped {File}: it has been loaded before.")]
    public static partial void Skipped(this ILogger logger, string file);

    // The diagnostic's message may quote a field, so it stays out of the log.
    [LoggerMessage(
        103,
        LogLevel.Error,
        "Nothing of {File} was loaded: {Code} (record {Record}, field {Field}). It is now {Aside}."
    )]
    public static partial void Refused(
        this ILogger logger,
        string file,
        CcfCode code,
        long? record,
        string? field,
        string aside
    );

    [LoggerMessage(104, LogLevel.Warning, "Cancelled. Nothing of the file in hand was loaded.")]
    public static partial void Cancelled(this ILogger logger);

    [LoggerMessage(105, LogLevel.Critical, "The job failed, and nothing of the file in hand was loaded: {Reason}")]
    public static partial void Failed(this ILogger logger, string reason);
}
