using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Danish;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Kinds.DanishBenchmarks;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.DanishCompanies;

/// <summary>A company's mortality against a benchmark.</summary>
internal sealed record CompanyBasisSpec(Place Place, string Benchmark, DataSelection Data, bool WithTests)
    : BasisSpec(Place, "danish-company")
{
    public override Lineage Lineage => new() { Source = Benchmark };

    public override PathTraits Paths =>
        new()
        {
            RefitsASecond = 5_000,
            OneYearCaveat =
                "Its one-year value-at-risk is only the risk in the company's own estimate, with the benchmark held "
                + "fixed, and can be zero where the tests keep the benchmark. A Danish stress adds the benchmark's risk.",
        };

    public override DataUse Reads => new() { Populations = [Data.Population], Selection = Data };

    public override int NextYear(BasisDomain domain, IReadOnlyDictionary<string, Population> populations) =>
        Data.YearsIn(populations[Data.Population]).Last + 1;

    public override IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, BasisSpec> bases)
    {
        if (bases[Benchmark] is not { Model: BenchmarkKind.Model, Convergence: null })
        {
            yield return Place.Problem(
                "benchmark",
                $"basis '{Benchmark}' is not a danish-benchmark as published or built. Name one that is, "
                    + "with no 'long_term_rate'.",
                "long_term_rate"
            );
        }
        if ((Deviations ?? bases[Benchmark].Deviations) is not null)
        {
            yield return Place.Problem(
                Deviations is null ? "benchmark" : "deviations",
                "neither a company nor its benchmark can have 'deviations'. For a run-off distribution, "
                    + "give them to a 'model: table' that reads the company's exported table.",
                "model"
            );
        }
    }

    public override CheckedBasis? Check(CheckInputs inputs)
    {
        var company = inputs.Populations[Data.Population];
        Data.Require(company, Place);
        if (inputs.DomainOf(Benchmark) is not { } benchmark)
            return null;
        var sexes = Data.SexesIn(company);
        foreach (var sex in sexes)
        {
            if (benchmark.Refusal(sex, 0, Data.YearsIn(company).First) is { } refusal)
                throw Place.Refusal("benchmark", $"basis '{Benchmark}' {refusal}");
        }

        return new(benchmark with { Sexes = sexes });
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        var data = Data.SexesIn(population).ToDictionary(sex => sex, sex => Data.Slice(population, sex));
        var benchmark = inputs.Bases[Benchmark];
        var company = Place.Blame(() => DanishCompany.Fit((DanishBenchmark)benchmark.Core, data, WithTests));
        var years = Data.YearsIn(population);

        // Its trend is the benchmark's, and so is the end of its history.
        return new(company.WithHistoryUntil(benchmark.Domain.History.LastYear)) { Describe = Describe };

        CompanyResult Describe(Sex sex) =>
            new()
            {
                Betas = company.Fits[sex].Betas,
                FullBetas = company.Fits[sex].FullBetas,
                Tests = company.Fits[sex].Tests,
                ExpectedDeaths = company.Expected(sex, years).Sum(),
                ObservedDeaths = company.Deaths(sex, years).Sum(),
            };
    }

    internal static BasisSpec Read(Section section) =>
        new CompanyBasisSpec(
            section.Place,
            section.Required("benchmark", Scalars.NameIn("bases"), "A basis of the model danish-benchmark."),
            DataSelection.Read(section, defaultAges: new(0, Lifetime.OldestAge), defaultYears: 5),
            section.Get(
                "tests",
                Scalars.Boolean,
                "true",
                "Whether the likelihood-ratio tests decide which betas are kept."
            )
        );
}
