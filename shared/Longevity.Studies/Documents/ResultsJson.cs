using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Longevity.Actuarial;
using Longevity.Formats;

namespace Longevity.Studies.Documents;

/// <summary>Reads and writes results.json. Numbers keep every bit, and one that is not finite is refused.</summary>
internal static class ResultsJson
{
    public const string FileName = "results.json";
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,

        WriteIndented = true,
        NewLine = "\n",
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
        Converters =
        {
            new FiniteDouble(),
            new BasisResultJson(),
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
        },
    };

    public static byte[] Write(StudyResults results) => JsonSerializer.SerializeToUtf8Bytes(results, Options);

    public static StudyResults Read(byte[] json)
    {
        using var document = JsonDocument.Parse(json);
        var version = document.RootElement.GetProperty("format_version").GetInt32();
        return version <= StudyResults.CurrentFormat
            ? Read(JsonObject.Create(document.RootElement) ?? [])
            : throw new InvalidInputException(
                FileName,
                null,
                $"has format {version}, and this version reads up to {StudyResults.CurrentFormat}. Upgrade Longevity."
            );
    }

    internal static StudyResults Read(JsonObject tree) => tree.Deserialize<StudyResults>(Options) ?? new();

    internal static T? FromNode<T>(JsonNode node) => node.Deserialize<T>(Options);

    internal static JsonNode? ToNode<T>(T value) => JsonNode.Parse(JsonSerializer.SerializeToUtf8Bytes(value, Options));

    private sealed class FiniteDouble : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(
                double.IsFinite(value)
                    ? value
                    : throw new CalculationException(
                        "A result is not a finite number. Check that the data and settings are plausible."
                    )
            );
    }
}
