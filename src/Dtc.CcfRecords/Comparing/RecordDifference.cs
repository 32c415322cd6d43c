namespace Dtc.CcfRecords;

/// <summary>What happened to a record between two files.</summary>
public enum RecordChange
{
    /// <summary>Only the new file has it.</summary>
    Added = 1,

    /// <summary>Only the old file has it.</summary>
    Removed = 2,

    /// <summary>Both files have its key, but other values differ.</summary>
    Changed = 3,
}

/// <summary>
/// One record that differs. Its values are in column order, as a data reader gives them, but with null in place of <see
/// cref="DBNull"/>.
/// </summary>
public sealed class RecordDifference
{
    internal RecordDifference(object?[]? oldValues, object?[]? newValues)
    {
        OldValues = oldValues;
        NewValues = newValues;
    }

    /// <summary>What happened to it.</summary>
    public RecordChange Change =>
        (OldValues, NewValues) switch
        {
            (null, _) => RecordChange.Added,
            (_, null) => RecordChange.Removed,
            _ => RecordChange.Changed,
        };

    /// <summary>The record in the old file, or null if it was added.</summary>
    public IReadOnlyList<object?>? OldValues { get; }

    /// <summary>The record in the new file, or null if it was removed.</summary>
    public IReadOnlyList<object?>? NewValues { get; }

    /// <summary>The ordinals of the columns whose values differ. It is empty unless the record was changed.</summary>
    public IReadOnlyList<int> ChangedColumns =>
        Change == RecordChange.Changed
            ? [.. Enumerable.Range(0, OldValues!.Count).Where(i => !Equals(OldValues[i], NewValues![i]))]
            : [];
}
