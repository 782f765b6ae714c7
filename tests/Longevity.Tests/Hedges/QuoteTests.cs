using Longevity.Studies.Documents;

namespace Longevity.Tests.Hedges;

/// <summary>A man is paid 1,000 now, and if he lives one year (0.9) and two (0.45). Interest is 10%.</summary>
public sealed class QuoteTests : IDisposable
{
    private const double BestEstimate = 1000 + (900 / 1.1) + (450 / 1.21);
    private readonly Workspace workspace = new();

    public QuoteTests()
    {
        workspace.Write("q.csv", "age,q\n60,0.1\n61,0.5\n62,1");
        workspace.Write("theirs.csv", "age,q\n60,0.05\n61,0.4\n62,1");
        workspace.Write("m.csv", "sex,age,pension\nM,60,1000");
    }

    [Theory]
    [InlineData("year,payment\n1,520\n2,470\n3,240\nTotal,1230")]
    [InlineData("Year;Fixed leg\n2020;520\n2021;470\n2022;240")]
    [InlineData("Date,Amount\n2020-01-01,520\n2021-01-01,470\n2022-01-01,240")]
    [InlineData("year,Payment (£000)\n1,0.52\n2,0.47\n3,0.24", ", columns: { payment: Payment (£000) }")]
    public async Task A_schedule_implies_its_value_over_the_best_estimate(string schedule, string keys = "")
    {
        workspace.Write("s.csv", schedule);
        var hedge = (await Run($"share: 50%, fixed_leg: {{ file: s.csv{keys} }}")).Hedges["h"];
        var value = 520 + (470 / 1.1) + (240 / 1.21);
        Near.Relative((value / (0.5 * BestEstimate)) - 1, hedge.Instruments["s"].Fee!.Value, 1e-12);
        Near.Relative(value - (0.5 * BestEstimate), hedge.Cost, 1e-10);
        Assert.Equal([520, 470, 240], hedge.Instruments["s"].FixedLeg);
        Near.Each([500, 450, 225], hedge.Instruments["s"].CoveredPayments!.Where(flow => flow > 0), 1e-9);
    }

    [Fact]
    public async Task The_reinsurers_table_and_fee_imply_a_fee_over_ours()
    {
        var swap = (await Run("priced_on: theirs, fee: 2%")).Hedges["h"].Instruments["s"];
        Near.Relative((1.02 * (1000 + (950 / 1.1) + (570 / 1.21)) / BestEstimate) - 1, swap.Fee!.Value, 1e-12);
        Near.Each([1020, 969, 581.4], swap.FixedLeg!, 1e-9);
    }

    [Fact]
    public async Task A_schedule_that_stops_early_is_warned_of()
    {
        workspace.Write("s.csv", "year,payment\n1,1040\n2,940");
        Near.Says(
            string.Concat((await Run("fixed_leg: s.csv")).Warnings),
            "ends after 2 years, and 17.0%",
            "implies a fee of -13.5%"
        );
    }

    [Theory]
    [InlineData("year,payment\n1,5\n3,5", "", "does not follow the year before")]
    [InlineData("year,payment\n2019,5\n2020,5", "", "is not the first twelve months")]
    [InlineData("date,payment\n2019-06-30,5\n2020-06-30,5", "", "still to come")]
    [InlineData("year,payment\n1,5\n2,5", ", term: 1", "payments after this")]
    [InlineData("year,payment\n1,5\n2,5", ", fee: 1%", "Remove 'fee'")]
    public async Task A_schedule_that_cannot_be_placed_is_refused(string schedule, string keys, string message)
    {
        workspace.Write("s.csv", schedule);
        Near.Says(await workspace.Refusal(Study($"fixed_leg: s.csv{keys}")), message);
    }

    public void Dispose() => workspace.Dispose();

    private static string Study(string keys) =>
        $$"""
            simulation: { paths: 200 }
            bases: { t: { model: table, file: q.csv, year: 2020 }, theirs: { model: table, file: theirs.csv, year: 2020 } }
            valuations: { v: { members: m.csv, date: 2020-01-01, interest: 10%, bases: [t], random_lifetimes: true } }
            hedges: { h: { valuation: v, basis: t, instruments: { s: { type: longevity-swap, {{keys}} } } } }
            """;

    private Task<StudyResults> Run(string keys) => workspace.Results(Study(keys));
}
