using System.Text.RegularExpressions;

namespace Longevity.Tests.Industry;

/// <summary>The manual's studies, on public files where those are at hand.</summary>
public sealed partial class CountryTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("netherlands", "ag")]
    [InlineData("belgium", "ag")]
    [InlineData("united-states", "soa")]
    [InlineData("united-kingdom", "published")]
    [InlineData("denmark", "danish-fsa")]
    [InlineData("switzerland", "hmd-other")]
    [InlineData("france", "published")]
    [InlineData("germany", "")]
    public async Task Each_study_gives_a_plausible_life_expectancy_within_its_range(string country, string folder)
    {
        var study = File.ReadAllText(Repository.PathOf($"examples/countries/{country}.yaml"));
        var results = await workspace.Results(FileName().Replace(study, Locate).Replace("paths: 5000", "paths: 200"));
        Assert.NotEmpty(results.LifeExpectancies);
        foreach (var life in results.LifeExpectancies.Values)
        {
            Assert.InRange(life.Value, 19, 30);
            Assert.InRange(life.Value, life.Simulated!.Quantiles["0.25"], life.Simulated.Quantiles["0.75"]);
            Assert.InRange(life.Simulated.StandardDeviation, 0.2, 3);
        }

        string Locate(Match name) =>
            name.Value.Contains('/')
                ? Repository.Outside("LONGEVITY_HMD", name.Value)
                : Repository.Outside("LONGEVITY_TABLES", Path.Combine(folder, name.Value));
    }

    public void Dispose() => workspace.Dispose();

    [GeneratedRegex(@"(?<=: )[\w/-]+\.(txt|csv|xml|xlsx?)")]
    private static partial Regex FileName();
}
