using System.Data.Common;
using System.Text.Json;

namespace Dtc.CcfRecords.Tool;

internal static class JsonLinesTable
{
    public static void Write(DbDataReader rows, RecordLayout layout, Stream output)
    {
        using JsonLines lines = new(output);
        Utf8JsonWriter json = lines.Json;
        JsonEncodedText[] names = [.. layout.Columns.Select(column => JsonEncodedText.Encode(column.Name))];
        CellFormatter cells = new(rows, layout);
        while (rows.Read())
        {
            json.WriteStartObject();
            for (int i = 0; i < names.Length; i++)
            {
                json.WritePropertyName(names[i]);
                if (rows.IsDBNull(i))
                {
                    json.WriteNullValue();
                }
                else if (cells.Types[i] is TypeCode.Int32 or TypeCode.Int64 or TypeCode.Decimal or TypeCode.Boolean)
                {
                    json.WriteRawValue(cells.Format(i), skipInputValidation: true);
                }
                else
                {
                    json.WriteStringValue(cells.Format(i));
                }
            }

            json.WriteEndObject();
            lines.EndLine();
        }
    }
}
