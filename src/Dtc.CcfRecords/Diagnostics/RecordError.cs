namespace Dtc.CcfRecords;

/// <summary>Why one record could not be read. Creating one allocates nothing.</summary>
public readonly record struct RecordError
{
    /// <summary>
    /// Describes an error in a field, or in the record as a whole if <paramref name="field"/> is null.
    /// </summary>
    public RecordError(CcfCode code, string? field, int position)
    {
        Code = code;
        Field = field;
        Position = position;
    }

    /// <summary>What is wrong.</summary>
    public CcfCode Code { get; }

    /// <summary>The name of the first bad field, or null if the error is not in a field.</summary>
    public string? Field { get; }

    /// <summary>Where in the record that field or the error begins, counted from 1.</summary>
    public int Position { get; }
}
