using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes one JSON object per line. Disposing it flushes the complete lines.</summary>
internal sealed class JsonLines : IDisposable
{
    private const int FlushThreshold = 64 * 1024;

    private readonly ArrayBufferWriter<byte> _buffer = new(2 * FlushThreshold);
    private readonly Stream _output;

    public JsonLines(Stream output)
    {
        _output = output;
        Json = new(_buffer, Options);
    }

    // This is not for a web page, so only quotes and control characters need escaping.
    public static JsonWriterOptions Options { get; } =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    public Utf8JsonWriter Json { get; }

    public void EndLine()
    {
        Json.Flush();
        Json.Reset();
        _buffer.Write("\n"u8);
        if (_buffer.WrittenCount >= FlushThreshold)
        {
            Flush();
        }
    }

    public void WriteNumber(string name, long? number)
    {
        if (number is null)
        {
            Json.WriteNull(name);
        }
        else
        {
            Json.WriteNumber(name, number.Value);
        }
    }

    public static void WriteValue(Utf8JsonWriter json, string name, object? value)
    {
        if (value is null)
        {
            json.WriteNull(name);
        }
        else if (value is not DBNull && ColumnTypes.Of(value.GetType()).IsUnquotedInJson())
        {
            json.WritePropertyName(name);
            json.WriteRawValue(ValueText.Of(value));
        }
        else
        {
            json.WriteString(name, ValueText.Of(value));
        }
    }

    public void WriteProperties(CcfDiagnostic diagnostic)
    {
        Json.WriteString("Severity", diagnostic.Severity.ToString());
        Json.WriteString("Code", diagnostic.Code.ToString());
        WriteNumber("Record", diagnostic.Record);
        WriteNumber("Offset", diagnostic.Offset);
        Json.WriteString("Field", diagnostic.Field);
        Json.WriteString("Message", diagnostic.Message);
    }

    public void Flush()
    {
        ReadOnlyMemory<byte> lines = _buffer.WrittenMemory;
        _buffer.ResetWrittenCount();
        if (!lines.IsEmpty)
        {
            _output.Write(lines.Span);
        }
    }

    public void Dispose()
    {
        Flush();
        Json.Dispose();
    }
}
