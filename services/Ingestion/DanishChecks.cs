using Longevity.Formats.Inputs;

namespace Longevity.Ingestion;

/// <summary>Checks the Danish benchmark and company bases against their data.</summary>
internal static class DanishChecks
{
    public static BasisDomain? Domain(string name, BasisSpec spec, StudyInputs inputs) =>
        spec switch
        {
            PublishedBenchmarkSpec published => BenchmarkReader.Read(published, inputs.Open, inputs.Problems)
                is { } benchmark
                ? (inputs.Tables[name] = benchmark).Domain
                : null,
            BuiltBenchmarkSpec built => Domain(built, inputs),
            _ => Domain((CompanyBasisSpec)spec, inputs),
        };

    private static BasisDomain? Domain(BuiltBenchmarkSpec spec, StudyInputs inputs)
    {
        if (
            !inputs.Populations.TryGetValue(spec.Population, out var nation)
            || !inputs.Populations.TryGetValue(spec.Sector, out var sector)
        )
        {
            return null;
        }
        var trendYears = spec.TrendYearsIn(nation);
        var levelYears = spec.LevelYearsIn(sector);
        foreach (
            var (key, years, name, population) in new[]
            {
                ("trend_years", trendYears, spec.Population, nation),
                ("level_years", levelYears, spec.Sector, sector),
                ("level_years", levelYears, spec.Population, nation),
            }
        )
        {
            if (!population.Years.Contains(years) || years.Count < 3)
            {
                inputs.Problems.Add(
                    spec.Place.Problem(
                        key,
                        $"population '{name}' has years {population.Years}, and the window is {years}. "
                            + "Choose at least 3 years within those."
                    )
                );
            }
        }

        foreach (var sex in sector.DefaultSexes.Where(sex => !nation.Has(sex)))
        {
            inputs.Problems.Add(
                spec.Place.Problem(
                    "population",
                    $"population '{spec.Population}' has no {sex.Name()} data, which the sector has. "
                        + "Use one that has both."
                )
            );
        }
        if (Math.Min(nation.Ages.Last, sector.Ages.Last) is < BenchmarkCurve.LastAge and var last)
        {
            inputs.Problems.Warnings.Add(
                $"{spec.Place.Path}: The data ends at age {last}, not {BenchmarkCurve.LastAge}. "
                    + "If that age is an open group, it makes the old-age curve too steep."
            );
        }
        return DanishBenchmark.DomainOf(sector.DefaultSexes, levelYears.Last);
    }

    private static BasisDomain? Domain(CompanyBasisSpec spec, StudyInputs inputs)
    {
        if (
            BasisChecks.Selected(spec.Data, spec.Place, inputs) is not { } company
            || inputs.DomainOf(spec.Benchmark) is not { } benchmark
        )
        {
            return null;
        }
        var sexes = spec.Data.SexesIn(company);
        return
            sexes
                .Select(sex => benchmark.Refusal(sex, 0, spec.Data.YearsIn(company).First))
                .FirstOrDefault(refusal => refusal is not null)
                is { } refused
            ? throw new InvalidInputException([spec.Place.Problem("benchmark", $"basis '{spec.Benchmark}' {refused}")])
            : benchmark with
            {
                Sexes = sexes,
            };
    }
}
