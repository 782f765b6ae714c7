using System.Security.Cryptography;
using MongoDB.Bson;
using MongoDB.Driver;

namespace Longevity.SystemTests;

/// <summary>
/// A MongoDB replica set on loopback that requires TLS and passwords. Its users are 'root', 'backup', and 'longevity',
/// who may only read and write that database.
/// </summary>
internal sealed class ReplicaSet : IDisposable
{
    private readonly string folder;
    private readonly int[] ports;
    private readonly Dictionary<int, Child> members = [];

    /// <param name="certificate">One that <see cref="Certificates"/> wrote.</param>
    public ReplicaSet(string folder, string certificate, int size)
    {
        this.folder = Directory.CreateDirectory(folder).FullName;
        Certificate = certificate;
        ports = [.. Enumerable.Range(0, size).Select(_ => Child.FreePort())];
        File.WriteAllText(KeyFile, RandomNumberGenerator.GetHexString(64));
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(KeyFile, UnixFileMode.UserRead);
    }

    /// <summary>The server that MONGOD names; null if it is not set.</summary>
    public static string? Program { get; } =
        Environment.GetEnvironmentVariable("MONGOD") is { Length: > 0 } path ? path : null;

    public static string Password { get; } = RandomNumberGenerator.GetHexString(24);

    public string Certificate { get; }

    public string Hosts => string.Join(',', ports.Select(port => $"127.0.0.1:{port}"));

    /// <summary>The services' address. They must be given the certificate to trust.</summary>
    public string Url => $"mongodb://longevity:{Password}@{Hosts}/longevity?authSource=admin&replicaSet=rs0&tls=true";

    /// <summary>The same for this process, whose trusted certificates are already loaded.</summary>
    public string UncheckedUrl => $"{Url}&tlsInsecure=true";

    private string KeyFile => Path.Combine(folder, "members.key");

    public async Task Start()
    {
        await StartAll();
        var hosts = ports.Select((port, id) => new BsonDocument { ["_id"] = id, ["host"] = $"127.0.0.1:{port}" });
        var configuration = new BsonDocument
        {
            ["_id"] = "rs0",
            ["members"] = new BsonArray(hosts),

            // Half the usual wait, which is still longer than a service waits for one call.
            ["settings"] = new BsonDocument("electionTimeoutMillis", 5_000),
        };
        await Command(ports[0], new("replSetInitiate", configuration));
        var primary = await Primary();
        await Command(primary, User("root", "root", "admin"));
        await Command(primary, User("backup", "backup", "admin"), asRoot: true);
        await Command(primary, User("longevity", "readWrite", "longevity"), asRoot: true);
    }

    /// <summary>Waits until some member takes writes, and gives its port.</summary>
    public async Task<int> Primary()
    {
        var found = 0;
        await Wait.Until("a primary", async () =>
        {
            foreach (var port in members.Keys)
                found = await IsPrimary(port) ? port : found;
            return found > 0;
        });
        return found;
    }

    public void Kill(int port)
    {
        members.Remove(port, out var member);
        member?.Dispose();
    }

    public Task StartMember(int port)
    {
        var data = Directory.CreateDirectory(Path.Combine(folder, $"{port}")).FullName;
        var member = members[port] = new(
            Program ?? "mongod",
            [
                "--replSet=rs0",
                "--bind_ip=127.0.0.1",
                $"--port={port}",
                "--nounixsocket",
                $"--dbpath={data}",
                $"--keyFile={KeyFile}",
                "--wiredTigerCacheSizeGB=0.25",
                "--tlsMode=requireTLS",
                $"--tlsCertificateKeyFile={Certificate}.key",
                $"--tlsCAFile={Certificate}",
                "--tlsAllowConnectionsWithoutCertificates",
            ]
        );
        return member.Prints("Waiting for connections");
    }

    public Task StartAll() => Task.WhenAll(ports.Select(StartMember));

    public void KillAll() => Array.ForEach(ports, Kill);

    public void Dispose() => KillAll();

    private static async Task<bool> IsPrimary(int port)
    {
        try
        {
            return (await Command(port, new("hello", 1)))["isWritablePrimary"].AsBoolean;
        }
        catch (MongoException)
        {
            // A member that has just started again refuses commands until it has its set's keys.
            return false;
        }
    }

    private static BsonDocument User(string name, string role, string database) =>
        new()
        {
            ["createUser"] = name,
            ["pwd"] = Password,
            ["roles"] = new BsonArray
            {
                new BsonDocument { ["role"] = role, ["db"] = database },
            },
        };

    private static async Task<BsonDocument> Command(int port, BsonDocument command, bool asRoot = false)
    {
        var user = asRoot ? $"root:{Password}@" : "";
        using var client = new MongoClient(
            $"mongodb://{user}127.0.0.1:{port}/?directConnection=true&tls=true&tlsInsecure=true"
        );
        return await client
            .GetDatabase("admin")
            .RunCommandAsync<BsonDocument>(command, cancellationToken: Repository.Cancel);
    }
}
