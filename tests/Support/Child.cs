using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Longevity.Testing;

/// <summary>A process that a test started, with everything that it printed.</summary>
internal sealed class Child : IDisposable
{
    private static int lastPort = 20_000 + Random.Shared.Next(8_000);
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = new();

    public Child(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        process = Process.Start(start) ?? throw new InvalidOperationException(program);
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>The program that 'make build' leaves.</summary>
    public static string Longevity { get; } = Repository.PathOf("bin/longevity");

    public static HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public string Output => string.Join('\n', lines);

    /// <summary>
    /// A free loopback port below those that the system hands out, so that it is still free after a restart.
    /// </summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref lastPort);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // Taken: try the next.
            }
        }
    }

    public async Task<int> Exit()
    {
        await process.WaitForExitAsync(Repository.Cancel).WaitAsync(TimeSpan.FromMinutes(5));
        return process.ExitCode;
    }

    /// <summary>Sends a signal that ends it, and gives its exit code.</summary>
    public async Task<int> Signal(string signal)
    {
        await Send(signal);
        return await Exit();
    }

    public async Task Send(string signal)
    {
        using var kill = new Child("kill", [$"-{signal}", $"{process.Id}"]);
        await kill.Exit();
    }

    public Task Prints(string text) => Wait.Until(text, () =>
        {
            Assert.False(process.HasExited, Output);
            return Task.FromResult(lines.Any(line => line.Contains(text, StringComparison.Ordinal)));
        });

    /// <summary>Waits until an address of this process answers with success.</summary>
    public Task Answers(string url) => Wait.Until(url, async () =>
        {
            Assert.False(process.HasExited, Output);
            try
            {
                using var response = await Http.GetAsync(url, Repository.Cancel);
                return response.IsSuccessStatusCode;
            }
            catch (HttpRequestException)
            {
                return false;
            }
        });

    /// <summary>kill -9.</summary>
    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }
}
