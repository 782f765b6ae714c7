using System.Text.Json;
using System.Text.Json.Serialization;

namespace Longevity.Storage;

/// <summary>The studies that people are still making in the dashboard. Their files are items, like a run's.</summary>
internal interface IDraftStore
{
    /// <summary>Stores a draft of revision 0 if there is none, and any other over the revision before its own.</summary>
    Task<bool> TryPut(StoredDraft draft, CancellationToken cancel);

    Task<StoredDraft?> FindDraft(string id, CancellationToken cancel);

    /// <param name="ownerId">Null for everyone's.</param>
    Task<IReadOnlyList<StoredDraft>> Drafts(string? ownerId, CancellationToken cancel);

    /// <summary>Its items must be removed first.</summary>
    Task RemoveDraft(string id, CancellationToken cancel);
}

/// <param name="Holder">The id under which its pieces lie: the draft's own holder, or a run.</param>
/// <param name="Prefix">Of its pieces' keys.</param>
internal sealed record DraftFile(string Name, string Holder, string Prefix, int Length, string Sha256);

/// <param name="Study">The text of its study file, which need not be a whole study yet.</param>
internal sealed record StoredDraft(string Id, string OwnerId, string Name, string Study, DateTimeOffset ChangedAt)
{
    public int Revision { get; init; }

    /// <summary>Counts its owner's changes, so that a page can say which it has seen.</summary>
    public int Version { get; init; }

    /// <summary>The version that was last run, or 0.</summary>
    public int VersionRun { get; init; }

    public IReadOnlyList<DraftFile> Files { get; init; } = [];

    /// <summary>What the steps keep beside the study, as YAML.</summary>
    public string Notes { get; init; } = "";

    /// <summary>Those of its latest changes, so that one which is sent again is not made again.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>Whether it has changes that no run has.</summary>
    [JsonIgnore]
    public bool HasWork => Version > VersionRun;

    /// <summary>The id under which its own files lie. No run has it.</summary>
    [JsonIgnore]
    public string Holder => $"draft-{Id}";

    public static StoredDraft FromJson(string json) =>
        JsonSerializer.Deserialize(json, DraftJson.Default.StoredDraft)
        ?? throw new StoreFormatException("A stored draft is empty.");

    public string ToJson() => JsonSerializer.Serialize(this, DraftJson.Default.StoredDraft);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(StoredDraft))]
internal sealed partial class DraftJson : JsonSerializerContext;
