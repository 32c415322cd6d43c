using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes each row as a JSON object on its own line.</summary>
internal static class JsonLinesTable
{
    public static void Write(RecordTable table, Stream output)
    {
        JsonEncodedText[] names =
        [
            .. table.Layout.Columns.Select(column => JsonEncodedText.Encode(column.Name, JsonLines.Options.Encoder)),
        ];
        ColumnText[] columns = ColumnText.ListFor(table.Layout);
        BatchText.Write(table, output, (batch, sourceValues, text) =>
        {
            using Utf8JsonWriter json = new(text, JsonLines.Options);
            for (int row = 0; row < batch.Count; row++)
            {
                json.WriteStartObject();
                WriteColumns(json, batch, row, columns, names);
                for (int i = 0; i < sourceValues.Length; i++)
                {
                    JsonLines.WriteValue(json, RecordTable.SourceColumns[i].Name, sourceValues[i]);
                }

                json.WriteEndObject();
                json.Flush();
                json.Reset();
                text.Write("\n"u8);
            }
        });
    }

    public static void Write(RowTable table, Stream output)
    {
        using JsonLines lines = new(output);
        foreach (object?[] row in table.Rows)
        {
            lines.Json.WriteStartObject();
            for (int i = 0; i < row.Length; i++)
            {
                JsonLines.WriteValue(lines.Json, table.Columns[i].Name, row[i]);
            }

            lines.Json.WriteEndObject();
            lines.EndLine();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteColumns(
        Utf8JsonWriter json,
        ColumnBatch batch,
        int row,
        ColumnText[] columns,
        JsonEncodedText[] names
    )
    {
        Span<byte> buffer = stackalloc byte[ColumnText.MaxLength];
        for (int i = 0; i < names.Length; i++)
        {
            json.WritePropertyName(names[i]);
            if (batch.GetNulls(i)[row])
            {
                json.WriteNullValue();
            }
            else if (columns[i].IsUnquotedInJson)
            {
                int length = columns[i].Format(batch, row, buffer);
                json.WriteRawValue(buffer[..length], skipInputValidation: true);
            }
            else if (columns[i].Type == ColumnType.String)
            {
                json.WriteStringValue(batch.GetText(i)[row]);
            }
            else
            {
                int length = columns[i].Format(batch, row, buffer);
                json.WriteStringValue(buffer[..length]);
            }
        }
    }
}
