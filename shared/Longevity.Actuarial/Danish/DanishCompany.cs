using Longevity.Actuarial.Bases;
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

    public YearRange Years => Data.Values.First().Years;

    public static DanishCompany Fit(
        DanishBenchmark benchmark,
        IReadOnlyDictionary<Sex, MortalityData> data,
        bool withTests
    )
    {
        var company = new DanishCompany(benchmark, data, new Dictionary<Sex, CompanyFit>(), withTests);
        return company with { Fits = data.Keys.ToDictionary(sex => sex, company.Regress) };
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
    public DeathRecord Record()
    {
        var observed = Years.Each().Select(year => InYear(Deaths, year));
        var expected = Years.Each().Append(Years.Last + 1).Select(year => InYear(Expected, year));
        return new([.. observed], [.. expected]);

        double InYear(Func<Sex, YearRange, double[]> byAge, int year) =>
            Data.Keys.Sum(sex => byAge(sex, new(year, year)).Sum());
    }

    internal override PathGenerator Paths(RateWindow window) => new CompanyPaths(this, window);

    private CompanyFit Regress(Sex sex) =>
        CompanyRegression.Fit(Deaths(sex, Years), Expected(sex, Years), WithTests)
        ?? throw new CalculationException(
            $"The {sex.Name()} regression has no maximum: under 60, "
                + "from 60 to 80 or from 80 to 100 there is exposure but no death. "
                + "Set 'ages' to those that have deaths."
        );

    private double[] ByAge(Sex sex, YearRange years, Func<int, int, double> value)
    {
        var data = Data[sex];
        var sums = new double[Ages];
        foreach (var age in data.Ages.Each().Where(age => age < Ages))
        {
            var observed = years.Each().Where(year => data.IsObserved(age, Math.Min(year, Years.Last)));
            sums[age] = observed.Sum(year => value(age, year));
        }

        return sums;
    }
}
