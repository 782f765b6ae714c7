using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Longevity.SystemTests;

/// <summary>Passes TCP on to a database, and can be cut.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<TcpClient> open = new();
    private volatile bool isCut;

    public Relay(string host, int port)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Pass(await listener.AcceptTcpClientAsync(), host, port);
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public void Cut(bool cut)
    {
        isCut = cut;
        while (cut && open.TryDequeue(out var client))
            client.Dispose();
    }

    public void Dispose()
    {
        listener.Dispose();
        Cut(true);
    }

    private async Task Pass(TcpClient client, string host, int port)
    {
        using (client)
        {
            if (isCut)
                return;
            using var server = new TcpClient(host, port) { NoDelay = true };
            client.NoDelay = true;
            open.Enqueue(client);
            await Task.WhenAny(
                client.GetStream().CopyToAsync(server.GetStream()),
                server.GetStream().CopyToAsync(client.GetStream())
            );
        }
    }
}
