namespace Dtc.CcfRecords;

public static partial class CcfFile
{
    /// <summary>
    /// Reads two files of the same layout to their ends, whatever their forms. It returns the added and changed records
    /// in the new file's order, and then the removed ones. If several records share a key, equal ones are paired first
    /// and the rest in order, so none is dropped. The old file's values are held in memory. Added and changed records
    /// beyond 4 MiB wait in a temporary file, if one can be written, until the result is garbage collected.
    /// </summary>
    /// <param name="oldFile">Yesterday's file.</param>
    /// <param name="newFile">Today's file.</param>
    /// <param name="key">
    /// The columns that identify a record, if not <see cref="RecordLayout.Key"/>. With none, records are only added and
    /// removed.
    /// </param>
    /// <exception cref="CcfFormatException">One of the files is bad.</exception>
    /// <exception cref="ArgumentException">
    /// The two have different columns, or the key names an unknown column.
    /// </exception>
    public static IEnumerable<RecordDifference> Compare(
        CcfFileReader oldFile,
        CcfFileReader newFile,
        IEnumerable<string>? key = null
    )
    {
        ArgumentNullException.ThrowIfNull(oldFile);
        ArgumentNullException.ThrowIfNull(newFile);
        List<LayoutColumn> columns = [.. oldFile.Layout.Columns];
        if (!columns.Select(ColumnSignature).SequenceEqual(newFile.Layout.Columns.Select(ColumnSignature)))
        {
            throw new ArgumentException(
                $"{oldFile.Layout.Name} and {newFile.Layout.Name} have different columns.",
                nameof(newFile)
            );
        }

        int[] keyOrdinals = [.. (key ?? oldFile.Layout.Key).Select(OrdinalOf).Distinct()];
        RecordMatcher matcher = new(new(columns, keyOrdinals));
        foreach (ColumnBatch batch in oldFile.ReadBatches())
        {
            matcher.AddOld(batch);
        }

        foreach (ColumnBatch batch in newFile.ReadBatches())
        {
            matcher.AddNew(batch);
        }

        return matcher.Differences();

        int OrdinalOf(string name) =>
            oldFile.Layout.FindOrdinal(name)
            ?? throw new ArgumentException($"{oldFile.Layout.Name} has no column {name}.", nameof(key));

        static string ColumnSignature(LayoutColumn column) =>
            $"{column.Name} {column.DataType} {column.MaxLength} {column.Precision} {column.Scale}";
    }
}
