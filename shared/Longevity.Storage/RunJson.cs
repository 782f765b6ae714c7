using System.Text.Json;
using System.Text.Json.Serialization;

namespace Longevity.Storage;

/// <summary>A run's state as JSON, the same in both stores and in the API.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Converters = [typeof(Words<RunStatus>), typeof(Words<FailureKind>)]
)]
[JsonSerializable(typeof(Run))]
[JsonSerializable(typeof(IReadOnlyList<Run>))]
[JsonSerializable(typeof(Lease))]
[JsonSerializable(typeof(IReadOnlyList<AuditEntry>))]
public sealed partial class RunJson : JsonSerializerContext
{
    public static string Word(RunStatus status) => status.ToString().ToLowerInvariant();

    internal static string Write(Run run) => JsonSerializer.Serialize(run, Default.Run);

    internal static Run Read(string json)
    {
        using var document = JsonDocument.Parse(json);
        StoreFormatException.ThrowIfNewer(
            "A stored run",
            document.RootElement.GetProperty("format_version").GetInt32()
        );
        return document.Deserialize(Default.Run) ?? throw new StoreFormatException("A stored run is empty. Delete it.");
    }

    internal static string Write(Lease lease) => JsonSerializer.Serialize(lease, Default.Lease);

    internal static string Write(AuditEntry entry) => JsonSerializer.Serialize(entry, Default.AuditEntry);

    internal static Lease ReadLease(string json) =>
        JsonSerializer.Deserialize(json, Default.Lease) ?? throw new StoreFormatException("A stored lease is empty.");

    internal static AuditEntry ReadEntry(string json) =>
        JsonSerializer.Deserialize(json, Default.AuditEntry)
        ?? throw new StoreFormatException("An entry of the audit log is empty.");

    private sealed class Words<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.KebabCaseLower)
        where T : struct, Enum;
}
