using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using RabbitMQ.Client;

namespace Longevity.SystemTests;

/// <summary>A private RabbitMQ node on loopback, with a password and a TLS port.</summary>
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
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        File.WriteAllText(Certificate, certificate.ExportCertificatePem());
        File.WriteAllText($"{Certificate}.key", key.ExportPkcs8PrivateKeyPem());
    }

    public string Url => $"amqp://longevity:{password}@127.0.0.1:{port}/";

    public string TlsUrl => $"amqps://longevity:{password}@localhost:{tlsPort}/";

    public string Certificate => Path.Combine(folder, "certificate.pem");

    /// <param name="settings">More lines of rabbitmq.conf.</param>
    public async Task Start(string settings = "")
    {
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
