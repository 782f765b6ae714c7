using Longevity.Formats;
using Longevity.Studies.Results;

namespace Longevity.Tests.Models;

/// <summary>Every model on every HMD population. 'make sweep' runs it, and docs/methods/models.md gives its counts.</summary>
public class Sweep
{
    // With the default dynamics, these models' own equations can run away.
    private static readonly string[] MayRunAway = ["renshaw-haberman", "m6", "m7", "m8"];

    [Fact(Explicit = true)]
    public async Task Every_default_fit_converges_to_finite_rates_and_those_that_run_away_are_warned_of() =>
        Assert.All(await Fits("default settings", ""), fit =>
            Assert.True(fit.Converged && (fit.Plausible || (fit.Warned && MayRunAway.Contains(fit.Model))))
        );

    [Fact(Explicit = true)]
    public async Task With_a_long_term_rate_every_projection_is_plausible() =>
        Assert.All(await Fits("a long-term rate", "long_term_rate: 1.5%, convergence_years: 10"), fit =>
            Assert.True(fit.Converged && fit.Plausible)
        );

    [Theory(Explicit = true)]
    [InlineData("edition: 1, years: 1990-2019")]
    [InlineData("edition: 1")]
    [InlineData("edition: 2, years: 1990-2019")]
    [InlineData("edition: 2")]
    public async Task The_recommended_basis_is_plausible_everywhere_and_its_latest_edition_raises_no_doubt(
        string keys
    ) => Assert.All(await Fits($"the recommended basis and '{keys}'", keys, ["recommended"]), fit =>
        {
            Assert.True(fit is { Converged: true, Plausible: true, Warned: false }, fit.Population);
            Assert.False(fit.IsInDoubt && keys.Contains("edition: 2"), fit.Population);
        });

    private static Task<List<Outcome>> Fits(string title, string settings) =>
        Fits(title, $"ages: 55-89, years: 1970-2019, clip_cohorts: 3, {settings}", FamilyTests.Names);

    private static async Task<List<Outcome>> Fits(string title, string settings, IEnumerable<string> models)
    {
        var fits = new List<Outcome>();
        foreach (
            var folder in Directory
                .GetDirectories(Repository.Outside("LONGEVITY_HMD", "."))
                .Order(StringComparer.Ordinal)
        )
        {
            var results = await Cli.Results(
                $$"""
                populations: { p: { deaths: '{{folder}}/Deaths_1x1.txt', exposures: '{{folder}}/Exposures_1x1.txt' } }
                bases: { {{string.Join(
                    ", ",
                    models.Select(model =>
                        $"{model}: {{ model: {model}, population: p, {settings} }}"
                    )
                )}} }
                """
            );

            // Data after 2023 can show an excess that has stayed, as Norway's men's does in 2024. That is said of the data.
            var hasLaterData = results.Populations["p"].Years.Last > 2023;
            var doubts = (results.Diagnostics ?? []).Where(one =>
                one.Severity == Severity.Warning && !(hasLaterData && one.Code == "excess-has-not-passed")
            );
            foreach (
                var (model, sex, fit) in results.Bases.SelectMany(
                    basis => basis.Value,
                    (basis, sex) => (basis.Key, sex.Key, sex.Value)
                )
            )
            {
                // q at 65, 75 and 85 against 2019, and period life expectancy at 65.
                var expectancy = fit.LifeExpectancy!["period"].Central!;
                var rates = fit.Rates!.Values.Select(fan => fan.Central!).ToList();
                fits.Add(
                    new(
                        $"{Path.GetFileName(folder)} {sex}",
                        model,
                        rates.TrueForAll(q => q.Values.All(rate => rate is > 0 and < 1)),
                        rates.TrueForAll(q => In(q, 2029) / In(q, 2019) is > 0.5 and < 2),
                        rates.TrueForAll(q => Math.Log(In(q, 2069) / In(q, 2019)) / 50 is > -0.05 and < 0.01)
                            && In(expectancy, 2069) is > 12 and < 35,
                        results.Warnings.Any(warning =>
                            warning.StartsWith(
                                $"bases.{model}: The {sex} projection makes mortality",
                                StringComparison.Ordinal
                            )
                        ),
                        doubts.Any()
                    )
                );
            }
        }

        Console.WriteLine(
            $"With {title}, {fits.Count(fit => fit.Converged)} of {fits.Count} fits converged; "
                + $"{fits.Count(fit => fit.AtTen)} are plausible 10 years on, "
                + $"{fits.Count(fit => fit.AtFifty)} 50 years on and {fits.Count(fit => fit.Plausible)} at "
                + $"both. {fits.Count(fit => fit.Warned)} have a warning about their trend."
        );
        foreach (var model in fits.Where(fit => !fit.Plausible).GroupBy(fit => fit.Model))
        {
            Console.WriteLine(
                $"  Implausible for {model.Key} ({model.Count()}): "
                    + $"{string.Join(", ", model.Select(fit => fit.Population))}"
            );
        }
        Assert.NotEmpty(fits);
        return fits;

        static double In(Curve curve, int year) => curve.Values[year - curve.First] ?? double.NaN;
    }

    private sealed record Outcome(
        string Population,
        string Model,
        bool Converged,
        bool AtTen,
        bool AtFifty,
        bool Warned,
        bool IsInDoubt
    )
    {
        public bool Plausible => AtTen && AtFifty;
    }
}
