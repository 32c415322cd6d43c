using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dtc.CcfRecords;

/// <summary>Reads and writes a <see cref="Cusip"/> as a JSON string or key. It applies with no set-up.</summary>
public sealed class CusipJsonConverter : JsonConverter<Cusip>
{
    /// <inheritdoc/>
    public override Cusip Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        TextValue.ReadJson(ref reader, Cusip.Parse);

    /// <inheritdoc/>
    public override Cusip ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Cusip value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, Cusip value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value.ToString());
}
