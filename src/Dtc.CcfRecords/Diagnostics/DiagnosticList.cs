using Microsoft.Extensions.Logging;

namespace Dtc.CcfRecords;

/// <summary>Keeps and logs the problems of one file, in memory that does not grow with their number.</summary>
internal sealed class DiagnosticList
{
    private const int MostKept = 1000;

    private readonly List<CcfDiagnostic> _kept = [];
    private readonly ILogger _logger;
    private int _warnings,
        _rejects;

    public DiagnosticList(ILogger logger)
    {
        _logger = logger;
        Kept = _kept.AsReadOnly();
    }

    public IReadOnlyList<CcfDiagnostic> Kept { get; }

    public long Omitted { get; private set; }

    public void Warn(CcfCode code, string message, long? record, long offset)
    {
        Keep(new(CcfSeverity.Warning, code, message, record, offset));
        Log.Warned(_logger, code, record, offset);
    }

    public void Reject(CcfDiagnostic diagnostic)
    {
        Keep(diagnostic);
        Log.Rejected(_logger, diagnostic.Record, diagnostic.Code, diagnostic.Field, diagnostic.Offset);
    }

    /// <summary>Notes the problem that stops reading, which is always kept, and returns the exception to throw.</summary>
    public CcfFormatException Stop(CcfDiagnostic diagnostic)
    {
        _kept.Add(diagnostic);
        Log.Stopped(_logger, diagnostic.Code, diagnostic.Record, diagnostic.Field, diagnostic.Offset);
        return new(diagnostic);
    }

    private void Keep(CcfDiagnostic diagnostic)
    {
        // Counted apart, so that a flood of rejects does not push out the warnings.
        ref int count = ref diagnostic.Severity == CcfSeverity.Warning ? ref _warnings : ref _rejects;
        if (count < MostKept)
        {
            count++;
            _kept.Add(diagnostic);
        }
        else
        {
            Omitted++;
        }
    }
}
