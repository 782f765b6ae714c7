using Longevity.Actuarial.Danish;

namespace Longevity.Tests.Danish;

/// <summary>The tables are Jarner and Møller's.</summary>
public sealed class DanishTests
{
    [Fact]
    public void The_Poisson_stress_is_table_2() =>
        Assert.Equal(
            [52.0, 16.4, 5.2, 1.6, 0.5],
            new double[] { 5, 50, 500, 5_000, 50_000 }.Select(deaths => Math.Round(100 * PoissonStress.Of(deaths), 1))
        );

    [Theory]
    [InlineData(5, new[] { 13, 28, 45, 64, 67, 54, 43, 34 })]
    [InlineData(50, new[] { 0, 1, 10, 41, 46, 17, 5, 1 })]
    [InlineData(500, new[] { 0, 0, 0, 2, 3, 0, 0, 0 })]
    public void The_chance_that_observed_deaths_mislead_is_table_6(double deaths, int[] percentages)
    {
        double[] levels = [0.6, 0.7, 0.8, 0.9, 1.1, 1.2, 1.3, 1.4];
        Assert.Equal(
            percentages,
            levels.Select(level => (int)Math.Round(100 * PoissonStress.ChanceThatObservedIsWorse(deaths, level)))
        );
    }

    [Fact]
    public void The_refinements_agree_when_deaths_are_as_expected_and_follow_the_year_that_drops_out()
    {
        double[] expected = [100, 100, 100, 100, 100, 100];
        Assert.All(Enum.GetValues<PoissonMethod>(), method =>
            Assert.Equal(0.052, new DeathRecord([100, 100, 100, 100, 100], expected).Stress(method), 1e-12)
        );

        // Losing a heavy year lowers the estimate: 1 − (360 + 100 − 26) / 500.
        var heavyFirstYear = new DeathRecord([140, 90, 90, 90, 90], expected);
        Near.Each(
            [0.132, 0.132],
            [heavyFirstYear.Stress(PoissonMethod.Conditional), heavyFirstYear.Stress(PoissonMethod.ConditionalLevel)],
            1e-12
        );
        Assert.Equal(0.104, new DeathRecord([25, 25, 25, 25, 25], expected).Stress(PoissonMethod.Observed), 1e-12);
    }

    [Theory]
    [InlineData(0, 0, 0, "+")]
    [InlineData(0.2, -0.2, -0.3, "--")]
    [InlineData(0.2, -0.3, 0, "-+-")]
    [InlineData(-0.4, 0, 0, "-++-")]
    public void The_tests_stop_at_the_model_that_made_the_deaths(
        double first,
        double second,
        double third,
        string decisions
    )
    {
        var fit = Fit([first, second, third], 100);
        Assert.Equal(decisions, Decisions(fit));
        Near.Each([first, second, third], fit.Betas, 1e-8);
    }

    [Fact]
    public void Acceptance_at_the_last_step_returns_to_the_benchmark()
    {
        // Each β is too weak alone, though together they reject the benchmark.
        var search =
            from a in Enumerable.Range(-8, 17)
            from b in Enumerable.Range(-8, 17)
            from c in Enumerable.Range(0, 9)
            select Fit([a * 0.02, b * 0.02, c * 0.01], 100);
        var fit = search.First(one => Decisions(one) == "-+++");
        Assert.Equal([0, 0, 0], fit.Betas);
        Assert.Equal(fit.Tests[0].Statistic, fit.Tests.Skip(1).Sum(test => test.Statistic), 1e-8);
        Assert.Equal([3, 1, 1, 1], fit.Tests.Select(test => test.DegreesOfFreedom));
    }

    [Fact]
    public void The_first_statistic_is_the_deviance_of_the_benchmark_where_the_full_model_is_exact()
    {
        double[] betas = [0.2, -0.2, -0.3];
        var deviance = Enumerable
            .Range(0, 101)
            .Select(age => 100 * CompanyRegression.Ratio(betas, age))
            .Sum(deaths => 2 * ((deaths * Math.Log(deaths / 100)) - deaths + 100));
        Assert.Equal(deviance, Fit(betas, 100).Tests[0].Statistic, 1e-7);
    }

    [Fact]
    public void Calibration_finds_a_known_stress()
    {
        var calibration = new StressCalibration(
            new(
                [.. Enumerable.Range(0, 111).Select(age => 2e-5 * Math.Pow(1.1, age))],
                [.. Enumerable.Repeat(0.02, 111)]
            )
        );
        Assert.Equal((0.045, 0.11), calibration.Search(calibration.Increase(0.045, 0.11)));
    }

    private static CompanyFit Fit(double[] betas, double expected) =>
        CompanyRegression.Fit(
            [.. Enumerable.Range(0, 101).Select(age => expected * CompanyRegression.Ratio(betas, age))],
            [.. Enumerable.Repeat(expected, 101)],
            withTests: true
        )!;

    private static string Decisions(CompanyFit fit) =>
        string.Concat(fit.Tests.Select(test => test.Accepted ? '+' : '-'));
}
