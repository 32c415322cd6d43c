using System.Data.Common;

namespace Dtc.CcfRecords.Tool;

/// <summary>A column of the output. Its properties mean the same as in <see cref="LayoutColumn"/>.</summary>
internal sealed record OutputColumn(
    string Name,
    ColumnType Type,
    bool IsNullable,
    int? MaxLength = null,
    int? Precision = null,
    int? Scale = null
)
{
    public static OutputColumn From(LayoutColumn column) =>
        new(
            column.Name,
            ColumnTypes.Of(column.DataType),
            column.IsNullable,
            column.MaxLength,
            column.Precision,
            column.Scale
        );
}

/// <summary>The records of one or more files of one layout, as one table.</summary>
/// <param name="Layout">The layout.</param>
/// <param name="Files">Each file with its name. A file is opened when the enumeration reaches it.</param>
/// <param name="HasSource">Whether the source columns, the file's name and its header's date, are appended.</param>
internal sealed record RecordTable(
    RecordLayout Layout,
    IEnumerable<(CcfFileReader File, string Name)> Files,
    bool HasSource
)
{
    public static OutputColumn[] SourceColumns { get; } =
    [
        new("SourceFile", ColumnType.String, IsNullable: false, MaxLength: 40),
        new("SourceDate", ColumnType.Date, IsNullable: true),
    ];

    public OutputColumn[] Columns { get; } =
    [.. Layout.Columns.Select(OutputColumn.From), .. HasSource ? SourceColumns : []];

    public static void ThrowIfNameRepeats(OutputColumn[] columns)
    {
        foreach ((string name, int count) in columns.CountBy(column => column.Name))
        {
            if (count > 1)
            {
                throw new UsageException($"--source-columns cannot be used, since the layout has a column {name}.");
            }
        }
    }

    public RowTable ToRowTable() => new(Layout.Name, Columns, Rows());

    /// <summary>
    /// The values of the source columns at the reader's current position. Each part of a joined file has its own date.
    /// </summary>
    public object?[] GetSourceValues(CcfFileReader file, string name)
    {
        if (!HasSource)
        {
            return [];
        }

        object? date = file.Date;
        date ??= file.SenderHeader?.Values.FirstOrDefault(value => value is DateTime);
        return [name, date];
    }

    /// <summary>Enumerates the rows of all files. The same array is reused for every row.</summary>
    private IEnumerable<object?[]> Rows()
    {
        object?[] values = new object?[Columns.Length];
        foreach ((CcfFileReader file, string name) in Files)
        {
            DbDataReader reader = file.AsDataReader();
            while (reader.Read())
            {
                for (int i = 0; i < reader.FieldCount; i++)
                {
                    values[i] = reader.IsDBNull(i) ? null : reader.GetValue(i);
                }

                GetSourceValues(file, name).CopyTo(values, reader.FieldCount);
                yield return values;
            }
        }
    }
}
