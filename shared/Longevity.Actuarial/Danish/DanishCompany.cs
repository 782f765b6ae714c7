using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Danish;

/// <summary>A company's model mortality: the benchmark times exp(β₁r₁ + β₂r₂ + β₃r₃) at each whole age.</summary>
/// <param name="WithTests">Without them the full regression is used, significant or not.</param>
internal sealed record DanishCompany(
    DanishBenchmark Benchmark,
    IReadOnlyDictionary<Sex, MortalityData> Data,
    IReadOnlyDictionary<Sex, CompanyFit> Fits,
    bool WithTests
) : Basis
{
    private const int Ages = Lifetime.OldestAge + 1;

    public override BasisDomain Domain => DanishBenchmark.DomainOf([.. Data.Keys.Order()], Benchmark.Year);

    public override bool IsStochastic => false;

    private YearRange Years => Data.Values.First().Years;

    public static DanishCompany Fit(
        DanishBenchmark benchmark,
        IReadOnlyDictionary<Sex, MortalityData> data,
        bool withTests
    )
    {
        var company = new DanishCompany(benchmark, data, new Dictionary<Sex, CompanyFit>(), withTests);
        return company with
        {
            Fits = data.Keys.ToDictionary(
                sex => sex,
                sex =>
                    CompanyRegression.Fit(
                        company.Deaths(sex, company.Years),
                        company.Expected(sex, company.Years),
                        withTests
                    )
                    ?? throw new CalculationException(
                        $"The {sex.Name()} regression has no maximum: under 60, "
                            + "from 60 to 80 or from 80 to 100 there is exposure but no death. "
                            + "Set 'ages' to those that have deaths."
                    )
            ),
        };
    }

    /// <summary>Deaths by age from 0, in some years.</summary>
    public double[] Deaths(Sex sex, YearRange years) => ByAge(sex, years, (age, year) => Data[sex].Deaths[age, year]);

    /// <summary>Deaths that the benchmark expects. A year after the data has the last year's exposures.</summary>
    public double[] Expected(Sex sex, YearRange years) =>
        ByAge(sex, years, (age, year) =>
            Data[sex].Exposure[age, Math.Min(year, Years.Last)]
            * Benchmark.Curves[sex].Intensity(age, year - Benchmark.Year)
        );

    /// <summary>Both sexes' deaths and expected deaths, year by year.</summary>
    public DeathRecord Record() =>
        new(
            [.. Years.Each().Select(year => Data.Keys.Sum(sex => Deaths(sex, new(year, year)).Sum()))],
            [
                .. Years
                    .Each()
                    .Append(Years.Last + 1)
                    .Select(year => Data.Keys.Sum(sex => Expected(sex, new(year, year)).Sum())),
            ]
        );

    internal override PathGenerator Paths(RateWindow window) => new CompanyPaths(this, window);

    private double[] ByAge(Sex sex, YearRange years, Func<int, int, double> value) =>
        [
            .. Enumerable
                .Range(0, Ages)
                .Select(age =>
                    Data[sex].Ages.Contains(age)
                        ? years
                            .Each()
                            .Where(year => Data[sex].IsObserved(age, Math.Min(year, Years.Last)))
                            .Sum(year => value(age, year))
                        : 0
                ),
        ];

    private sealed class CompanyPaths(DanishCompany company, RateWindow window) : PathGenerator
    {
        private readonly Scenario scenario = Scenario.Blank(company.Domain, window);
        private readonly Scenario intensities = new(company.Domain.Sexes, sex =>
            AgeYearGrid.Of(company.Domain.Ages, window.Years, (age, year) =>
                company.Benchmark.Curves[sex].Intensity(age, year - company.Benchmark.Year)
            )
        );

        // The window after its first year drops out: the deaths that stay, all that are expected, and the new year's
        // mean.
        private readonly Dictionary<Sex, (double[] Deaths, double[] Expected, double[] Next)> moved =
            company.Data.Keys.ToDictionary(
                sex => sex,
                sex =>
                    (
                        company.Deaths(sex, company.Years with { First = company.Years.First + 1 }),
                        company.Expected(sex, new(company.Years.First + 1, company.Years.Last + 1)),
                        company
                            .Expected(sex, new(company.Years.Last + 1, company.Years.Last + 1))
                            .Select((mean, age) => mean * CompanyRegression.Ratio(company.Fits[sex].Betas, age))
                            .ToArray()
                    )
            );

        public override bool CanRefit => true;

        protected override Scenario MakeCentral()
        {
            foreach (var (sex, fit) in company.Fits)
                Fill(sex, fit.Betas);
            return scenario;
        }

        protected override Scenario? MakePath(PathSeed seed) => MakeCentral();

        // Section 6.2.
        protected override Scenario? MakeNextYear(PathSeed seed)
        {
            foreach (var (sex, (deaths, expected, next)) in moved)
            {
                var random = seed.Stream("next year's deaths", (int)sex);
                if (
                    CompanyRegression.Fit(
                        [.. deaths.Zip(next, (kept, mean) => kept + random.Poisson(mean))],
                        expected,
                        company.WithTests
                    )
                    is not { } fit
                )
                {
                    return null;
                }
                Fill(sex, fit.Betas);
            }

            return scenario;
        }

        private void Fill(Sex sex, double[] betas)
        {
            double[] ratios =
            [
                .. Enumerable.Range(0, DanishBenchmark.MaxAge).Select(age => CompanyRegression.Ratio(betas, age)),
            ];
            for (var year = window.Years.First; year <= window.Years.Last; year++)
            {
                var from = Math.Min(window.YoungestIn(year), ratios.Length);
                var rates = scenario[sex].InYear(year)[from..^1];
                TensorPrimitives.Multiply(intensities[sex].InYear(year)[from..^1], ratios.AsSpan(from), rates);
                QFromM.Exponential.ToQ(rates);
            }
        }
    }
}
