using System.Text.Json;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Kinds;
using Longevity.Studies.Shapes;

namespace Longevity.Studies.Documents;

/// <summary>Reads and writes results.json, and its parts.</summary>
internal static class ResultsJson
{
    public const string FileName = "results.json";
    private static readonly JsonReading Reading = new(TypeOfBasis);

    public static byte[] Write(StudyResults results) =>
        JsonWriting.Write(results, typeof(StudyResults), isIndented: true);

    public static StudyResults Read(byte[] json)
    {
        using var document = JsonDocument.Parse(json);
        var version = document.RootElement.GetProperty("format_version").GetInt32();
        return version <= StudyResults.CurrentFormat
            ? Reading.Read<StudyResults>(document.RootElement) ?? new()
            : throw new InvalidInputException(
                FileName,
                null,
                $"has format {version}, and this version reads up to {StudyResults.CurrentFormat}. Upgrade Longevity."
            );
    }

    internal static StudyResults Read(JsonObject tree) => FromNode<StudyResults>(tree) ?? new();

    internal static T? FromNode<T>(JsonNode node)
    {
        using var document = JsonDocument.Parse(node.ToJsonString());
        return Reading.Read<T>(document.RootElement);
    }

    internal static JsonNode? ToNode<T>(T value) =>
        JsonNode.Parse(JsonWriting.Write(value, typeof(T), isIndented: false));

    // A basis's result is the only abstract one. Each kind has a record of its own, which its model names.
    private static Type TypeOfBasis(JsonElement basis)
    {
        var model = basis.TryGetProperty("model", out var stated) ? stated.GetString() : null;
        return BasisKinds.Of(model ?? "")?.ResultType ?? typeof(PlainResult);
    }
}
