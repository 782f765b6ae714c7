using Longevity.Storage;
using Microsoft.Data.Sqlite;
using MongoDB.Driver;

namespace Longevity.SystemTests;

/// <summary>The store that a cluster's services share, and a way to take it from them.</summary>
internal abstract class ClusterStore : IDisposable
{
    /// <summary>The services' connection string for MongoDB, or none.</summary>
    public abstract string Url { get; }

    /// <summary>Present if the store is one.</summary>
    public virtual ReplicaSet? Replicas => null;

    private static StoreResilience Patient => new(TimeSpan.FromSeconds(30));

    /// <summary>A replica set if MONGOD is set, or else the server of LONGEVITY_TEST_MONGO, or else a SQLite file.</summary>
    public static ClusterStore In(Workspace workspace)
    {
        if (ReplicaSet.Program is not null)
        {
            Certificates.Write(workspace["mongodb.pem"], "store");
            return new Replicated(new(workspace["mongodb"], workspace["mongodb.pem"], size: 3));
        }
        return Mongo.IfAvailable() is { } mongo ? new Relayed(mongo) : new SharedFile(workspace["home/longevity.db"]);
    }

    public virtual Task Start() => Task.CompletedTask;

    public abstract IRunStore Open();

    /// <summary>Makes the store unusable while something happens.</summary>
    public abstract Task Without(Func<Task> meanwhile);

    public abstract void Dispose();

    private sealed class Replicated(ReplicaSet replicas) : ClusterStore
    {
        public override string Url => replicas.Url;

        public override ReplicaSet Replicas => replicas;

        public override Task Start() => replicas.Start();

        public override IRunStore Open() => new MongoRunStore(replicas.UncheckedUrl, Patient);

        public override async Task Without(Func<Task> meanwhile)
        {
            replicas.KillAll();
            await meanwhile();
            await replicas.StartAll();
            await replicas.Primary();
        }

        public override void Dispose() => replicas.Dispose();
    }

    private sealed class Relayed(Mongo mongo) : ClusterStore
    {
        private readonly Relay relay = new(mongo.Url.Server.Host, mongo.Url.Server.Port);

        public override string Url =>
            new MongoUrlBuilder(mongo.Url.Url)
            {
                Server = new("127.0.0.1", relay.Port),
                DirectConnection = true,
            }.ToString();

        public override IRunStore Open() => new MongoRunStore(mongo.Url.Url, Patient);

        public override async Task Without(Func<Task> meanwhile)
        {
            relay.Cut(true);
            await meanwhile();
            relay.Cut(false);
        }

        public override void Dispose()
        {
            relay.Dispose();
            mongo.Dispose();
        }
    }

    private sealed class SharedFile(string path) : ClusterStore
    {
        public override string Url => "";

        public override IRunStore Open() => new SqliteRunStore(path, Patient);

        public override async Task Without(Func<Task> meanwhile)
        {
            await using var connection = new SqliteConnection($"Data Source={path};Pooling=false");
            connection.Open();
            await using var writeLock = connection.BeginTransaction();
            await meanwhile();
        }

        public override void Dispose() { }
    }
}
