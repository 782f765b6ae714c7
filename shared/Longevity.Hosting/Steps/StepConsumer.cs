using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Engine.Running;
using MassTransit;

namespace Longevity.Hosting;

/// <summary>
/// Hands one kind of step to the engine. <see cref="StepRunner"/> sees to duplicates, cancellation, retries, failure
/// and storing the output.
/// </summary>
internal class StepConsumer<TCommand>(StepRunner runner) : IConsumer<TCommand>, IDirectConsumer
    where TCommand : StepCommand
{
    public Task Consume(ConsumeContext<TCommand> context) =>
        runner.Run(context, context.Message, data => Do(context.Message, data));

    public Task Handle(object message, CancellationToken cancel) =>
        runner.Run((TCommand)message, data => Do((TCommand)message, data), cancel);

    protected virtual Task<StepOutput> Do(TCommand command, StoredRunData data) =>
        Task.FromResult(Steps.Do(command, data.Inputs, data.Keep));
}
