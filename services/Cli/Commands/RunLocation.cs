using System.CommandLine;
using Longevity.Formats;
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

    /// <summary>A new run gives the same results in any store, so it need not be refused when the store is in doubt.</summary>
    public bool StartsRuns { get; init; }

    public async Task<int> Use(ParseResult parsed, Func<IRuns, RunFollower, Task<int>> work, CancellationToken cancel)
    {
        if (parsed.GetResult(Server) is null)
        {
            if (LocalStore.Doubt() is { } doubt)
            {
                if (!StartsRuns)
                    throw new UsageException(doubt);
                terminal.ShowWarnings([doubt]);
            }
            var settings = LocalStore.Settings();
            settings.Workers = parsed.GetValue(Workers) ?? Environment.ProcessorCount;
            await using var host = await EmbeddedHost.Start(settings, cancel);
            return await work(
                host.Runs,
                new(host.Runs, terminal, TimeSpan.FromMilliseconds(10)) { FaultOf = host.FaultOf }
            );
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
