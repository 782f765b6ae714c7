using Longevity.Studies.Changes;
using Longevity.Tests.Funds;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.Changes;

/// <summary>Deaths against those expected, in closed form and over simulated years.</summary>
public class DeathTests
{
    private const string Header = "id,sex,age,status,pension\n";

    [Fact]
    public void When_exactly_the_expected_number_die_there_is_no_gain_or_loss()
    {
        var table = "age,q\n" + string.Join('\n', Enumerable.Range(60, 50).Select(age => $"{age},0.02")) + "\n110,1";
        var study = Years.Study(change: "missing: dead").Replace("q.csv", "flat.csv");
        var change = Years
            .Start(study, ("flat.csv", table), ("a.csv", Cohort(1000, 70)), ("b.csv", Cohort(980, 71)))
            .Complete()
            .Change();

        Near.Relative(-1e7, change.Payments, 1e-12);
        Near.Relative(0.04 * (change.Opening - 1e7), change.Interest, 1e-12);
        Assert.Equal((0, 0, 0, 20), (change.Deaths, change.Amounts, change.Experience, change.ActualDeaths));
        Assert.Equal(new(0, 0, 0, 0), change.Assumptions);
        Near.Relative(
            Math.Sqrt(1000 * 0.02 * 0.98) * change.Closing / 980,
            change.DeathsStandardDeviation!.Value,
            1e-10
        );
        Near.Each(
            [20, 200_000, 200_000],
            [change.ExpectedDeaths!.Value, change.ExpectedDeathsByAmounts!.Value, change.ActualDeathsByAmounts!.Value],
            1e-6
        );

        static string Cohort(int count, int age) =>
            Header + string.Join('\n', Enumerable.Range(0, count).Select(id => $"{id},M,{age},pensioner,10000"));
    }

    [Fact]
    public void Over_many_simulated_years_the_gain_from_deaths_averages_zero_and_has_its_stated_spread()
    {
        const int Count = 1_500;
        var changes = Enumerable.Range(0, Count).Select(SimulatedYear).ToList();
        Assert.All(changes, Years.AddsUp);
        Assert.All(changes, change => Assert.Equal(new(0, 0, 0, 0), change.Assumptions));
        var scores = changes.ConvertAll(change => (change.Deaths / change.DeathsStandardDeviation)!.Value);

        // The standard errors are 0.026 for the mean, 0.021 for the spread and 0.006 for the share.
        Assert.InRange(scores.Mean(), -0.08, 0.08);
        Assert.InRange(scores.StandardDeviation(), 0.935, 1.065);
        Assert.InRange(changes.Average(change => change.DeathsPValues!.Liability < 0.05 ? 1 : 0), 0.01, 0.065);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(12)]
    [InlineData(24)]
    public void One_large_life_does_not_hide_what_the_others_did(int deaths)
    {
        var change = Years.Run(Years.Study(change: "missing: dead"), Fund(400, 70), Fund(400 - deaths, 71)).Change();

        // The large life lived. Its death would have been a larger gain than any that the others can give.
        var q = RuledScheme.Q(70);
        var small = new Binomial(q, 400);
        var lossAsLarge = (1 - q) * small.CumulativeDistribution(deaths);
        var gainAsLarge = q + ((1 - q) * (1 - small.CumulativeDistribution(deaths - 1)));
        var exact = Math.Min(2 * Math.Min(lossAsLarge, gainAsLarge), 1);
        Assert.Equal(exact, change.DeathsPValues!.Liability!.Value, 2e-4 + (4 * Math.Sqrt(2 * exact / 20_000)));

        static string Fund(int count, int age) =>
            $"{Header}large,M,{age},pensioner,1000000\n"
            + string.Join('\n', Enumerable.Range(0, count).Select(id => $"{id},M,{age},pensioner,1000"));
    }

    // A random scheme of old people, whose deaths are drawn from the table. A widow may be recorded, assumed or absent.
    private static ChangeResult SimulatedYear(int seed)
    {
        const string Columns = "id,sex,age,status,pension,spouse_age";
        var random = new Random(seed);
        var married = random.Next(5, 11) / 10.0;
        List<string> earlier = [Columns];
        List<string> later = [Columns];
        for (var id = 0; id < 80; id++)
        {
            var age = random.Next(60, 98);
            var pension = Math.Round(Math.Exp(random.NextDouble() * 2) * 1000);
            int? recorded = random.Next(2) == 0 ? age + random.Next(-10, 5) : null;
            var status = age < 65 ? "deferred" : "pensioner";
            earlier.Add($"{id},M,{age},{status},{pension},{recorded}");
            var spouseAge = recorded ?? age - 3;
            if (random.NextDouble() >= RuledScheme.Q(age))
                later.Add($"{id},M,{age + 1},{status},{pension * 1.02},{recorded + 1}");
            else if (random.NextDouble() < (recorded is null ? married : 1) * (1 - RuledScheme.Q(spouseAge)))
                later.Add($"w{id},F,{spouseAge + 1},dependant,{0.6 * pension * 1.02},");
        }

        var terms =
            $"frequency: {(seed % 2 == 0 ? 12 : 1)}, timing: {(seed % 3 == 0 ? "arrears" : "advance")}, increase_date: 1 January, escalation: cpi, revaluation: cpi, start_age: 65, "
            + $"actives: deferred, spouses: {{ fraction: 60%, married: {married}, age_difference: 3, before_start: true }}";
        var study = Years
            .Study(terms, change: "missing: dead", more: "indices: { cpi: { rate: 2% } }")
            .Replace("  light: { <<: *t, percentage: 90% }\n", "");
        return Years.Run(study, string.Join('\n', earlier), string.Join('\n', later)).Change();
    }
}
