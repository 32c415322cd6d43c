namespace Dtc.CcfRecords;

/// <summary>How much a diagnostic matters.</summary>
public enum CcfSeverity
{
    /// <summary>Something may be wrong, but reading continues.</summary>
    Warning = 1,

    /// <summary>A record was rejected, or the file is bad.</summary>
    Error = 2,
}
