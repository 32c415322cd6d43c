using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Dtc.CcfRecords.Tool;

internal static class JsonLinesTable
{
    public static void Write(CcfFileReader file, Stream output)
    {
        JsonEncodedText[] names = [.. file.Layout.Columns.Select(column => JsonEncodedText.Encode(column.Name, JsonLines.Options.Encoder))];
        ColumnText[] columns = ColumnText.ListFor(file.Layout);
        BatchText.Write(file, output, (batch, text) =>
        {
            using Utf8JsonWriter json = new(text, JsonLines.Options);
            for (int row = 0; row < batch.Count; row++)
            {
                WriteRow(json, batch, row, columns, names);
                json.Flush();
                json.Reset();
                text.Write("\n"u8);
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteRow(Utf8JsonWriter json, ColumnBatch batch, int row, ColumnText[] columns, JsonEncodedText[] names)
    {
        Span<byte> room = stackalloc byte[ColumnText.MaxLength];
        json.WriteStartObject();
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
                json.WriteStringValue(columns[i].Type == TypeCode.String ? batch.GetText(i)[row] : room[..columns[i].Format(batch, row, room)]);
            }
        }

        json.WriteEndObject();
    }
}
