using Longevity.Contracts;
using MassTransit;

namespace Longevity.Hosting;

/// <summary>
/// A consumer that does one kind of step. <see cref="StepRunner"/> sees to duplicates, cancellation, retries and
/// failure.
/// </summary>
internal abstract class StepConsumer<TCommand>(StepRunner runner) : IConsumer<TCommand>
    where TCommand : StepCommand
{
    public Task Consume(ConsumeContext<TCommand> context) =>
        runner.Run(context, context.Message, step => Do(context.Message, step));

    protected abstract Task Do(TCommand command, Step step);
}
