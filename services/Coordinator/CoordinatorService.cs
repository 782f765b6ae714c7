using Longevity.Contracts;
using Longevity.Hosting;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Coordinator;

internal static class CoordinatorService
{
    public static Service Definition { get; } =
        new("coordinator", [typeof(RunEventsConsumer)])
        {
            Register = services => services.AddSingleton<RunCoordinator>().AddSingleton<ShardCapacity>(),
            RegisterOnServer = (services, _) => services.AddHostedService<Sweeper>(),
        };
}

internal sealed class RunEventsConsumer(RunCoordinator coordinator, ShardCapacity shards)
    : IConsumer<RunStarted>,
        IConsumer<StepCompleted>
{
    public Task Consume(ConsumeContext<RunStarted> context) =>
        coordinator.Advance(context.Message.RunId, context.CancellationToken);

    public Task Consume(ConsumeContext<StepCompleted> context)
    {
        if (StepCommand.StageOf(context.Message.StepId) == StepCommand.Simulate)
            shards.Heard(context.Message.Worker, context.Message.Slots);
        return coordinator.Advance(context.Message.RunId, context.CancellationToken);
    }
}
