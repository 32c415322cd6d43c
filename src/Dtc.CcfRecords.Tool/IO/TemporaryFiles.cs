namespace Dtc.CcfRecords.Tool;

/// <summary>Deletes the temporary files of the process if a signal ends it.</summary>
internal static class TemporaryFiles
{
    private static readonly Lock Gate = new();
    private static readonly List<string> Paths = [];

    // It is never disposed, so that there is no moment at which a file exists and a signal is not handled.
    private static SignalCleanup? s_cleanup;
    private static bool s_isEnding;

    /// <summary>Creates a file. A signal that arrives meanwhile waits until the file's path is known.</summary>
    public static T Create<T>(Func<T> create, Func<T, string> getPath)
    {
        lock (Gate)
        {
            // The command keeps running for a moment after the signal's handler has returned.
            if (s_isEnding)
            {
                throw new IOException("The command was interrupted.");
            }

            s_cleanup ??= new(DeleteAll);
            T file = create();
            Paths.Add(getPath(file));
            return file;
        }
    }

    private static void DeleteAll()
    {
        lock (Gate)
        {
            s_isEnding = true;
            foreach (string path in Paths.Where(File.Exists))
            {
                File.Delete(path);
            }
        }
    }
}
