using Longevity.Hosting;

namespace Longevity.Cli;

internal static class AllServices
{
    public static IReadOnlyList<Service> List { get; } =
    [
        Ingestion.IngestionService.Definition,
        Fitting.FittingService.Definition,
        Simulation.SimulationService.Definition,
        Valuation.ValuationService.Definition,
        Stress.StressService.Definition,
        Reporting.ReportingService.Definition,
        Coordinator.CoordinatorService.Definition,
    ];
}
