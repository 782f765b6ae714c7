using System.Security.Cryptography;
using RabbitMQ.Client;

namespace Longevity.SystemTests;

/// <summary>A private RabbitMQ node on loopback, with a password and a TLS port. RABBITMQ_PREFIX can choose its version.</summary>
internal sealed class Broker : IDisposable
{
    private readonly string folder,
        password = RandomNumberGenerator.GetHexString(24);
    private readonly int port = Child.FreePort(),
        tlsPort = Child.FreePort(),
        distributionPort = Child.FreePort(),
        epmdPort = Child.FreePort();
    private readonly Child epmd;
    private Child? node;

    public Broker(string folder)
    {
        this.folder = Directory.CreateDirectory(folder).FullName;
        epmd = new("epmd", ["-address", "127.0.0.1", "-port", $"{epmdPort}"]);
        Certificates.Write(Certificate, "broker");
    }

    public string Url => $"amqp://longevity:{password}@127.0.0.1:{port}/";

    public string TlsUrl => $"amqps://longevity:{password}@localhost:{tlsPort}/";

    public string Certificate => Path.Combine(folder, "certificate.pem");

    /// <param name="settings">More lines of rabbitmq.conf, in place of those that we ship.</param>
    public async Task Start(string? settings = null)
    {
        settings ??= await File.ReadAllTextAsync(Repository.PathOf("infra/rabbitmq.conf"), Repository.Cancel);
        node = new(
            Repository.PathOf("infra/local/rabbitmq.sh"),
            [folder, $"{port}", $"{distributionPort}", $"{epmdPort}"],
            new Dictionary<string, string>
            {
                ["RABBITMQ_PASSWORD"] = password,
                ["RABBITMQ_EXTRA_SETTINGS"] =
                    $"listeners.ssl.1 = 127.0.0.1:{tlsPort}\nssl_options.certfile = "
                    + $"{Certificate}\nssl_options.keyfile = {Certificate}.key\n{settings}",

                // It looks for overdue acknowledgements once a minute otherwise.
                ["RABBITMQ_SERVER_START_ARGS"] = "-rabbit channel_tick_interval 500",
            }
        );
        await Wait.Until("RabbitMQ", async () =>
        {
            try
            {
                return await Use(_ => Task.FromResult(true));
            }
            catch (RabbitMQ.Client.Exceptions.BrokerUnreachableException)
            {
                return false;
            }
        });
    }

    public async Task<string> Version()
    {
        await using var connection = await new ConnectionFactory { Uri = new(Url) }.CreateConnectionAsync();
        return System.Text.Encoding.UTF8.GetString(connection.ServerProperties?["version"] as byte[] ?? []);
    }

    public void Kill() => node?.Dispose();

    public async Task<T> Use<T>(Func<IChannel, Task<T>> work)
    {
        await using var connection = await new ConnectionFactory { Uri = new(Url) }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        return await work(channel);
    }

    public void Dispose()
    {
        Kill();
        epmd.Dispose();
    }
}
