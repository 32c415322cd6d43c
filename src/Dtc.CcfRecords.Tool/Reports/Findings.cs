namespace Dtc.CcfRecords.Tool;

/// <summary>One kind of problem in one field: how often it came, and its first few places.</summary>
internal sealed class Finding
{
    public List<CcfDiagnostic> First { get; } = [];

    public long Count { get; set; }
}

/// <summary>The problems of a file, in memory that does not grow with their number.</summary>
internal sealed class Findings
{
    private const int MostListed = 1000;
    private const int PlacesPerFinding = 5;

    private readonly OrderedDictionary<(CcfCode Code, string? Field), Finding> _groups = [];
    private readonly List<CcfDiagnostic> _listed = [];

    /// <summary>The problems, each kind once.</summary>
    public IEnumerable<Finding> Groups => _groups.Values;

    /// <summary>The first thousand problems, and the first place of every kind that comes only later.</summary>
    public IReadOnlyList<CcfDiagnostic> Listed => _listed;

    public void Add(CcfDiagnostic diagnostic) => Add(diagnostic.Code, diagnostic.Field, () => diagnostic);

    /// <summary>Counts problems, unless some of them would have to be described.</summary>
    public bool TryCount(CcfCode code, string? field, int count)
    {
        if (
            _listed.Count < MostListed
            || !_groups.TryGetValue((code, field), out Finding? group)
            || group.Count < PlacesPerFinding
        )
        {
            return false;
        }

        group.Count += count;
        return true;
    }

    /// <summary>Counts a problem, and describes it only if it is one of those that are kept.</summary>
    public void Add(CcfCode code, string? field, Func<CcfDiagnostic> describe)
    {
        if (!_groups.TryGetValue((code, field), out Finding? group))
        {
            _groups[(code, field)] = group = new();
        }

        group.Count++;
        if (group.Count == 1 || _listed.Count < MostListed)
        {
            _listed.Add(describe());
        }

        if (group.Count <= PlacesPerFinding)
        {
            group.First.Add(describe());
        }
    }
}
