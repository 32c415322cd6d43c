using System.Text.Json;

namespace Dtc.CcfRecords.Tool;

/// <summary>What <c>validate --json</c> prints. Programs rely on these names.</summary>
internal static class JsonReport
{
    private static readonly Stream Output = OutputFile.StandardOutput();

    public static void Print(FileCheck check)
    {
        using JsonLines lines = new(Output);
        Utf8JsonWriter json = lines.Json;
        json.WriteStartObject();
        json.WriteString("File", check.File);
        json.WriteBoolean("IsValid", check.IsValid);
        json.WriteString("Layout", check.Layout?.Name);
        json.WriteString("Encoding", check.Encoding?.Name);
        json.WriteString("Framing", check.Framing?.ToString());
        json.WriteString("Envelope", check.Envelope?.ToString());
        json.WriteNumber("Records", check.Records);
        json.WriteNumber("Rejected", check.Rejected);
        WriteObjects(json, "Headers", check.Headers, header =>
        {
            json.WriteString("SignOnId", header.SignOnId.ToString());
            json.WriteString("DataTypeRequested", header.DataTypeRequested.ToString());
            json.WriteString("DataTypeCreated", header.DataTypeCreated.ToString());
            json.WriteString("CreationDate", header.CreationDate is null ? null : ValueText.Of(header.CreationDate));
            json.WriteString("SpoolDate", header.SpoolDate is null ? null : ValueText.Of(header.SpoolDate));
            json.WriteString("LoadTime", ValueText.Of(header.LoadTime));
            lines.WriteNumber("RecordLength", header.RecordLength);
            lines.WriteNumber("RecordCount", header.RecordCount);
            lines.WriteNumber("BlockCount", header.BlockCount);
            lines.WriteNumber("EightyByteRecordCount", header.EightyByteRecordCount);
        });
        foreach ((string name, IReadOnlyDictionary<string, object?> values) in check.SenderControls)
        {
            json.WriteStartObject("Sender" + name);
            foreach ((string field, object? value) in values)
            {
                JsonLines.WriteValue(json, field, value);
            }

            json.WriteEndObject();
        }

        json.WriteStartArray("Controls");
        foreach (string control in check.Controls)
        {
            json.WriteStringValue(control);
        }

        json.WriteEndArray();
        json.WriteBoolean("DetectsLostRecords", check.DetectsLostRecords);
        WriteObjects(json, "Diagnostics", check.Diagnostics.Listed, lines.WriteProperties);
        json.WriteEndObject();
        lines.EndLine();
    }

    private static void WriteObjects<T>(
        Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> writeProperties
    )
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
