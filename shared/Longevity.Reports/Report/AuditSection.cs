using Longevity.Reports.Web;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Report;

/// <summary>What is needed to repeat the run.</summary>
internal static class AuditSection
{
    public static Html Of(StudyResults results) =>
        Html.Of(
            $"""
            {Parts.Note(
                $"Longevity {results.EngineVersion}, seed {results.Seed}. The same version, seed and files give the same figures."
            )}
            <div class="hashes">{Parts.Table(
                FigureTable.Of(
                    "Files",
                    ["File", "SHA-256"],
                    results.Inputs.Select(input => (Cell[])[input.Name, input.Sha256])
                )
            )}</div>
            {Parts.Table(
                FigureTable.Of("Settings, with the defaults that applied", ["Entry", "Settings"], Settings(results))
            )}
            """
        );

    private static IEnumerable<Cell[]> Settings(StudyResults results) =>
        from setting in results.Settings
        let split = setting.Key.LastIndexOf('.')
        group $"{setting.Key[(split + 1)..]}: {setting.Value}" by split < 0 ? "study" : setting.Key[..split] into entry
        select (Cell[])[entry.Key, string.Join(" · ", entry)];
}
