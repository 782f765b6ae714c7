namespace Longevity.Fitting;

/// <summary>The Danish benchmark, and a company's mortality against it.</summary>
internal static class DanishFitting
{
    public static async Task<Basis> Fit(string name, BasisSpec spec, Step step, BasisFindings findings)
    {
        if (spec is CompanyBasisSpec company)
        {
            return Fit(
                company,
                (DanishBenchmark)await step.Load(Artifacts.Basis(company.Benchmark)),
                await step.Load(Artifacts.Population(company.Data.Population)),
                findings
            );
        }
        var benchmark = spec is BuiltBenchmarkSpec built
            ? await Build(name, built, step, findings)
            : (DanishBenchmark)await step.Load(Artifacts.Table(name));
        foreach (var (sex, curve) in benchmark.Curves)
        {
            findings.Add(
                sex,
                new() { Level = curve.Level.Index().ToDictionary(), Trend = curve.Trend.Index().ToDictionary() }
            );
        }
        return benchmark;
    }

    private static async Task<DanishBenchmark> Build(
        string name,
        BuiltBenchmarkSpec spec,
        Step step,
        BasisFindings findings
    )
    {
        var data = spec.Data(
            await step.Load(Artifacts.Population(spec.Population)),
            await step.Load(Artifacts.Population(spec.Sector))
        );
        await step.Save(Artifacts.BenchmarkData(name), data);
        foreach (var (sex, insured) in data.Select(pair => (pair.Key, pair.Value.Insured)))
        {
            if (
                Enumerable
                    .Range(40, 50)
                    .Count(age => insured.Years.Each().Any(year => insured.DeathRate(age, year) == 0))
                is > 0
                    and var empty
            )
            {
                findings.Warn(
                    $"The sector has years with no {sex.Name()} deaths at {Wording.Count(empty, "age")} "
                        + "from 40 to 89. The method takes their rate as 0.0000001, which distorts the level. "
                        + "It needs a larger sector."
                );
            }
        }

        return new(
            data.ToDictionary(pair => pair.Key, pair => spec.Place.Blame(pair.Value.Build, pair.Key)),
            data.Values.First().Insured.Years.Last
        );
    }

    private static DanishCompany Fit(
        CompanyBasisSpec spec,
        DanishBenchmark benchmark,
        Population population,
        BasisFindings findings
    )
    {
        var company = spec.Place.Blame(() =>
            DanishCompany.Fit(
                benchmark,
                spec.Data.SexesIn(population).ToDictionary(sex => sex, sex => spec.Data.Slice(population, sex)),
                spec.WithTests
            )
        );
        var years = spec.Data.YearsIn(population);
        foreach (var (sex, fit) in company.Fits)
        {
            findings.Add(
                sex,
                new()
                {
                    Converged = true,
                    Betas = fit.Betas,
                    FullBetas = fit.FullBetas,
                    Tests = fit.Tests,
                    ExpectedDeaths = company.Expected(sex, years).Sum(),
                    ObservedDeaths = company.Deaths(sex, years).Sum(),
                }
            );
        }

        return company;
    }
}
