using System.Text.Unicode;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes a JSON line for each rejected record, with the error and the bytes in hex and as text.</summary>
internal sealed class RejectsFile(OutputFile file) : IDisposable
{
    private readonly JsonLines _lines = new(file.Stream);

    public void Add(CcfDiagnostic diagnostic, ReadOnlySpan<byte> record, CcfEncoding encoding, string? source)
    {
        _lines.Json.WriteStartObject();
        if (source is not null)
        {
            _lines.Json.WriteString("File", source);
        }

        _lines.WriteProperties(diagnostic);
        _lines.Json.WriteString("Hex", Convert.ToHexString(record));
        bool isUtf8 = !encoding.IsEbcdic && Utf8.IsValid(record);
        _lines.Json.WriteString("Text", isUtf8 ? Screen.Utf8.GetString(record) : encoding.GetString(record));
        _lines.Json.WriteEndObject();
        _lines.EndLine();
    }

    public void Commit()
    {
        _lines.Flush();
        file.Commit();
    }

    public void Dispose()
    {
        using (file)
        {
            _lines.Dispose();
        }
    }
}
