namespace Dtc.CcfRecords;

/// <summary>A file or record is invalid. Bad data causes no other exception.</summary>
public sealed class CcfFormatException : FormatException
{
    /// <summary>Creates the exception for a diagnostic.</summary>
    public CcfFormatException(CcfDiagnostic diagnostic)
        : base(MessageOf(diagnostic))
    {
        Diagnostic = diagnostic;
    }

    /// <summary>What is wrong, and where.</summary>
    public CcfDiagnostic Diagnostic { get; }

    private static string MessageOf(CcfDiagnostic diagnostic)
    {
        ArgumentNullException.ThrowIfNull(diagnostic);
        return diagnostic.Message;
    }
}
