using System.Text.Json;
using System.Text.Json.Serialization;
using Longevity.Storage;

namespace Longevity.Hosting;

/// <summary>A user's file, which was stored piece by piece as it arrived.</summary>
/// <param name="Prefix">Of its pieces' keys, which count from 0.</param>
internal sealed record StoredFile(string Prefix, int Length, string Sha256)
{
    public const int PieceBytes = Chunks.Bytes;

    [JsonIgnore]
    public int Pieces => (int)(((long)Length + PieceBytes - 1) / PieceBytes);

    public static async Task<StoredFile?> Find(IRunStore store, string runId, string key, CancellationToken cancel) =>
        await store.Load(runId, key, cancel) is { } json
            ? JsonSerializer.Deserialize(json, StoredFileJson.Default.StoredFile)
            : null;

    /// <summary>Null if some piece is gone.</summary>
    /// <param name="holder">The id under which its pieces lie.</param>
    public async Task<byte[]?> Load(IRunStore store, string holder, CancellationToken cancel)
    {
        var content = new byte[Length];
        for (var piece = 0; piece < Pieces; piece++)
        {
            if (await store.Load(holder, $"{Prefix}{piece}", cancel) is not { } bytes)
                return null;
            bytes.CopyTo(content, piece * PieceBytes);
        }
        return content;
    }

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, StoredFileJson.Default.StoredFile);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(StoredFile))]
internal sealed partial class StoredFileJson : JsonSerializerContext;
