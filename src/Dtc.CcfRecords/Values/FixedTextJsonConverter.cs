using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dtc.CcfRecords;

/// <summary>Reads and writes a <see cref="FixedText"/> as a JSON string or key. It applies with no set-up.</summary>
public sealed class FixedTextJsonConverter : JsonConverter<FixedText>
{
    /// <inheritdoc/>
    public override FixedText Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        TextValue.ReadJson(ref reader, FixedText.Parse);

    /// <inheritdoc/>
    public override FixedText ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, FixedText value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, FixedText value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value.ToString());
}
