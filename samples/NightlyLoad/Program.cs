using System.Data.Common;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using NightlyLoad;

// Usage: NightlyLoad [FOLDER] [SQLITE-FILE | POSTGRESQL-CONNECTION-STRING]
string folder = args.ElementAtOrDefault(0) ?? Path.Combine(AppContext.BaseDirectory, "data");
string target = args.ElementAtOrDefault(1) ?? "nightly.db";

using ILoggerFactory logging = LoggerFactory.Create(builder =>
    builder.AddSimpleConsole(console => console.SingleLine = true)
);
ILogger logger = logging.CreateLogger("NightlyLoad");

using CancellationTokenSource stop = new();
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel),
    terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);

try
{
    string[] paths = [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal)];
    await using Database database = target.Contains('=', StringComparison.Ordinal)
        ? new PostgresDatabase(target)
        : new SqliteDatabase(target);
    await database.OpenAsync(stop.Token);

    // A bad file does not keep the others out.
    bool allGood = true;
    foreach (string path in paths)
    {
        allGood &= await Loader.LoadAsync(path, database, logger, stop.Token);
    }

    return (int)(allGood ? ExitCode.Loaded : ExitCode.BadFile);
}
catch (OperationCanceledException)
{
    logger.Cancelled();
    return (int)ExitCode.Cancelled;
}
catch (Exception error) when (error is DbException or IOException or UnauthorizedAccessException or ArgumentException)
{
    logger.Failed(error.Message);
    return (int)ExitCode.Failed;
}

void Cancel(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
}

internal enum ExitCode
{
    Loaded = 0,
    BadFile = 1,
    Failed = 2,
    Cancelled = 3,
}
