using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exports;

namespace Longevity.Studies.Checks;

/// <summary>How large an export will be, before it is made.</summary>
/// <param name="Rows">For cash flows, it counts each year until the youngest life reaches the end of the table.</param>
internal sealed record ExportSize(string File, int Paths, long Rows, long Bytes);

/// <summary>Checks each export against its basis, and all of them against the limit on their size.</summary>
internal sealed class ExportChecks(Study study, StudyInputs inputs)
{
    // Roughly what a row takes. The columns that are no figure hardly count in Parquet.
    private const int BytesInParquet = 9,
        BytesOfRateInCsv = 42,
        BytesInCsv = 27;

    /// <summary>Where an export differs from the study's own results.</summary>
    public static IEnumerable<Notice> Remarks(Study study, ExportSpec spec)
    {
        if (spec is { What: Exported.CashFlows, Valuation: { } fund } && study.Valuations[fund].RandomLifetimes)
        {
            yield return new(
                "cash-flows-without-lifetimes",
                "These cash flows are those expected on each path's rates. "
                    + "They leave out the lifetimes that the valuation draws, so "
                    + "they vary less than its results. An export of values with 'random_lifetimes: false' "
                    + "agrees with them.",
                "random_lifetimes"
            );
        }
        if (spec is { Paths: null, Stress: null } && study.Simulation is { Precision: not null, Paths: var paths })
        {
            yield return new(
                "export-before-precision",
                $"This export has the first {paths:N0} paths, and none that 'precision' adds. "
                    + "State its own 'paths' for another number.",
                "paths"
            );
        }
    }

    /// <summary>Why so many rows cannot be exported, with the remedy; null if they can.</summary>
    public static string? WhyTooLarge(long rows) =>
        rows > Limits.ExportedRows
            ? $"the exports come to {rows:N0} rows, and the limit is {Limits.ExportedRows:N0}. "
                + "Export fewer paths, ages or years."
            : null;

    /// <summary>Gives the size of each that has no problem.</summary>
    public Dictionary<string, ExportSize> Check()
    {
        var sizes = new Dictionary<string, ExportSize>();
        foreach (var (name, spec) in study.Exports)
        {
            if (
                !inputs.Domains.TryGetValue(study.BasisOf(spec), out var domain)
                || RowsPerPath(spec, domain) is not { } rowsPerPath
            )
            {
                continue;
            }
            var rows = (long)study.PathsOf(spec) * rowsPerPath;
            var bytesInRow =
                spec.Format == ExportFormat.Parquet ? BytesInParquet
                : spec.What == Exported.Rates ? BytesOfRateInCsv
                : BytesInCsv;
            sizes[name] = new(ExportResult.PathOf(name, spec.Format), study.PathsOf(spec), rows, rows * bytesInRow);
            inputs.Problems.Warn(spec.Place.Subject, Remarks(study, spec));
        }

        if (WhyTooLarge(sizes.Values.Sum(size => size.Rows)) is { } message)
        {
            inputs.Problems.Add(
                study.Exports[sizes.MaxBy(size => size.Value.Rows).Key].Place.Problem("paths", message, "ages", "years")
            );
        }

        return sizes;
    }

    // Null if the export, or something that it needs, has a problem.
    private int? RowsPerPath(ExportSpec spec, BasisDomain domain)
    {
        if (spec.What == Exported.Values)
            return 1;
        if (spec.What == Exported.CashFlows)
        {
            return inputs.Funds.TryGetValue(spec.Valuation ?? "", out var fund)
                ? domain.OldestAge - fund.File.Summary.Ages.First + 1
                : null;
        }
        var sexes = spec.Sexes ?? domain.Sexes;
        var refusal = sexes
            .SelectMany(
                sex => new[] { spec.Ages.First, spec.Ages.Last },
                (sex, age) => domain.Refusal(sex, age, spec.Years.First)
            )
            .FirstOrDefault(reason => reason is not null);
        if (refusal is null)
            return sexes.Count * spec.Ages.Count * spec.Years.Count;
        inputs.Problems.Add(spec.Place.Problem(null, $"basis '{spec.Basis}' {refusal}", "sexes", "ages", "years"));
        return null;
    }
}
