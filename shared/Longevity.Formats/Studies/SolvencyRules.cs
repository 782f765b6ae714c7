namespace Longevity.Formats.Studies;

/// <summary>The stresses, calibrations and Danish bases must name entries of the right kind.</summary>
internal static class SolvencyRules
{
    public static IEnumerable<Problem> Check(Study study)
    {
        foreach (var company in study.Bases.Values.OfType<CompanyBasisSpec>())
        {
            if (
                study.Bases[company.Benchmark]
                is not ((PublishedBenchmarkSpec or BuiltBenchmarkSpec) and { Convergence: null })
            )
            {
                yield return company.Place.Problem(
                    "benchmark",
                    $"basis '{company.Benchmark}' is not a danish-benchmark as published or built. "
                        + "Name one that is, with no 'long_term_rate'."
                );
            }
        }

        foreach (
            var calibration in study.Calibrations.Values.Where(one =>
                study.Bases[one.Benchmark] is not BuiltBenchmarkSpec
            )
        )
        {
            yield return calibration.Place.Problem(
                "benchmark",
                $"basis '{calibration.Benchmark}' is not built from data. "
                    + "Name a danish-benchmark with 'population' and 'sector'."
            );
        }
        foreach (var stress in study.Stresses.Values.OfType<DanishStressSpec>())
        {
            if (stress.Company is { } name && study.Bases[name] is not CompanyBasisSpec { Convergence: null })
            {
                yield return stress.Place.Problem(
                    "company",
                    $"basis '{name}' is not a danish-company. Name one that is, with no 'long_term_rate'."
                );
            }
        }

        foreach (
            var (_, _, measure) in study
                .Measures()
                .Where(one => one.Spec.Stresses.Any(name => study.Stresses[name] is LifeModuleSpec))
        )
        {
            yield return measure.Place.Problem(
                "stresses",
                "solvency2-life adds up amounts of capital, so it applies only to valuations. Name its parts here."
            );
        }
    }
}
