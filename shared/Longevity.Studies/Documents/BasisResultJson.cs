using System.Text.Json;
using System.Text.Json.Serialization;
using Longevity.Studies.Bases;
using Longevity.Studies.Kinds;

namespace Longevity.Studies.Documents;

/// <summary>Reads each basis's result as its own kind's record, which its model names.</summary>
internal sealed class BasisResultJson : JsonConverter<BasisResult>
{
    public override BasisResult? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var type = BasisKinds.Of(FindModel(reader))?.ResultType ?? typeof(PlainResult);
        return (BasisResult?)JsonSerializer.Deserialize(ref reader, type, options);
    }

    public override void Write(Utf8JsonWriter writer, BasisResult value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, value.GetType(), options);

    // The reader is a copy, so the caller's stays at the start of the object.
    private static string FindModel(Utf8JsonReader reader)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isModel = reader.ValueTextEquals("model"u8);
            reader.Read();
            if (isModel)
                return reader.GetString() ?? "";
            reader.TrySkip();
        }

        return "";
    }
}
