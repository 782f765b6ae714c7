using Longevity.Contracts;
using Longevity.Hosting;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Coordinator;

internal static class CoordinatorService
{
    public static Service Definition { get; } =
        new("coordinator", [Service.Consumer<RunEventsConsumer>()])
        {
            Register = services => services.AddSingleton<RunCoordinator>().AddSingleton<ShardCapacity>(),
            RegisterOnServer = (services, _) => services.AddHostedService<Sweeper>(),
        };
}

internal sealed class RunEventsConsumer(RunCoordinator coordinator, ShardCapacity shards)
    : IConsumer<RunStarted>,
        IConsumer<StepCompleted>,
        IDirectConsumer
{
    public Task Consume(ConsumeContext<RunStarted> context) => Handle(context.Message, context.CancellationToken);

    public Task Consume(ConsumeContext<StepCompleted> context) => Handle(context.Message, context.CancellationToken);

    public Task Handle(object message, CancellationToken cancel)
    {
        if (message is not StepCompleted step)
            return coordinator.Advance(((RunStarted)message).RunId, cancel);
        if (StepCommand.StageOf(step.StepId) == StepCommand.Simulate)
            shards.Heard(step.Worker, step.Slots);
        return coordinator.Advance(step.RunId, cancel);
    }
}
