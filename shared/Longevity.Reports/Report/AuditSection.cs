using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Report;

/// <summary>What is needed to repeat the run.</summary>
internal static class AuditSection
{
    public static Together Of(StudyResults results) =>
        Together.Of(
            new Remark(
                $"Longevity {results.EngineVersion}, seed {results.Seed}. "
                    + "The same version, seed and files give the same figures."
            ),
            FigureTable.Of("Settings, with the defaults that applied", ["Entry", "Settings"], Settings(results)),
            FigureTable.Of("Files", ["File", "SHA-256"], results.Inputs.Select(one => (Cell[])[one.Name, one.Sha256]))
        );

    private static IEnumerable<Cell[]> Settings(StudyResults results) =>
        from setting in results.Settings
        let split = setting.Key.LastIndexOf('.')
        group $"{setting.Key[(split + 1)..]}: {setting.Value}" by split < 0 ? "study" : setting.Key[..split] into entry
        select (Cell[])[entry.Key, string.Join(" · ", entry)];
}
