using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Bases;

namespace Longevity.Tests.Bases;

/// <summary>
/// What follows an excess of 12% in 2020-2023, on synthetic deaths with no chance in them that fall by 2% a year.
/// </summary>
public class AftermathTests
{
    private const double Excess = 0.12;
    private const string Named = "excess: { years: 2020-2023 }";

    public static TheoryData<string> Models =>
        [
            $"model: lee-carter, {Named}",
            $"model: lee-carter, drift_half_life: 4, jump_off: observed, {Named}",
            $"model: cbd, link: log, drift_years: 10, {Named}",
            $"model: plat, clip_cohorts: 3, cohort_half_life: 7, {Named}",
            "model: recommended, edition: 1",
            "model: recommended, edition: 2",
        ];

    [Theory]
    [MemberData(nameof(Models))]
    public void An_excess_that_ends_leaves_the_rates_of_a_population_that_never_had_it(string model)
    {
        var spared = Rates(model, _ => 0);
        var struck = Rates(model, year => year <= 2023 ? Excess : 0);
        foreach (var year in new[] { 2027, 2040, 2070 })
            Assert.Equal(0, LogRatio(struck, spared, year), 0.005);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void An_excess_that_stays_is_a_level_and_no_slower_trend_even_after_one_mild_year(string model)
    {
        var spared = Rates(model, _ => 0);
        var forecastBefore = Rates($"{model}, years: 1990-2019", _ => 0);
        foreach (var mildYear in new int?[] { null, 2023, 2024 })
        {
            var struck = Rates(model, year => year == mildYear ? 0 : Excess);

            // The excess is measured as one index over all ages, so it is their mean that cannot exceed it.
            var level = Enumerable.Range(50, 46).Average(age => LogRatio(struck, forecastBefore, 2050, age));
            Assert.InRange(level, 0.5 * Excess, 1.05 * Excess);

            // By then any cohort effect has faded, and only a difference of trend could move the ratio.
            Assert.Equal(LogRatio(struck, spared, 2090), LogRatio(struck, spared, 2130), 0.002);
        }
    }

    [Fact]
    public void What_the_decay_still_expected_passes_and_the_rest_stays()
    {
        const string Model = $"model: lee-carter, {Named}";
        var staying = Excess * (1 - Math.Pow(0.75, 3));
        Assert.Equal(staying, LogRatio(Rates(Model, _ => Excess), Rates(Model, _ => 0), 2090), 0.001);
    }

    // These models cannot follow an improvement that falls away with age, so their forecasts miss.
    [Theory]
    [InlineData("model: apc, clip_cohorts: 3")]
    [InlineData("model: cbd")]
    public void A_models_own_error_of_forecast_is_no_excess(string model)
    {
        var struck = Men(year => year <= 2023 ? Excess : 0, isTapered: true);
        var named = Given.Basis($"{model}, {Named}, sexes: [male]", struck).Central(2060)[Sex.Male];
        var excluded = Given.Basis($"{model}, exclude_years: [2020-2023], sexes: [male]", struck).Central(2060)[
            Sex.Male
        ];
        Assert.Equal(0, LogRatio(named, excluded, 2060), 0.002);
    }

    [Fact]
    public void The_warning_gives_the_whole_distance_and_the_part_that_is_read_as_trend()
    {
        var basis = Given.Basis($"model: lee-carter, {Named}, sexes: [male]", Men(year => year <= 2023 ? 0.05 : 0.1));
        Near.Says(
            Assert.Single(ExcessWarnings.Of((ExcessBasis)basis)).Text,
            "2026 is at least +10.5% from the earlier trend",
            "+2.9% is kept in every later year",
            "+5.1%, which is beyond"
        );
    }

    private static double LogRatio(AgeYearGrid one, AgeYearGrid other, int year, int age = 70) =>
        Math.Log(Math.Log(1 - one[age, year]) / Math.Log(1 - other[age, year]));

    private static AgeYearGrid Rates(string model, Func<int, double> excessFrom2020) =>
        Given.Basis($"{model}, sexes: [male]", Men(excessFrom2020)).Central(2130)[Sex.Male];

    private static Population Men(Func<int, double> excessFrom2020, bool isTapered = false)
    {
        var (ages, years) = (new AgeRange(50, 95), new YearRange(1990, 2026));
        var deaths = AgeYearGrid.Of(ages, years, (age, year) =>
            1e6
            * Trend(age, year, isTapered ? Math.Min((100 - age) / 20.0, 1) : 1)
            * Math.Exp(year < 2020 ? 0 : excessFrom2020(year))
        );
        var men = new MortalityData(deaths, AgeYearGrid.Filled(ages, years, 1e6));
        return new(new Dictionary<Sex, MortalityData> { [Sex.Male] = men });
    }

    private static double Trend(int age, int year, double pace) =>
        0.012 * Math.Exp((0.1 * (age - 65)) - (0.02 * pace * (year - 1990)) + (1e-4 * (year % 2)));
}
