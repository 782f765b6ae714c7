namespace Longevity.Tests.Models;

public sealed class LimitingAgeTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("model: lee-carter, ages: 50-89", "closure: none", "'closure: kannisto'")]
    [InlineData("model: cbd, ages: 60-89", "closure: none", "end at age 90")]
    [InlineData("model: lee-carter, ages: 50-89, closure: coale-kisker", "max_age: 95", "Remove 'max_age'")]
    [InlineData("model: cbd, ages: 55-89, long_term_rate: 3%", "closure: none", "in 2013")]
    [InlineData("model: heligman-pollard, sexes: [female]", "max_age: 95", "Remove 'max_age'")]
    public async Task A_basis_that_ends_early_says_how_many_years_that_takes_off(string model, string end, string words)
    {
        var results = await Run(model, end);
        var loss = results.LifeExpectancies["whole"].Value - results.LifeExpectancies["short"].Value;
        var warning = Assert.Single(results.Warnings, text => text.Contains("nobody lives longer"));
        Near.Says(warning, $"{loss:0.0} years off female cohort life expectancy at 65", words);
    }

    [Fact]
    public async Task An_end_that_hardly_anyone_reaches_is_not_warned_of() =>
        Assert.DoesNotContain((await Run("model: lee-carter, ages: 50-95", "max_age: 110")).Warnings, text =>
            text.Contains("nobody lives longer")
        );

    [Fact]
    public async Task One_that_ends_too_young_to_be_closed_is_told_to_fit_older_ages() =>
        Assert.Contains((await Run("model: lee-carter, ages: 40-70", "closure: none")).Warnings, text =>
            text.Contains("nobody lives longer") && text.Contains("Fit data that reaches 90")
        );

    public void Dispose() => workspace.Dispose();

    private Task<Studies.Documents.StudyResults> Run(string model, string end)
    {
        File.Copy(Repository.PathOf("examples/denmark/denmark.csv"), workspace["p.csv"]);
        return workspace.Results(
            $$"""
            populations: { p: { file: p.csv } }
            bases:
              whole: { population: p, {{model}} }
              short: { population: p, {{model}}, {{end}} }
            life_expectancies:
              whole: { basis: whole, sex: female, age: 65, year: 2013 }
              short: { basis: short, sex: female, age: 65, year: 2013 }
            """
        );
    }
}
