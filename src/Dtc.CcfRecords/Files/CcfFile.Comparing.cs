namespace Dtc.CcfRecords;

public static partial class CcfFile
{
    /// <summary>
    /// Reads two files of one layout to their ends, whatever their forms, and gives what was added and changed in the new
    /// file's order, and then what was removed. Of records that share a key, equal ones are paired first and the rest in
    /// order, so none is dropped. The old file's values are held in memory.
    /// </summary>
    /// <param name="oldFile">Yesterday's file.</param>
    /// <param name="newFile">Today's file.</param>
    /// <param name="key">The columns that identify a record, if not <see cref="RecordLayout.Key"/>. With none, records are only added and removed.</param>
    /// <exception cref="CcfFormatException">One of the files is bad.</exception>
    /// <exception cref="ArgumentException">The two have different columns, or the key names none of them.</exception>
    public static IEnumerable<RecordDifference> Compare(
        CcfFileReader oldFile,
        CcfFileReader newFile,
        IEnumerable<string>? key = null
    )
    {
        ArgumentNullException.ThrowIfNull(oldFile);
        ArgumentNullException.ThrowIfNull(newFile);
        List<LayoutColumn> columns = [.. oldFile.Layout.Columns];
        static string Facts(LayoutColumn column) =>
            $"{column.Name} {column.DataType} {column.MaxLength} {column.Precision} {column.Scale}";
        if (!columns.Select(Facts).SequenceEqual(newFile.Layout.Columns.Select(Facts)))
        {
            throw new ArgumentException(
                $"{oldFile.Layout.Name} and {newFile.Layout.Name} have different columns.",
                nameof(newFile)
            );
        }

        int OrdinalOf(string name) =>
            columns.FindIndex(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and int ordinal
                ? ordinal
                : throw new ArgumentException($"{oldFile.Layout.Name} has no column {name}.", nameof(key));
        RecordMatcher matcher = new(new(columns, [.. (key ?? oldFile.Layout.Key).Select(OrdinalOf).Distinct()]));
        foreach (ColumnBatch batch in oldFile.ReadBatches())
        {
            matcher.AddOld(batch);
        }

        foreach (ColumnBatch batch in newFile.ReadBatches())
        {
            matcher.AddNew(batch);
        }

        return matcher.Differences();
    }
}
