using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;

namespace Longevity.Tests.Release;

public class LibraryExample
{
    [Fact]
    public async Task The_example_gives_the_figures_of_a_study_on_the_same_data()
    {
        var ages = new AgeRange(40, 95);
        var years = new YearRange(1974, 2012);
        Func<int, int, double> deathsAt = (age, year) => Given.Denmark.Of(Sex.Male).Deaths[age, year],
            exposureAt = (age, year) => Given.Denmark.Of(Sex.Male).Exposure[age, year];

        // Manual: begin
        var men = new MortalityData(AgeYearGrid.Of(ages, years, deathsAt), AgeYearGrid.Of(ages, years, exposureAt));
        var population = new Population(new Dictionary<Sex, MortalityData> { [Sex.Male] = men });
        var basis = ModelBasis.Fit(MortalityModel.LeeCarter, population, ages, years);
        var annuity = new Annuity(new Life(Sex.Male, 65, 2013), YieldCurve.Flat(0.02)) { Frequency = 12 };
        var central = basis.Value(annuity);
        var high = basis.Simulate(annuity, paths: 10_000, seed: 1).Quantile(0.995);
        // Manual: end

        var results = await Cli.Results(
            $$"""
            simulation: { paths: 10000 }
            {{Cli.Denmark}}
            annuities: { a: { basis: lc, sex: male, age: 65, year: 2013, interest: 2%, frequency: 12 } }
            """
        );
        var run = results.Annuities["a"];
        Assert.Equal(run.Value, central, 1e-9);

        // Each has its own paths, so their difference has √2 times the error of one.
        Assert.Equal(run.Simulated!.Quantiles["0.995"], high, 3 * Math.Sqrt(2) * run.Simulated.StandardErrors["0.995"]);
    }

    [Fact]
    public void Terms_that_a_study_would_refuse_are_refused_here_too()
    {
        Assert.All([new Member(Sex.Male, 20, 1), new Member(Sex.Male, 70, 1) { Frequency = 5 }], member =>
            Assert.Throws<UnsuitableInputException>(() =>
                new Fund([member], new(2020, 1, 1), YieldCurve.Flat(0)).LiabilityOn(Given.LeeCarter)
            )
        );
        Assert.Throws<UnsuitableInputException>(() =>
            Given.LeeCarter.Value(new Annuity(new(Sex.Male, 65, 2020), YieldCurve.Flat(0)) { Frequency = 0 })
        );
    }

    [Fact]
    public void The_manual_shows_that_code()
    {
        var lines = File.ReadLines(Repository.PathOf("tests/Longevity.Tests/Release/LibraryExample.cs"))
            .Select(line => line.Trim())
            .ToList();
        var example = lines[(lines.IndexOf("// Manual: begin") + 1)..lines.IndexOf("// Manual: end")];
        Assert.Contains(
            $"```csharp\n{string.Join('\n', example)}\n```",
            File.ReadAllText(Repository.PathOf("docs/reference/library.md"))
        );
    }
}
