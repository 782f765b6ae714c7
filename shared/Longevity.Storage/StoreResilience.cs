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
        var passing = new PredicateBuilder().Handle<StoreUnavailableException>().Handle<TimeoutRejectedException>();
        pipeline = new ResiliencePipelineBuilder()
            .AddRetry(
                new()
                {
                    ShouldHandle = passing,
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
                    ShouldHandle = passing,
                    FailureRatio = 0.8,
                    MinimumThroughput = 10,
                    BreakDuration = TimeSpan.FromSeconds(2),
                }
            )
            .AddTimeout(timeout)
            .Build();
    }

    internal async Task<T> Call<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancel)
    {
        try
        {
            return await pipeline.ExecuteAsync(async token => await call(token), cancel);
        }
        catch (Exception error) when (error is TimeoutRejectedException or BrokenCircuitException)
        {
            throw new StoreUnavailableException(
                error.InnerException is StoreUnavailableException cause
                    ? cause.Message
                    : "The store does not answer in time.",
                error
            );
        }
    }
}
