using System.Collections.Concurrent;
using Longevity.Contracts;
using MassTransit;
using Microsoft.Extensions.Hosting;

namespace Longevity.Hosting;

/// <summary>
/// Limits the steps that each service does at once, and lets a long one outlast its message: RabbitMQ closes the
/// channel of a consumer that holds one for too long.
/// </summary>
internal sealed class StepSlots(IMessenger bus, LongevitySettings settings) : IHostedService, IDisposable
{
    private static readonly TimeSpan SlotWait = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<Uri, SemaphoreSlim> slotsByQueue = [];
    private readonly ConcurrentDictionary<(string Run, string Step), Task> underWay = [];
    private readonly CancellationTokenSource stopping = new();

    public async Task Run(ConsumeContext context, StepCommand command, Func<CancellationToken, Task> work)
    {
        var slots = slotsByQueue.GetOrAdd(context.ReceiveContext.InputAddress, _ => new(settings.Workers));
        if (!await slots.WaitAsync(SlotWait, context.CancellationToken))
        {
            // Long steps fill this process, and another may be idle.
            await bus.TryPublish(command, context.CancellationToken);
            return;
        }
        var ended = new TaskCompletionSource();
        if (!underWay.TryAdd((command.RunId, command.StepId), ended.Task))
        {
            slots.Release();
            return;
        }

        // The work gets a thread of its own: the in-memory bus delivers nothing more until a consumer yields.
        var doing = Task.Run(Do, CancellationToken.None);
        try
        {
            await doing.WaitAsync(TimeSpan.FromSeconds(settings.LeaseSeconds), context.CancellationToken);
        }
        catch (TimeoutException) when (!doing.IsFaulted)
        {
            // From here its lease stands for the message. If the step is lost, the coordinator sends it again.
        }

        async Task Do()
        {
            try
            {
                await work(stopping.Token);
            }
            finally
            {
                underWay.TryRemove((command.RunId, command.StepId), out _);
                slots.Release();
                ended.SetResult();
            }
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Comes after the bus has stopped, and waits for the steps to let go of their leases.</summary>
    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await stopping.CancelAsync();
        await Task.WhenAny(Task.WhenAll(underWay.Values), Task.Delay(TimeSpan.FromSeconds(4), cancellationToken));
    }

    public void Dispose() => stopping.Dispose();
}
