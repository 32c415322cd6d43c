using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Dtc.CcfRecords.Tool;

internal static class JsonLinesTable
{
    public static void Write(RecordTable table, Stream output)
    {
        JsonEncodedText[] names =
        [
            .. table.Layout.Columns.Select(column => JsonEncodedText.Encode(column.Name, JsonLines.Options.Encoder)),
        ];
        ColumnText[] columns = ColumnText.ListFor(table.Layout);
        BatchText.Write(table, output, (batch, source, text) =>
        {
            using Utf8JsonWriter json = new(text, JsonLines.Options);
            for (int row = 0; row < batch.Count; row++)
            {
                json.WriteStartObject();
                WriteColumns(json, batch, row, columns, names);
                for (int i = 0; i < source.Length; i++)
                {
                    JsonLines.WriteValue(json, RecordTable.SourceColumns[i].Name, source[i]);
                }

                json.WriteEndObject();
                json.Flush();
                json.Reset();
                text.Write("\n"u8);
            }
        });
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
        Span<byte> room = stackalloc byte[ColumnText.MaxLength];
        for (int i = 0; i < names.Length; i++)
        {
            json.WritePropertyName(names[i]);
            if (batch.GetNulls(i)[row])
            {
                json.WriteNullValue();
            }
            else if (columns[i].Type is TypeCode.Int32 or TypeCode.Int64 or TypeCode.Decimal or TypeCode.Boolean)
            {
                json.WriteRawValue(room[..columns[i].Format(batch, row, room)], skipInputValidation: true);
            }
            else
            {
                json.WriteStringValue(
                    columns[i].Type == TypeCode.String
                        ? batch.GetText(i)[row]
                        : room[..columns[i].Format(batch, row, room)]
                );
            }
        }
    }
}
