using System.Security.Cryptography;
using System.Text.RegularExpressions;
using MongoDB.Bson;
using MongoDB.Driver;

namespace Longevity.Storage;

/// <summary>
/// The store in MongoDB, with only the operations of a standalone server. docs/reference/server.md describes its collections.
/// </summary>
public sealed partial class MongoRunStore(string connectionString, StoreResilience resilience) : IServiceStore
{
    private readonly MongoDatabase database = new(connectionString, resilience);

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

    public Task<bool> TryAdd(Run run, CancellationToken cancel) =>
        database.Insert(database.Runs, Documents.Of(run), cancel);

    public async Task<Run?> Find(string runId, CancellationToken cancel) =>
        await database.ById(database.Runs, runId, cancel) is { } found ? Documents.ToRun(found) : null;

    public Task<IReadOnlyList<Run>> List(RunStatus? status, int limit, CancellationToken cancel) =>
        List(new RunQuery(limit, Status: status), cancel);

    public async Task<IReadOnlyList<Run>> List(RunQuery query, CancellationToken cancel)
    {
        var filter = new BsonDocument();
        if (query.Status is { } status)
            filter["status"] = RunJson.Word(status);
        if (query.Name is { } name)
            filter["name"] = Containing(name);
        if (query.Owner is { } owner)
            filter["owner.name"] = new BsonRegularExpression($"^{Containing(owner).Pattern}$", "i");
        var order = new BsonDocument { [Documents.Submitted] = -1, ["_id"] = 1 };
        return (await database.Page(database.Runs, filter, order, query.Offset, query.Limit, cancel)).ConvertAll(
            Documents.ToRun
        );
    }

    public Task<bool> TryReplace(Run run, CancellationToken cancel) =>
        database.Replace(database.Runs, Documents.Of(run), cancel);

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
                await database.Insert(
                    database.Chunks,
                    new()
                    {
                        ["_id"] = $"{prefix.AsString}{position}",
                        ["format_version"] = Run.CurrentFormat,
                        ["run_id"] = runId,
                        ["key"] = key,
                        ["data"] = data,
                    },
                    cancel
                );
            }
        }

        await database.Insert(database.Items, item, cancel);
    }

    public async Task<byte[]?> Load(string runId, string key, CancellationToken cancel)
    {
        if (await database.ById(database.Items, $"{runId}/{key}", cancel) is not { } item)
            return null;
        StoreFormatException.ThrowIfNewer("A stored item", item["format_version"].ToInt32());
        if (item.TryGetValue("data", out var inline))
            return inline.AsByteArray;
        var content = new byte[item["length"].ToInt32()];
        for (var position = 0; position < Chunks.Count(content.Length); position++)
        {
            // A chunk is gone only when the run is being deleted.
            if (await database.ById(database.Chunks, $"{item["chunks"].AsString}{position}", cancel) is not { } chunk)
                return null;
            chunk["data"].AsByteArray.CopyTo(content, position * Chunks.Bytes);
        }

        return content;
    }

    public async Task<IReadOnlyList<string>> Keys(string runId, string prefix, CancellationToken cancel) =>
        await FieldOfItems(runId, prefix, "key", cancel);

    public async Task Remove(string runId, string prefix, CancellationToken cancel)
    {
        // The chunks that version 0.1 wrote do not name their item.
        foreach (var chunks in await FieldOfItems(runId, prefix, "chunks", cancel))
            await database.Delete(database.Chunks, new("_id", StartingWith(chunks)), cancel);
        await database.Delete(database.Chunks, WithPrefix(runId, prefix), cancel);
        await database.Delete(database.Items, WithPrefix(runId, prefix), cancel);
    }

    /// <summary>The server reuses its own space, and offers no way to overwrite it.</summary>
    public Task Erase(CancellationToken cancel) => Task.CompletedTask;

    public async Task Delete(string runId, CancellationToken cancel)
    {
        foreach (var collection in new[] { database.Items, database.Chunks, database.Leases })
            await database.Delete(collection, new("run_id", runId), cancel);
        await database.Delete(database.Runs, new("_id", runId), cancel);
    }

    public async Task<IReadOnlyList<Lease>> Leases(string runId, CancellationToken cancel) =>
        (
            await database.Call(
                token => database.Leases.Find(new BsonDocument("run_id", runId)).ToListAsync(token),
                cancel
            )
        ).ConvertAll(Documents.ToLease);

    public Task<bool> TryPut(Lease lease, CancellationToken cancel) =>
        lease.Revision == 0
            ? database.Insert(database.Leases, Documents.Of(lease), cancel)
            : database.Replace(database.Leases, Documents.Of(lease), cancel);

    public Task Remove(Lease lease, CancellationToken cancel) =>
        database.Delete(database.Leases, new("_id", Documents.Of(lease)["_id"]), cancel);

    public async Task Append(AuditEntry entry, CancellationToken cancel)
    {
        if (await database.Insert(database.Audit, Documents.Of(entry), cancel) || entry.Times is not { } times)
            return;
        var raise = new BsonDocument("$max", new BsonDocument("times", times));
        await database.Call(
            token => database.Audit.UpdateOneAsync(new BsonDocument("_id", entry.Id), raise, cancellationToken: token),
            cancel
        );
    }

    public Task<IReadOnlyList<AuditEntry>> Audit(string? runId, int offset, int limit, CancellationToken cancel) =>
        Audit(new(limit, offset) { Run = runId }, cancel);

    public async Task<IReadOnlyList<AuditEntry>> Audit(AuditQuery query, CancellationToken cancel)
    {
        var ids = new BsonDocument("$gte", query.Since is { } since ? AuditEntry.IdAt(since) : "");
        if (query.Until is { } until)
            ids["$lt"] = AuditEntry.IdAt(until);
        var filter = new BsonDocument("_id", ids);
        if (query.Run is { } run)
            filter["run_id"] = StartingWith(run);
        if (query.By is { } name)
            filter["by.name"] = Containing(name);
        if (query.Action is { } action)
            filter["action"] = action;
        var found = await database.Page(database.Audit, filter, new("_id", -1), query.Offset, query.Limit, cancel);
        return found.ConvertAll(Documents.ToEntry);
    }

    public void Dispose() => database.Dispose();

    private static BsonRegularExpression Containing(string text) => new(Regex.Escape(text).Replace("\0", @"\x00"), "i");

    private static BsonDocument StartingWith(string prefix) =>
        new() { ["$gte"] = prefix, ["$lt"] = $"{prefix}\U0010FFFF" };

    private static BsonDocument WithPrefix(string runId, string prefix) =>
        new() { ["run_id"] = runId, ["key"] = StartingWith(prefix) };

    private async Task<List<string>> FieldOfItems(string runId, string prefix, string field, CancellationToken cancel)
    {
        var found = await database.Call(
            token =>
                database
                    .Items.Find(WithPrefix(runId, prefix))
                    .Project(new BsonDocument { [field] = 1, ["_id"] = 0 })
                    .Sort(new BsonDocument("key", 1))
                    .ToListAsync(token),
            cancel
        );
        return [.. found.Where(item => item.Contains(field)).Select(item => item[field].AsString)];
    }
}
