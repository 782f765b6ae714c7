using System.Security.Cryptography;
using MongoDB.Bson;
using MongoDB.Driver;

namespace Longevity.Storage;

/// <summary>
/// The store in MongoDB, with only the operations of a standalone server. docs/operations.md describes its collections.
/// </summary>
public sealed class MongoRunStore : IRunStore
{
    private readonly MongoClient client;
    private readonly IMongoCollection<BsonDocument> runs,
        items,
        chunks;
    private readonly StoreResilience resilience;
    private volatile bool hasIndexes;

    public MongoRunStore(string connectionString, StoreResilience resilience)
    {
        var url = MongoUrl.Create(connectionString);
        client = new(url);
        var database = client.GetDatabase(
            url.DatabaseName ?? "longevity",
            new() { WriteConcern = WriteConcern.WMajority, ReadPreference = ReadPreference.Primary }
        );
        runs = database.GetCollection<BsonDocument>("runs");
        items = database.GetCollection<BsonDocument>("items");
        chunks = database.GetCollection<BsonDocument>("chunks");
        this.resilience = resilience;
    }

    public static bool IsConnectionString(string text)
    {
        try
        {
            return MongoUrl.Create(text) is not null;
        }
        catch (Exception error) when (error is MongoException or ArgumentException or FormatException)
        {
            return false;
        }
    }

    public Task<bool> TryAdd(Run run, CancellationToken cancel) => Insert(runs, Documents.Of(run), cancel);

    public async Task<Run?> Find(string runId, CancellationToken cancel) =>
        await ById(runs, runId, cancel) is { } found ? Documents.ToRun(found) : null;

    public async Task<IReadOnlyList<Run>> List(RunStatus? status, int limit, CancellationToken cancel)
    {
        BsonDocument filter = status is null ? [] : new("status", RunJson.Word(status.Value));
        return (
            await Call(
                token =>
                    runs.Find(filter).Sort(new BsonDocument(Documents.Submitted, -1)).Limit(limit).ToListAsync(token),
                cancel
            )
        ).ConvertAll(Documents.ToRun);
    }

    public async Task<bool> TryReplace(Run run, CancellationToken cancel) =>
        (
            await Call(
                token =>
                    runs.ReplaceOneAsync(
                        new BsonDocument { ["_id"] = run.Id, ["revision"] = run.Revision - 1 },
                        Documents.Of(run),
                        cancellationToken: token
                    ),
                cancel
            )
        ).MatchedCount == 1;

    public async Task Save(string runId, string key, byte[] content, string? document, CancellationToken cancel)
    {
        var item = new BsonDocument
        {
            ["_id"] = $"{runId}/{key}",
            ["format_version"] = Run.CurrentFormat,
            ["run_id"] = runId,
            ["key"] = key,
            ["length"] = content.Length,
        };
        if (Documents.ForQueries(document) is { } queryable)
            item["document"] = queryable;
        if (content.Length <= Chunks.Bytes)
        {
            item["data"] = content;
        }
        else
        {
            // Chunks go first, under the content's hash, so that whichever writer's item wins finds its own, whole.
            var prefix = item["chunks"] = $"{runId}/{Convert.ToHexStringLower(SHA256.HashData(content))}/";
            foreach (var (position, data) in Chunks.Of(content))
            {
                await Insert(
                    chunks,
                    new()
                    {
                        ["_id"] = $"{prefix.AsString}{position}",
                        ["format_version"] = Run.CurrentFormat,
                        ["run_id"] = runId,
                        ["data"] = data,
                    },
                    cancel
                );
            }
        }

        await Insert(items, item, cancel);
    }

    public async Task<byte[]?> Load(string runId, string key, CancellationToken cancel)
    {
        if (await ById(items, $"{runId}/{key}", cancel) is not { } item)
            return null;
        StoreFormatException.ThrowIfNewer("A stored item", item["format_version"].ToInt32());
        if (item.TryGetValue("data", out var inline))
            return inline.AsByteArray;
        var content = new byte[item["length"].ToInt32()];
        for (var position = 0; position < Chunks.Count(content.Length); position++)
        {
            // A chunk is gone only when the run is being deleted.
            if (await ById(chunks, $"{item["chunks"].AsString}{position}", cancel) is not { } chunk)
                return null;
            chunk["data"].AsByteArray.CopyTo(content, position * Chunks.Bytes);
        }

        return content;
    }

    public async Task<IReadOnlyList<string>> Keys(string runId, string prefix, CancellationToken cancel)
    {
        var filter = new BsonDocument
        {
            ["run_id"] = runId,
            ["key"] = new BsonDocument { ["$gte"] = prefix, ["$lt"] = $"{prefix}\U0010FFFF" },
        };
        var found = await Call(
            token =>
                items
                    .Find(filter)
                    .Project(new BsonDocument { ["key"] = 1, ["_id"] = 0 })
                    .Sort(new BsonDocument("key", 1))
                    .ToListAsync(token),
            cancel
        );
        return found.ConvertAll(item => item["key"].AsString);
    }

    public async Task Delete(string runId, CancellationToken cancel)
    {
        await Call(token => items.DeleteManyAsync(new BsonDocument("run_id", runId), token), cancel);
        await Call(token => chunks.DeleteManyAsync(new BsonDocument("run_id", runId), token), cancel);
        await Call(token => runs.DeleteOneAsync(new BsonDocument("_id", runId), token), cancel);
    }

    public void Dispose() => client.Dispose();

    private Task<BsonDocument?> ById(IMongoCollection<BsonDocument> collection, string id, CancellationToken cancel) =>
        Call<BsonDocument?>(
            async token => await collection.Find(new BsonDocument("_id", id)).FirstOrDefaultAsync(token),
            cancel
        );

    private Task<bool> Insert(
        IMongoCollection<BsonDocument> collection,
        BsonDocument document,
        CancellationToken cancel
    ) =>
        Call(
            async token =>
            {
                try
                {
                    await collection.InsertOneAsync(document, cancellationToken: token);
                    return true;
                }
                catch (MongoWriteException error) when (error.WriteError?.Category == ServerErrorCategory.DuplicateKey)
                {
                    return false;
                }
            },
            cancel
        );

    private Task<T> Call<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancel) =>
        resilience.Call(
            async token =>
            {
                try
                {
                    if (!hasIndexes)
                        await CreateIndexes(token);
                    return await call(token);
                }
                catch (Exception error) when (error is MongoException or TimeoutException or IOException)
                {
                    throw new StoreUnavailableException($"MongoDB cannot be used ({error.GetType().Name}).", error);
                }
            },
            cancel
        );

    private async Task CreateIndexes(CancellationToken cancel)
    {
        (IMongoCollection<BsonDocument>, BsonDocument)[] indexes =
        [
            (runs, new() { ["status"] = 1, [Documents.Submitted] = -1 }),
            (runs, new(Documents.Submitted, -1)),
            (items, new() { ["run_id"] = 1, ["key"] = 1 }),
            (chunks, new("run_id", 1)),
        ];
        foreach (var (collection, keys) in indexes)
        {
            await collection.Indexes.CreateOneAsync(
                new CreateIndexModel<BsonDocument>(keys),
                cancellationToken: cancel
            );
        }
        hasIndexes = true;
    }
}
