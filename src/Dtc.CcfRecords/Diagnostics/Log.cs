using Microsoft.Extensions.Logging;

namespace Dtc.CcfRecords;

/// <summary>
/// Everything that is logged. The event ids are stable. A diagnostic's message is left out, because it may quote a
/// data field.
/// </summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Reading {Layout} as {Encoding}, framing {Framing}, envelope {Envelope}.")]
    public static partial void FormFound(
        ILogger logger,
        string layout,
        string encoding,
        string framing,
        string envelope
    );

    [LoggerMessage(
        2,
        LogLevel.Information,
        "{Layout} header: sign-on {SignOnId}, created {CreationDate}, {RecordCount} records stated."
    )]
    public static partial void HeaderRead(
        ILogger logger,
        string layout,
        string signOnId,
        string creationDate,
        int? recordCount
    );

    [LoggerMessage(3, LogLevel.Warning, "Warning {Code} at record {Record}, file offset {Offset}.")]
    public static partial void Warned(ILogger logger, CcfCode code, long? record, long? offset);

    [LoggerMessage(4, LogLevel.Warning, "Rejected record {Record}: {Code} in field {Field} at file offset {Offset}.")]
    public static partial void Rejected(ILogger logger, long? record, CcfCode code, string? field, long? offset);

    [LoggerMessage(
        5,
        LogLevel.Error,
        "Reading stopped: {Code} at record {Record}, field {Field}, file offset {Offset}."
    )]
    public static partial void Stopped(ILogger logger, CcfCode code, long? record, string? field, long? offset);

    [LoggerMessage(
        6,
        LogLevel.Information,
        "Read {Layout} to its end: {RecordCount} records, {RejectedCount} rejected."
    )]
    public static partial void Completed(ILogger logger, string layout, long recordCount, long rejectedCount);
}
