using MongoDB.Bson;
using MongoDB.Driver;

namespace Longevity.Storage;

/// <summary>Reaches a store's collections, and turns the driver's errors into the store's own.</summary>
internal sealed class MongoDatabase : IDisposable
{
    private readonly MongoClient client;
    private readonly IMongoDatabase database;
    private readonly StoreResilience resilience;
    private volatile bool hasIndexes;

    public MongoDatabase(string connectionString, StoreResilience resilience)
    {
        var url = MongoUrl.Create(connectionString);
        var settings = MongoClientSettings.FromUrl(url);

        // The driver looks for a server for 30 s. It must give up before our time-out does, since only it knows the
        // cause.
        if (!connectionString.Contains("serverSelectionTimeout", StringComparison.OrdinalIgnoreCase))
            settings.ServerSelectionTimeout = resilience.Timeout / 8;
        client = new(settings);
        database = client.GetDatabase(
            url.DatabaseName ?? "longevity",
            new() { WriteConcern = WriteConcern.WMajority, ReadPreference = ReadPreference.Primary }
        );
        this.resilience = resilience;
    }

    public IMongoCollection<BsonDocument> Runs => Collection("runs");
    public IMongoCollection<BsonDocument> Items => Collection("items");
    public IMongoCollection<BsonDocument> Chunks => Collection("chunks");
    public IMongoCollection<BsonDocument> Leases => Collection("leases");
    public IMongoCollection<BsonDocument> Audit => Collection("audit");
    public IMongoCollection<BsonDocument> Drafts => Collection("drafts");

    private string Name => $"MongoDB at {string.Join(", ", client.Settings.Servers)}";

    public Task<BsonDocument?> ById(IMongoCollection<BsonDocument> collection, string id, CancellationToken cancel) =>
        Call<BsonDocument?>(
            async token => await collection.Find(new BsonDocument("_id", id)).FirstOrDefaultAsync(token),
            cancel
        );

    public Task<bool> Insert(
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

    public Task<List<BsonDocument>> Page(
        IMongoCollection<BsonDocument> collection,
        BsonDocument filter,
        BsonDocument order,
        int offset,
        int limit,
        CancellationToken cancel
    ) => Call(token => collection.Find(filter).Sort(order).Skip(offset).Limit(limit).ToListAsync(token), cancel);

    /// <summary>Replaces a document whose stored revision is the one before its own.</summary>
    public async Task<bool> Replace(
        IMongoCollection<BsonDocument> collection,
        BsonDocument document,
        CancellationToken cancel
    )
    {
        var earlier = new BsonDocument { ["_id"] = document["_id"], ["revision"] = document["revision"].ToInt32() - 1 };
        var result = await Call(
            token => collection.ReplaceOneAsync(earlier, document, cancellationToken: token),
            cancel
        );
        return result.MatchedCount == 1;
    }

    public Task Delete(IMongoCollection<BsonDocument> collection, BsonDocument filter, CancellationToken cancel) =>
        Call(token => collection.DeleteManyAsync(filter, token), cancel);

    public Task<T> Call<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancel) =>
        resilience.Call(
            Name,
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
                    throw new StoreUnavailableException($"{Name} cannot be used: {Cause(error)}", error);
                }
            },
            cancel
        );

    public void Dispose() => client.Dispose();

    // A server's refusal can quote the document, so only its code is given.
    private string Cause(Exception error)
    {
        var heartbeat = client
            .Cluster.Description.Servers.Select(server => server.HeartbeatException)
            .FirstOrDefault(failure => failure is not null);
        return error switch
        {
            TimeoutException => heartbeat?.GetBaseException().Message ?? "no server that takes writes answers.",
            MongoConnectionException => error.GetBaseException().Message,
            MongoCommandException refusal => $"{refusal.CodeName} ({refusal.Code}).",
            _ => $"{error.GetType().Name}.",
        };
    }

    private IMongoCollection<BsonDocument> Collection(string name) => database.GetCollection<BsonDocument>(name);

    private async Task CreateIndexes(CancellationToken cancel)
    {
        (IMongoCollection<BsonDocument>, BsonDocument)[] indexes =
        [
            (
                Runs,
                new()
                {
                    ["status"] = 1,
                    [Documents.Submitted] = -1,
                    ["_id"] = 1,
                }
            ),
            (Runs, new() { [Documents.Submitted] = -1, ["_id"] = 1 }),
            (Items, new() { ["run_id"] = 1, ["key"] = 1 }),
            (Chunks, new("run_id", 1)),
            (Leases, new("run_id", 1)),
            (Audit, new("run_id", 1)),
            (Drafts, new("owner_id", 1)),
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
