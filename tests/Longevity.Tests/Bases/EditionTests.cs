using Longevity.Actuarial;
using Longevity.Actuarial.Numerics;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Kinds.AgePeriodCohort;

namespace Longevity.Tests.Bases;

public sealed class EditionTests : IDisposable
{
    private const string Start = "populations: { p: { file: denmark.csv } }\nbases:";
    private const string Recommended = "model: recommended, population: p";
    private const string Fund = "valuations: { v: { members: plain.csv, date: 2013-01-01, interest: 2%, bases: [b] } }";
    private readonly Workspace workspace = new();

    [Fact]
    public async Task With_no_edition_the_first_stays_and_a_warning_gives_the_figure_on_the_second()
    {
        var unstated = await workspace.Results($"{Start} {{ b: {{ {Recommended} }} }}\n{Fund}");
        var first = await BestEstimate($"{Recommended}, edition: 1");
        var second = await BestEstimate($"{Recommended}, edition: 2");

        Assert.Equal(first, unstated.Valuations["v"].Bases["b"].BestEstimate);
        var warning = Assert.Single(unstated.Warnings, one => one.Contains("No edition"));
        Near.Says(warning, "'edition: 2'", $"would be {Figures.Money(second)}");
    }

    [Fact]
    public async Task The_second_edition_is_its_recipe_and_its_sensitivity_is_that_recipe_at_another_rate()
    {
        var own = await workspace.Results($"{Start} {{ b: {{ {Recommended}, edition: 2 }} }}\n{Fund}");
        var recipe = string.Join(
            ", ",
            ((ModelResult)own.Bases["b"]["male"]).Recipe!.Select(key => $"{key.Key}: {key.Value}")
        );
        var fund = own.Valuations["v"].Bases["b"];

        Assert.Equal(fund.BestEstimate, await BestEstimate(recipe));
        Near.Relative(
            await BestEstimate(recipe.Replace("rate: 1.9%", "rate: 2.4%")),
            fund.Sensitivities!.LongRunRate!.Up,
            1e-12
        );
    }

    [Theory]
    [InlineData(1, "sexes: [female]")]
    [InlineData(1, "years: 1993-2012")]
    [InlineData(0.06, "years: 1993-2012")]
    public async Task One_sex_twenty_years_and_a_country_of_a_third_of_a_million_agree_with_the_whole(
        double size,
        string keys
    )
    {
        WriteCountry(size);
        var results = await workspace.Results(
            $$"""
            populations: { p: { file: denmark.csv }, small: { file: small.csv } }
            bases:
              whole: { {{Recommended}}, edition: 2 }
              part: { model: recommended, edition: 2, population: {{(size < 1 ? "small" : "p")}}, {{keys}} }
            """
        );
        var whole = results.Bases["whole"]["female"].Outlook!;
        var part = results.Bases["part"]["female"].Outlook!;
        Assert.Equal(whole.Expectancy, part.Expectancy, 1.0);
        Assert.InRange(part.Gain, 1.0, 2.8);
        Assert.Equal(size < 1, results.Warnings.Any(warning => warning.Contains("chance alone moves")));
    }

    [Theory]
    [InlineData("population: p, years: 2005-2012", "needs 10 years of data")]
    [InlineData("population: p, ages: 50-80", "every single age from 70 to 89")]
    [InlineData("population: small", "needs 250 deaths a year")]
    public async Task Too_little_data_is_refused_with_what_is_needed(string keys, string need)
    {
        WriteCountry(0.005);
        var message = await workspace.Refusal(
            $$"""
            populations: { p: { file: denmark.csv }, small: { file: small.csv } }
            bases: { b: { model: recommended, edition: 2, {{keys}} } }
            """
        );
        Assert.Contains(need, message);
    }

    public void Dispose() => workspace.Dispose();

    private async Task<double> BestEstimate(string keys)
    {
        var results = await workspace.Results($"{Start} {{ b: {{ {keys} }} }}\n{Fund}");
        Assert.DoesNotContain(results.Warnings, one => one.Contains("No edition"));
        return results.Valuations["v"].Bases["b"].BestEstimate;
    }

    // A synthetic country with Denmark's rates, and this share of its people.
    private void WriteCountry(double size)
    {
        var random = new RandomNumbers(3);
        var rows =
            from sex in new[] { Sex.Female, Sex.Male }
            let data = Given.Denmark.Of(sex)
            from year in data.Years.Each()
            from age in new AgeRange(50, 95).Each()
            select $"{year},{age},{sex.Name()},{random.Poisson(size * data.Deaths[age, year])},{size * data.Exposure[age, year]}";
        workspace.Write("small.csv", string.Join('\n', rows.Prepend("year,age,sex,deaths,exposure")));
    }
}
