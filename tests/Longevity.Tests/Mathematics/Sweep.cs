namespace Longevity.Tests.Mathematics;

/// <summary>Every model on every HMD population. 'make sweep' runs it, and docs/models.md gives its counts.</summary>
public class Sweep
{
    [Fact(Explicit = true)]
    public async Task Every_fit_converges_to_finite_rates_that_are_plausible_or_warned_of()
    {
        var fits = new List<(string Name, string Model, bool Converged, bool AtTen, bool AtFifty, bool Warned)>();
        foreach (var folder in Directory.GetDirectories(Repository.Outside("LONGEVITY_HMD", ".")).Order(StringComparer.Ordinal))
        {
            var results = await Cli.Results($$"""
                populations: { p: { deaths: '{{folder}}/Deaths_1x1.txt', exposures: '{{folder}}/Exposures_1x1.txt' } }
                bases: { {{string.Join(", ", FamilyTests.Names.Select(model => $"{model}: {{ model: {model}, population: p, ages: 55-89, years: 1970-2019, clip_cohorts: 3 }}"))}} }
                """);
            foreach (var (model, sex, fit) in results.Bases.SelectMany(basis => basis.Value, (basis, sex) => (basis.Key, sex.Key, sex.Value)))
            {
                // q at 65, 75 and 85 against 2019, and period life expectancy at 65.
                var (expectancy, rates) = (fit.LifeExpectancy!["period"].Central!, fit.Rates!.Values.Select(fan => fan.Central!).ToList());
                fits.Add((
                    $"{Path.GetFileName(folder)} {model} {sex}",
                    model,
                    fit.Converged == true && rates.TrueForAll(q => q.Values.All(rate => rate is > 0 and < 1)),
                    rates.TrueForAll(q => In(q, 2029) / In(q, 2019) is > 0.5 and < 2),
                    rates.TrueForAll(q => Math.Log(In(q, 2069) / In(q, 2019)) / 50 is > -0.05 and < 0.01) && In(expectancy, 2069) is > 12 and < 35,
                    results.Warnings.Any(warning => warning.StartsWith($"bases.{model}: The {sex} projection makes mortality", StringComparison.Ordinal))));
            }
        }

        var implausible = fits.Where(fit => !fit.AtFifty).CountBy(fit => fit.Model).Select(pair => $"{pair.Key} {pair.Value}");
        Console.WriteLine($"Of {fits.Count} fits, {fits.Count(fit => fit.Converged)} converged, {fits.Count(fit => fit.AtTen)} are plausible 10 years on, and {fits.Count(fit => fit.AtFifty)} 50 years on.");
        Console.WriteLine($"Implausible 50 years on: {string.Join(", ", implausible)}.");
        Assert.NotEmpty(fits);
        Assert.Empty(fits.Where(fit => !fit.Converged || !((fit.AtTen && fit.AtFifty) || fit.Warned)).Select(fit => fit.ToString()).ToList());

        static double In(Curve curve, int year) => curve.Values[year - curve.First] ?? double.NaN;
    }
}
