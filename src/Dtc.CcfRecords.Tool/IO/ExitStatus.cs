namespace Dtc.CcfRecords.Tool;

/// <summary>The arguments are wrong, or name a file that cannot be opened or written.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>The exit statuses, and how exceptions map to them.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int BadFile = 1;
    public const int UsageError = 2;
    public const int Different = 3;

    /// <summary>EX_SOFTWARE of sysexits.h.</summary>
    public const int InternalError = 70;

    private const int BrokenPipe = 32;

    /// <summary>Runs a command, and turns any exception into an error message and an exit status.</summary>
    public static int Run(Func<int> command)
    {
        try
        {
            return command();
        }
        catch (IOException exception) when (exception.HResult == BrokenPipe)
        {
            // The reader of the output, such as head, has closed the pipe, which needs no message.
            return UsageError;
        }
        catch (CcfFormatException exception)
        {
            Screen.Error(exception.Diagnostic.ToString());
            return BadFile;
        }
        catch (FormatException exception)
        {
            Screen.Error(exception.Message);
            return BadFile;
        }
        catch (Exception exception) when (IsUsageError(exception))
        {
            Screen.Error(exception.Message);
            return UsageError;
        }
        catch (Exception exception)
        {
            Screen.Error($"This is a fault of ccf itself, not of the file or the call. Please report it: {exception}");
            return InternalError;
        }
    }

    private static bool IsUsageError(Exception exception)
    {
        // A missing input is a UsageException by now, so these two mean that an assembly of ccf could not be loaded.
        if (exception is FileLoadException or FileNotFoundException)
        {
            return false;
        }

        return exception is UsageException or UnauthorizedAccessException or IOException;
    }
}
