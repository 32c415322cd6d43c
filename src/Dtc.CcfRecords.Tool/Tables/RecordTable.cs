using System.Data.Common;

namespace Dtc.CcfRecords.Tool;

/// <summary>A column of the output. The facts mean what those of <see cref="LayoutColumn"/> do.</summary>
internal sealed record OutputColumn(
    string Name,
    Type DataType,
    bool IsNullable,
    int? MaxLength = null,
    int? Precision = null,
    int? Scale = null
);

/// <summary>The records of one or more files of one layout, as one table.</summary>
/// <param name="Layout">The layout.</param>
/// <param name="Files">Each file with its name. It is opened in its turn.</param>
/// <param name="HasSource">Whether the layout's columns are followed by those for the file's name and its header's date.</param>
internal sealed record RecordTable(
    RecordLayout Layout,
    IEnumerable<(CcfFileReader File, string Name)> Files,
    bool HasSource
)
{
    public static OutputColumn[] SourceColumns { get; } =
    [new("SourceFile", typeof(string), false, MaxLength: 40), new("SourceDate", typeof(DateTime), true)];

    public OutputColumn[] Columns { get; } =
    [
        .. Layout.Columns.Select(column => new OutputColumn(
            column.Name,
            column.DataType,
            column.IsNullable,
            column.MaxLength,
            column.Precision,
            column.Scale
        )),
        .. HasSource ? SourceColumns : [],
    ];

    /// <summary>The values of the source columns where the reader stands. Each part of a joined file has its own date.</summary>
    public object?[] SourceOf(CcfFileReader file, string name) =>
        HasSource
            ? [name, file.Header?.CreationDate ?? file.SenderHeader?.Values.FirstOrDefault(value => value is DateTime)]
            : [];

    /// <summary>Every row, in one array that is filled again for the next.</summary>
    public IEnumerable<object?[]> Rows()
    {
        object?[] values = new object?[Columns.Length];
        foreach ((CcfFileReader file, string name) in Files)
        {
            DbDataReader rows = file.AsDataReader();
            while (rows.Read())
            {
                for (int i = 0; i < rows.FieldCount; i++)
                {
                    values[i] = rows.IsDBNull(i) ? null : rows.GetValue(i);
                }

                SourceOf(file, name).CopyTo(values, rows.FieldCount);
                yield return values;
            }
        }
    }
}
