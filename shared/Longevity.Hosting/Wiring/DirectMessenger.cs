using System.Collections.Concurrent;
using Longevity.Contracts;
using Longevity.Storage;
using MassTransit;
using Microsoft.Extensions.Hosting;

namespace Longevity.Hosting;

/// <summary>
/// Hands each message to its consumer in this process. A command runs the same plan and steps through it, and does not
/// wait for a bus to be built.
/// </summary>
internal sealed class DirectMessenger(
    IServiceProvider services,
    LongevitySettings settings,
    IReadOnlyList<Service> hosted
) : IMessenger, IHostedService, IDisposable
{
    private const int Attempts = 10;
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private readonly Dictionary<Type, Route> routes = Routes(hosted, settings.Workers);
    private readonly ConcurrentDictionary<object, Task> underWay = [];
    private readonly ConcurrentDictionary<string, Exception> faults = [];
    private readonly CancellationTokenSource stopping = new();

    /// <summary>Why a run can go no further in this process, where the store could not be told. Otherwise null.</summary>
    public Exception? FaultOf(string runId) => faults.GetValueOrDefault(runId);

    public Task<bool> TryPublish(object message, CancellationToken cancel)
    {
        // A slow step is sent again, and must not be done twice.
        var key = message is StepCommand step ? (step.RunId, step.StepId) : new object();
        var ended = new TaskCompletionSource();
        if (underWay.TryAdd(key, ended.Task))
            _ = Task.Run(DeliverOnce, CancellationToken.None);
        return Task.FromResult(true);

        async Task DeliverOnce()
        {
            try
            {
                await Deliver(message);
            }
            catch (Exception error) when (error is not OperationCanceledException && RunOf(message) is { } runId)
            {
                faults.TryAdd(runId, error);
            }
            finally
            {
                underWay.TryRemove(key, out _);
                ended.SetResult();
            }
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await stopping.CancelAsync();
        await Task.WhenAny(Task.WhenAll(underWay.Values), Task.Delay(TimeSpan.FromSeconds(15), cancellationToken));
    }

    public void Dispose() => stopping.Dispose();

    private static string? RunOf(object message) =>
        message switch
        {
            StepCommand step => step.RunId,
            StepCompleted completed => completed.RunId,
            RunStarted started => started.RunId,
            _ => null,
        };

    private static Dictionary<Type, Route> Routes(IReadOnlyList<Service> hosted, int workers) =>
        (
            from service in hosted
            let slots = new SemaphoreSlim(workers)
            from consumer in service.Consumers
            from contract in consumer.GetInterfaces()
            where contract.IsGenericType && contract.GetGenericTypeDefinition() == typeof(IConsumer<>)
            select (contract.GenericTypeArguments[0], new Route(consumer, slots))
        ).ToDictionary();

    private async Task Deliver(object message)
    {
        var (type, slots) = routes[message.GetType()];
        var cancel = stopping.Token;
        await slots.WaitAsync(cancel);
        try
        {
            var consumer = (IDirectConsumer)ActivatorUtilities.CreateInstance(services, type);
            for (var attempt = 1; !await TryHandle(consumer, isLast: attempt == Attempts); attempt++)
                await Task.Delay(Pause, cancel);
        }
        finally
        {
            slots.Release();
        }

        async Task<bool> TryHandle(IDirectConsumer consumer, bool isLast)
        {
            try
            {
                await consumer.Handle(message, cancel);
                return true;
            }
            catch (StoreUnavailableException error) when (!isLast && !error.IsFull)
            {
                return false;
            }
        }
    }

    /// <param name="Slots">Limits what the consumer's service does at once.</param>
    private sealed record Route(Type Consumer, SemaphoreSlim Slots);
}
