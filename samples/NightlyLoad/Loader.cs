using System.Data.Common;
using System.Security.Cryptography;
using Dtc.CcfRecords;
using Microsoft.Extensions.Logging;

namespace NightlyLoad;

internal static class Loader
{
    /// <summary>Loads all of a file or none of it, and never twice. Returns false if the file is bad.</summary>
    public static async Task<bool> LoadAsync(
        string path,
        Database database,
        ILogger logger,
        CancellationToken cancellationToken
    )
    {
        // A file is known by its bytes, so a copy under another name is not loaded again either.
        string name = Path.GetFileName(path);
        await using FileStream stream = File.OpenRead(path);
        string hash = Convert.ToHexString(await SHA256.HashDataAsync(stream, cancellationToken));
        stream.Position = 0;

        // The note that the file is loaded goes in with its rows, so a job that dies leaves neither.
        await using DbTransaction transaction = await database.BeginAsync(cancellationToken);
        if (!await database.TryNoteAsync(hash, name, cancellationToken))
        {
            logger.Skipped(name);
            return true;
        }

        try
        {
            await using CcfFileReader file = await CcfFile.OpenAsync(
                stream,
                new CcfReadOptions { Logger = logger },
                cancellationToken
            );
            await database.InsertAsync(file.Layout, file.AsDataReader(), cancellationToken);

            // The last read has returned false, so the trailer and the counts have been checked.
            await transaction.CommitAsync(cancellationToken);
            logger.Loaded(name, file.RecordCount, file.Layout.Name);
            return true;
        }
        catch (CcfFormatException bad)
        {
            logger.Refused(name, bad.Diagnostic.Code, bad.Diagnostic.Record, bad.Diagnostic.Field);
            return false;
        }
    }
}
