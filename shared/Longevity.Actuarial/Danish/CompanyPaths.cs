using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Danish;

/// <summary>A company's rates: the same on every path, and estimated again for the one-year view.</summary>
internal sealed class CompanyPaths(DanishCompany company, RateWindow window) : PathGenerator
{
    private readonly Scenario scenario = Scenario.Blank(company.Domain, window);
    private readonly Scenario intensities = new(company.Domain.Sexes, sex => Intensities(company, sex, window));
    private readonly Dictionary<Sex, MovedWindow> moved = company.Data.Keys.ToDictionary(
        sex => sex,
        sex => Move(company, sex)
    );

    public override bool CanRefit => true;

    protected override Scenario MakeCentral()
    {
        foreach (var (sex, fit) in company.Fits)
            Fill(sex, fit.Betas);
        return scenario;
    }

    protected override Scenario? MakePath(PathSeed seed) => MakeCentral();

    // Jarner and Møller, section 6.2.
    protected override Scenario? MakeNextYear(PathSeed seed)
    {
        foreach (var (sex, next) in moved)
        {
            var random = seed.Stream("next year's deaths", (int)sex);
            var deaths = new double[next.KeptDeaths.Length];
            for (var age = 0; age < deaths.Length; age++)
                deaths[age] = next.KeptDeaths[age] + random.Poisson(next.NewYearsMean[age]);
            if (CompanyRegression.Fit(deaths, next.Expected, company.WithTests) is not { } fit)
                return null;
            Fill(sex, fit.Betas);
        }

        return scenario;
    }

    private static AgeYearGrid Intensities(DanishCompany company, Sex sex, RateWindow window)
    {
        var benchmark = company.Benchmark;
        return AgeYearGrid.Of(company.Domain.Ages, window.Years, (age, year) =>
            benchmark.Curves[sex].Intensity(age, year - benchmark.Year)
        );
    }

    private static MovedWindow Move(DanishCompany company, Sex sex)
    {
        var kept = company.Years with { First = company.Years.First + 1 };
        var newYear = company.Years.Last + 1;
        var onBenchmark = company.Expected(sex, new(newYear, newYear));
        var mean = onBenchmark.Select((deaths, age) => deaths * CompanyRegression.Ratio(company.Fits[sex].Betas, age));
        return new(company.Deaths(sex, kept), company.Expected(sex, kept with { Last = newYear }), [.. mean]);
    }

    private void Fill(Sex sex, double[] betas)
    {
        var ratios = Enumerable
            .Range(0, DanishBenchmark.MaxAge)
            .Select(age => CompanyRegression.Ratio(betas, age))
            .ToArray();
        for (var year = window.Years.First; year <= window.Years.Last; year++)
        {
            var from = Math.Min(window.YoungestIn(year), ratios.Length);
            var rates = scenario[sex].InYear(year)[from..^1];
            TensorPrimitives.Multiply(intensities[sex].InYear(year)[from..^1], ratios.AsSpan(from), rates);
            QFromM.Exponential.ToQ(rates);
        }
    }

    /// <summary>By age, the window after its first year drops out and a new one comes in.</summary>
    /// <param name="Expected">On the benchmark, in all of its years.</param>
    private sealed record MovedWindow(double[] KeptDeaths, double[] Expected, double[] NewYearsMean);
}
