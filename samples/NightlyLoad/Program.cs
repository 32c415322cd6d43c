using System.Data.Common;
using Dtc.CcfRecords;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NightlyLoad;

// Usage: NightlyLoad [FOLDER] [SQLITE-FILE | POSTGRESQL-CONNECTION-STRING] [--SETTING=VALUE ...]
string[] given = [.. args.TakeWhile(arg => !arg.StartsWith("--", StringComparison.Ordinal))];
HostApplicationBuilder builder = new(
    new HostApplicationBuilderSettings { Args = args[given.Length..], ContentRootPath = AppContext.BaseDirectory }
);
builder.Logging.AddSimpleConsole(console => console.SingleLine = true);
using IHost host = builder.Build();
ILogger logger = host.Services.GetRequiredService<ILoggerFactory>().CreateLogger("NightlyLoad");
CancellationToken stop = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;

try
{
    await host.StartAsync();
    Settings settings = builder.Configuration.Get<Settings>() ?? new();
    settings.Folder = given.ElementAtOrDefault(0) ?? settings.Folder;
    settings.Database = given.ElementAtOrDefault(1) ?? settings.Database;
    string[] paths = [.. Directory.GetFiles(settings.Folder).Order(StringComparer.Ordinal)];
    await using Database database = settings.Database.Contains('=', StringComparison.Ordinal)
        ? new PostgresDatabase(settings.Database)
        : new SqliteDatabase(settings.Database);
    await database.OpenAsync([.. Layouts.All, .. settings.Layouts.Select(own => own.Layout)], stop);
    Loader loader = new(settings, database, logger);

    // A bad file does not keep the others out.
    bool allGood = true;
    foreach (string path in paths)
    {
        allGood &= await loader.LoadAsync(path, stop);
    }

    return (int)(allGood ? ExitCode.Loaded : ExitCode.BadFile);
}
catch (OperationCanceledException)
{
    logger.Cancelled();
    return (int)ExitCode.Cancelled;
}
catch (Exception error)
    when (error
            is DbException
                or IOException
                or UnauthorizedAccessException
                or ArgumentException
                or CcfLayoutException
                or NotSupportedException
    )
{
    logger.Failed(error.Message);
    return (int)ExitCode.Failed;
}

internal enum ExitCode
{
    Loaded = 0,
    BadFile = 1,
    Failed = 2,
    Cancelled = 3,
}
