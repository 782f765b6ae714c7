namespace Longevity.Tests.Bases;

/// <summary>The checks of the far future, on a Gompertz table whose every q falls at one rate.</summary>
public sealed class OutlookTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData(0, "has no future improvement")]
    [InlineData(0.002, "who are 65 in 2041 gain 0.3 years")]
    [InlineData(0.012)]
    [InlineData(0.03, "Official projections give a gain of 1.3 to 2.4 years", "Mortality at 95 improves by 3.")]
    public async Task The_gain_at_65_is_the_plain_sum_and_is_warned_of_outside_what_has_been_seen(
        double improvement,
        params string[] warnings
    )
    {
        workspace.Write(
            "t.csv",
            "age,q\n" + string.Concat(Enumerable.Range(50, 61).Select(age => $"{age},{Q(age):R}\n"))
        );
        var results = await workspace.Results(
            $"bases: {{ b: {{ model: table, file: t.csv, year: 2020, improvement: {100 * improvement}% }} }}"
        );

        var outlook = results.Bases["b"].Values.First().Outlook!;
        Assert.Equal(Expectancy(2041) - Expectancy(2021), outlook.Gain, 1e-9);
        Assert.Equal(warnings.Length, results.Warnings.Count);
        Near.Says(string.Join('\n', results.Warnings), warnings);

        double Expectancy(int year)
        {
            var (alive, years) = (1.0, 0.5);
            for (var age = 65; age < 110; age++)
            {
                alive *= 1 - (Q(age) * Math.Pow(1 - improvement, year + age - 65 - 2020));
                years += alive;
            }

            return years;
        }
    }

    public void Dispose() => workspace.Dispose();

    private static double Q(int age) => age == 110 ? 1 : 1 - Math.Exp(-2e-5 * Math.Exp(0.098 * age));
}
