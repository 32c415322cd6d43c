namespace Dtc.CcfRecords.Tool;

/// <summary>The call cannot be carried out as it stands.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>The exit statuses, and which failure gives which.</summary>
internal static class ExitStatus
{
    public const int Good = 0;
    public const int BadFile = 1;
    public const int UsageError = 2;
    public const int Different = 3;

    /// <summary>EX_SOFTWARE of sysexits.h.</summary>
    public const int InternalError = 70;

    private const int BrokenPipe = 32;

    /// <summary>Runs the work, and turns any failure into one line and a status.</summary>
    public static int Of(Func<int> work)
    {
        try
        {
            return work();
        }
        catch (IOException exception) when (exception.HResult == BrokenPipe)
        {
            // Whoever reads the output, such as head, has seen enough.
            return UsageError;
        }
        catch (Exception exception)
            when (exception
                    is FormatException
                        or UsageException
                        or UnauthorizedAccessException
                        or (IOException and not (FileLoadException or FileNotFoundException))
            )
        {
            Screen.Error(exception is CcfFormatException bad ? bad.Diagnostic.ToString() : exception.Message);
            return exception is FormatException ? BadFile : UsageError;
        }
        catch (Exception exception)
        {
            Screen.Error($"This is a fault of ccf itself, not of the file or the call. Please report it: {exception}");
            return InternalError;
        }
    }
}
