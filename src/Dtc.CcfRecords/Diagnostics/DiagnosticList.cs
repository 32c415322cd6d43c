using Microsoft.Extensions.Logging;

namespace Dtc.CcfRecords;

/// <summary>Logs the errors and warnings of one file, and keeps a limited number of them.</summary>
internal sealed class DiagnosticList
{
    private const int MaxKeptPerSeverity = 1000;

    private readonly List<CcfDiagnostic> _kept = [];
    private readonly ILogger _logger;
    private int _keptWarnings;
    private int _keptRejects;

    public DiagnosticList(ILogger logger)
    {
        _logger = logger;
        Kept = _kept.AsReadOnly();
    }

    public IReadOnlyList<CcfDiagnostic> Kept { get; }

    /// <summary>How many diagnostics were logged but not kept.</summary>
    public long Omitted { get; private set; }

    public void Warn(CcfCode code, string message, long? record, long offset) =>
        Warn(new(CcfSeverity.Warning, code, message, record, offset));

    public void Warn(CcfDiagnostic warning)
    {
        Keep(warning);
        Log.Warned(_logger, warning.Code, warning.Record, warning.Offset.GetValueOrDefault());
    }

    public void Reject(CcfDiagnostic diagnostic)
    {
        Keep(diagnostic);
        Log.Rejected(_logger, diagnostic.Record, diagnostic.Code, diagnostic.Field, diagnostic.Offset);
    }

    /// <summary>Adds the error that stops reading, which is always kept, and returns the exception to throw.</summary>
    public CcfFormatException Stop(CcfDiagnostic diagnostic)
    {
        _kept.Add(diagnostic);
        Log.Stopped(_logger, diagnostic.Code, diagnostic.Record, diagnostic.Field, diagnostic.Offset);
        return new(diagnostic);
    }

    private void Keep(CcfDiagnostic diagnostic)
    {
        // Each severity has its own limit, so that many rejected records cannot crowd out the warnings.
        ref int count = ref diagnostic.Severity == CcfSeverity.Warning ? ref _keptWarnings : ref _keptRejects;
        if (count < MaxKeptPerSeverity)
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
