using System.CommandLine;
using Longevity.Hosting;
using Longevity.Reporting.Runs;

namespace Longevity.Cli.Commands;

/// <summary>The options that say where runs live: in this process and its store, or on a server.</summary>
internal sealed class RunLocation(Terminal terminal)
{
    public Option<string> Server { get; } =
        new("--server")
        {
            Description =
                $"Use a server instead of this process. With no address: {LongevitySettings.DefaultUrl}. "
                + "Credentials come from LONGEVITY_API_KEY.",
            HelpName = "URL",
            Arity = ArgumentArity.ZeroOrOne,
        };

    public Option<int?> Workers { get; } = Options.Workers();

    public async Task<int> Use(ParseResult parsed, Func<IRuns, RunFollower, Task<int>> work, CancellationToken cancel)
    {
        if (parsed.GetResult(Server) is null)
        {
            await using var host = await EmbeddedHost.Start(
                new() { Workers = parsed.GetValue(Workers) ?? Environment.ProcessorCount },
                cancel
            );
            return await work(host.Runs, new(host.Runs, terminal, TimeSpan.FromMilliseconds(25)));
        }

        var text = parsed.GetValue(Server) ?? LongevitySettings.DefaultUrl;
        using var server = ServerRuns.At(text);
        if (parsed.GetResult(Workers) is not null)
            terminal.ShowWarnings(["--workers has no effect with --server: the shards decide."]);
        return await work(
            server,
            new(server, terminal, TimeSpan.FromMilliseconds(200), resumeOptions: $" --server {text}")
        );
    }
}
