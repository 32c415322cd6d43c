namespace Dtc.CcfRecords;

/// <summary>A file or record is not what it must be. Bad data raises no other exception.</summary>
public sealed class CcfFormatException : FormatException
{
    /// <summary>Makes the exception for a problem.</summary>
    public CcfFormatException(CcfDiagnostic diagnostic)
        : base((diagnostic ?? throw new ArgumentNullException(nameof(diagnostic))).Message)
    {
        Diagnostic = diagnostic;
    }

    /// <summary>What is wrong, and where.</summary>
    public CcfDiagnostic Diagnostic { get; }
}
