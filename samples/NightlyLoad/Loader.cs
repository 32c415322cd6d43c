using System.Data.Common;
using System.IO.Enumeration;
using System.Security.Cryptography;
using Dtc.CcfRecords;
using Microsoft.Extensions.Logging;

namespace NightlyLoad;

internal sealed class Loader(Settings settings, Database database, ILogger logger)
{
    /// <summary>Loads all of a file or none of it, and never twice. Returns false if the file is bad.</summary>
    public async Task<bool> LoadAsync(string path, CancellationToken cancellationToken)
    {
        string name = Path.GetFileName(path);
        await using FileStream stream = File.OpenRead(path);
        string hash = Convert.ToHexString(await SHA256.HashDataAsync(stream, cancellationToken));

        // The notes that the file is loaded go in with its rows, so a job that dies leaves neither.
        // Earlier releases noted only the hash of the bytes, so a file is new only if that is new too.
        await using DbTransaction transaction = await database.BeginAsync(cancellationToken);
        bool isNew = await database.TryNoteAsync("LoadedFiles", hash, name, cancellationToken);
        try
        {
            await using CcfFileReader check = await OpenAsync(stream, isFirstPass: true, cancellationToken);
            while (await check.ReadAsync(cancellationToken)) { }

            isNew &= await database.TryNoteAsync("LoadedFingerprints", check.Fingerprint!, name, cancellationToken);
            if (isNew)
            {
                await InsertAsync(stream, name, cancellationToken);
                await transaction.CommitAsync(cancellationToken);
                logger.Loaded(name, check.RecordCount, check.Layout.Name);
                return true;
            }

            await transaction.CommitAsync(cancellationToken);
        }
        catch (CcfFormatException bad) when (isNew)
        {
            await stream.DisposeAsync();
            string aside = SetAside(path);
            await File.WriteAllTextAsync(aside + ".report.txt", $"{bad.Diagnostic}\n", CancellationToken.None);
            logger.Refused(name, bad.Diagnostic.Code, bad.Diagnostic.Record, bad.Diagnostic.Field, aside);
            return false;
        }
        catch (CcfFormatException)
        {
            // The file was loaded by an earlier release or layout, which accepted it.
        }

        logger.Skipped(name);
        return true;
    }

    private async Task<CcfFileReader> OpenAsync(
        FileStream stream,
        bool isFirstPass,
        CancellationToken cancellationToken
    )
    {
        stream.Position = 0;
        CcfReadOptions options = new()
        {
            LeaveOpen = true,
            ComputeFingerprint = isFirstPass,
            Logger = isFirstPass ? null : logger,
            Layouts = [.. settings.Layouts.Where(own => own.Files is null).Select(own => own.Layout)],
        };
        string name = Path.GetFileName(stream.Name);
        OwnLayout? named = settings.Layouts.Find(own => FileSystemName.MatchesSimpleExpression(own.Files, name));
        return named is null
            ? await CcfFile.OpenAsync(stream, options, cancellationToken)
            : await CcfFile.OpenAsync(stream, named.Layout, options, cancellationToken);
    }

    private async Task InsertAsync(FileStream stream, string name, CancellationToken cancellationToken)
    {
        await using CcfFileReader file = await OpenAsync(stream, isFirstPass: false, cancellationToken);
        Table[] tables = Table.ListFor(file.Layout);
        await foreach (ColumnBatch batch in file.ReadBatchesAsync(cancellationToken))
        {
            foreach (var rows in Enumerable.Range(0, batch.Count).GroupBy(row => Table.IndexOf(tables, batch, row)))
            {
                Table table = tables[rows.Key];
                IEnumerable<object?[]> values = rows.Select(row => table.Values(batch, row, name, file.Date));
                await database.InsertAsync(table, values, cancellationToken);
            }
        }
    }

    private string SetAside(string path)
    {
        string folder = Directory.CreateDirectory(Path.Combine(settings.Folder, settings.BadFolder)).FullName;
        string aside = Path.Combine(folder, Path.GetFileName(path));
        for (int number = 2; Path.Exists(aside); number++)
        {
            aside = Path.Combine(folder, $"{Path.GetFileName(path)}.{number}");
        }

        File.Move(path, aside);
        return aside;
    }
}
