using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dtc.CcfRecords;

/// <summary>Reads and writes a <see cref="ParticipantId"/> as a JSON string or key. It applies with no set-up.</summary>
public sealed class ParticipantIdJsonConverter : JsonConverter<ParticipantId>
{
    /// <inheritdoc/>
    public override ParticipantId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        TextValue.ReadJson(ref reader, ParticipantId.Parse);

    /// <inheritdoc/>
    public override ParticipantId ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, ParticipantId value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, ParticipantId value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value.ToString());
}
