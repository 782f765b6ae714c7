using Longevity.Contracts;
using MassTransit;

namespace Longevity.Hosting;

/// <summary>
/// A consumer that does one kind of step. <see cref="StepRunner"/> sees to duplicates, cancellation, retries and
/// failure.
/// </summary>
internal abstract class StepConsumer<TCommand>(StepRunner runner) : IConsumer<TCommand>, IDirectConsumer
    where TCommand : StepCommand
{
    public Task Consume(ConsumeContext<TCommand> context) =>
        runner.Run(context, context.Message, step => Do(context.Message, step));

    public Task Handle(object message, CancellationToken cancel) =>
        runner.Run((TCommand)message, step => Do((TCommand)message, step), cancel);

    protected abstract Task Do(TCommand command, Step step);
}
