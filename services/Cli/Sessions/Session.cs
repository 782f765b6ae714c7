using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Longevity.Engine;

namespace Longevity.Cli.Sessions;

/// <summary>
/// The long-lived process behind the Python and R packages. It ends when its input does, so it cannot outlive its
/// client.
/// </summary>
internal sealed class Session(Stream output)
{
    // Enough for cancelled work to remove its temporary files, or to cancel its run on a server.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly Holdings holdings = new();
    private readonly ConcurrentDictionary<int, (Task Work, CancellationTokenSource Stop)> started = [];

    public async Task Serve(Stream input, CancellationToken cancel)
    {
        Replies.Write(output, new() { ["longevity"] = EngineVersion.Current });
        var reading = Task.Factory.StartNew(
            () => Read(input),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        await Task.WhenAny(reading, Task.Delay(Timeout.Infinite, cancel));
        foreach (var (_, stop) in started.Values)
            await stop.CancelAsync();
        await Task.WhenAny(
            Task.WhenAll(started.Values.Select(one => one.Work)),
            Task.Delay(Grace, CancellationToken.None)
        );
        if (reading.IsFaulted)
            await reading;
    }

    // Work is done on other threads, so that a request to cancel it is seen at once.
    private void Read(Stream input)
    {
        using var lines = new StreamReader(input, bufferSize: 1 << 16);
        while (lines.ReadLine() is { } line)
        {
            var request = JsonSerializer.Deserialize(line, RequestJson.Default.Request)
                ?? throw new InvalidDataException("A request is empty.");
            holdings.Release(request.Release);
            foreach (var (id, _) in started.Where(one => one.Value.Work.IsCompleted))
                started.TryRemove(id, out _);
            if (request.Verb == "cancel")
            {
                Cancel(request.Id);
                continue;
            }

            var stop = new CancellationTokenSource();
            started[request.Id] = (Task.Run(() => Answer(request, stop.Token)), stop);
        }
    }

    // The client has stopped waiting, so it will never release what the request made.
    private void Cancel(int id)
    {
        if (started.TryGetValue(id, out var one))
            one.Stop.Cancel();
        (one.Work ?? Task.CompletedTask).ContinueWith(_ => holdings.Release([id]), TaskScheduler.Default);
    }

    private async Task Answer(Request request, CancellationToken cancel)
    {
        var call = new Call(request, holdings, new(output, request), cancel);
        try
        {
            call.Replies.Send("result", await Do(call));
        }
        catch (Exception error)
        {
            call.Replies.Send("error", call.Words.Failure(error));
        }
    }

    private static async Task<JsonObject> Do(Call call) =>
        call.Request.Verb switch
        {
            "define" => EntryVerbs.Define(call),
            "describe" => EntryVerbs.Describe(call),
            "value" => EntryVerbs.Value(call),
            "run" => await RunVerbs.Run(call),
            "quantiles" => RunVerbs.Quantiles(call),
            "table" => RunVerbs.Table(call),
            "write" => await RunVerbs.Write(call),
            "rates" => ArrayVerbs.CentralRates(call),
            "simulate" => ArrayVerbs.SimulatedRates(call),
            "paths" => ArrayVerbs.Paths(call),
            var unknown => throw new NotSupportedException($"There is no verb '{unknown}'."),
        };
}
