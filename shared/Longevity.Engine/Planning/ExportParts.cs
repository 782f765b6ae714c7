using Longevity.Studies.Documents;
using Longevity.Studies.Exports;

namespace Longevity.Engine.Planning;

/// <summary>Divides an export's paths into parts that are quick to make and small enough to hold.</summary>
internal static class ExportParts
{
    // Writing a part as Parquet takes some hundreds of bytes for each of its rows.
    private const int MostRows = 150_000;

    // The plan is made before the files are read, so these stand for what they would say.
    private const int UsualSexes = 2,
        UsualYearsOfPayments = 100,
        CashFlowsASecond = 1_000;

    public static IEnumerable<(int First, int Count)> Of(Study study, ExportSpec export)
    {
        var basis = study.BasisOf(export);
        var (rowsPerPath, pace) = export.What switch
        {
            Exported.Rates => (
                (export.Sexes?.Count ?? UsualSexes) * export.Ages.Count * export.Years.Count,
                study.PathsASecond(basis)
            ),
            Exported.CashFlows => (UsualYearsOfPayments, Math.Min(study.PathsASecond(basis), CashFlowsASecond)),
            _ => (1, export.Stress is null ? study.PathsASecond(basis) : study.RefitsASecond(basis) ?? 1),
        };
        return Plan.Batches(study.PathsOf(export), Math.Clamp(MostRows / rowsPerPath, 1, pace));
    }
}
