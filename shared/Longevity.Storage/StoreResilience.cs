using System.Diagnostics;
using Polly;
using Polly.CircuitBreaker;
using Polly.Timeout;

namespace Longevity.Storage;

/// <summary>
/// Puts a time-out, retries and a circuit breaker round each database call. Every call is safe to repeat.
/// </summary>
public sealed class StoreResilience
{
    private readonly ResiliencePipeline pipeline;

    /// <param name="timeout">For one try at one call. Large items are moved in several calls.</param>
    public StoreResilience(TimeSpan timeout, Action? onRetry = null)
    {
        Timeout = timeout;
        var refused = new PredicateBuilder().Handle<StoreUnavailableException>(error => !error.IsFull);
        var refusedOrSilent = new PredicateBuilder()
            .Handle<StoreUnavailableException>(error => !error.IsFull)
            .Handle<TimeoutRejectedException>();

        // A call that has used up its whole time-out is not tried again here: its caller has waited long enough.
        pipeline = new ResiliencePipelineBuilder()
            .AddRetry(
                new()
                {
                    ShouldHandle = refused,
                    MaxRetryAttempts = 3,
                    Delay = TimeSpan.FromMilliseconds(200),
                    BackoffType = DelayBackoffType.Exponential,
                    UseJitter = true,
                    OnRetry = _ =>
                    {
                        onRetry?.Invoke();
                        return default;
                    },
                }
            )
            .AddCircuitBreaker(
                new()
                {
                    ShouldHandle = refusedOrSilent,
                    FailureRatio = 0.8,

                    // The four tries of one call must be enough, or an idle server would never pause.
                    MinimumThroughput = 4,
                    SamplingDuration = TimeSpan.FromTicks(Math.Max(timeout.Ticks / 2, TimeSpan.TicksPerSecond * 5)),
                    BreakDuration = TimeSpan.FromSeconds(2),
                }
            )
            .AddTimeout(timeout)
            .Build();
    }

    /// <summary>Told of each call that failed for good, with the store's address and the cause.</summary>
    public Action<string>? OnUnavailable { get; init; }

    internal TimeSpan Timeout { get; }

    internal async Task<T> Call<T>(string store, Func<CancellationToken, Task<T>> call, CancellationToken cancel)
    {
        try
        {
            // With no result of its own, the pipeline is compiled once, and not again for each T.
            Task<T>? attempt = null;
            await pipeline.ExecuteAsync(token => new ValueTask(attempt = call(token)), cancel);
            return await (attempt ?? throw new UnreachableException());
        }
        catch (Exception error)
            when (error is StoreUnavailableException or TimeoutRejectedException or BrokenCircuitException)
        {
            var message = (
                error as StoreUnavailableException ?? error.InnerException as StoreUnavailableException
            )?.Message
                ?? $"{store} does not answer within {Timeout.TotalSeconds:0.#} s.";
            OnUnavailable?.Invoke(message);
            throw new StoreUnavailableException(message, error)
            {
                IsFull = error is StoreUnavailableException { IsFull: true },
            };
        }
    }
}
