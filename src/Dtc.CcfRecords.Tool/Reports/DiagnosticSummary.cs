namespace Dtc.CcfRecords.Tool;

/// <summary>The diagnostics with one code in one field: their number, and the first few of them.</summary>
internal sealed class DiagnosticGroup
{
    public List<CcfDiagnostic> Examples { get; } = [];

    public long Count { get; set; }
}

/// <summary>The errors and warnings of a file. Its memory use does not grow with their number.</summary>
internal sealed class DiagnosticSummary
{
    private const int MaxListed = 1000;
    private const int MaxExamplesPerGroup = 5;

    private readonly OrderedDictionary<(CcfCode Code, string? Field), DiagnosticGroup> _groups = [];
    private readonly List<CcfDiagnostic> _listed = [];

    /// <summary>One group for each code and field, in the order in which they first occurred.</summary>
    public IEnumerable<DiagnosticGroup> Groups => _groups.Values;

    /// <summary>The first thousand diagnostics, and the first of each group that begins after those.</summary>
    public IReadOnlyList<CcfDiagnostic> Listed => _listed;

    public void Add(CcfDiagnostic diagnostic) => Add(diagnostic.Code, diagnostic.Field, () => diagnostic);

    /// <summary>
    /// Adds to the count of a group. Returns false and adds nothing if its diagnostics are still being kept.
    /// </summary>
    public bool TryCount(CcfCode code, string? field, int count)
    {
        if (
            _listed.Count < MaxListed
            || !_groups.TryGetValue((code, field), out DiagnosticGroup? group)
            || group.Count < MaxExamplesPerGroup
        )
        {
            return false;
        }

        group.Count += count;
        return true;
    }

    /// <summary>Counts a diagnostic, and creates it only if it is to be kept.</summary>
    public void Add(CcfCode code, string? field, Func<CcfDiagnostic> create)
    {
        if (!_groups.TryGetValue((code, field), out DiagnosticGroup? group))
        {
            group = new DiagnosticGroup();
            _groups[(code, field)] = group;
        }

        group.Count++;
        if (group.Count == 1 || _listed.Count < MaxListed)
        {
            _listed.Add(create());
        }

        if (group.Count <= MaxExamplesPerGroup)
        {
            group.Examples.Add(create());
        }
    }
}
