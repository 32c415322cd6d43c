using System.Diagnostics;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>Reads files once, and sorts their records into a table for each record type.</summary>
internal static class TableSplitter
{
    /// <summary>Reads all input. The tables can be read until <paramref name="spill"/> is disposed.</summary>
    public static RowTable[] Split(RecordTable records, SpillFile spill)
    {
        TypeTable[] tables = TypeTable.ListFor(records.Layout);
        OutputColumn[] sourceColumns = records.HasSource ? RecordTable.SourceColumns : [];
        RowSpool[] spools = [.. tables.Select(table => new RowSpool(table, sourceColumns, spill))];
        foreach (TypeTable table in tables)
        {
            RecordTable.ThrowIfNameRepeats([.. table.Columns, .. sourceColumns]);
        }

        Func<ColumnBatch, int, int> findType = CreateTypeFinder(records.Layout);
        foreach ((CcfFileReader file, string name) in records.Files)
        {
            foreach (ColumnBatch batch in file.ReadBatches())
            {
                object?[] sourceValues = records.GetSourceValues(file, name);
                for (int row = 0; row < batch.Count; row++)
                {
                    spools[findType(batch, row)].Add(batch, row, sourceValues);
                }
            }
        }

        return [.. spools.Select(spool => spool.ToTable())];
    }

    /// <summary>Returns a function that gives the index of a row's type among the layout's record types.</summary>
    private static Func<ColumnBatch, int, int> CreateTypeFinder(RecordLayout layout)
    {
        if (layout.RecordTypes.Count == 0)
        {
            return (_, _) => 0;
        }

        (int ordinal, LayoutColumn column) = layout.Columns.Index().First(c => c.Item.Kind == FieldKind.RecordType);
        byte[][] names = [.. layout.RecordTypes.Select(Encoding.UTF8.GetBytes)];

        // A type that no code stands for takes the records whose code is not listed.
        string[] listed = [.. column.Fields[0].Codes.Select(code => code.Value)];
        int fallback = layout.RecordTypes.ToList().FindIndex(type => !listed.Contains(type));
        return (batch, row) =>
        {
            ReadOnlySpan<byte> type = batch.GetText(ordinal)[row];
            for (int i = 0; i < names.Length; i++)
            {
                if (type.SequenceEqual(names[i]))
                {
                    return i;
                }
            }

            return fallback >= 0 ? fallback : throw new UnreachableException("A row is of no record type.");
        };
    }
}
