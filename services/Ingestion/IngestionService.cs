using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Ingestion;

/// <summary>Reads a study's files.</summary>
internal static class IngestionService
{
    public static Service Definition { get; } = new("ingestion", [Service.Consumer<StepConsumer<IngestStudy>>()]);
}
