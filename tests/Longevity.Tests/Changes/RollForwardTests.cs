using CsCheck;
using Longevity.Studies.Valuations;
using Longevity.Tests.Funds;

namespace Longevity.Tests.Changes;

/// <summary>Valuing an earlier extract at a later date.</summary>
public class RollForwardTests
{
    private const string Stresses = """
        stresses: { longer: { type: solvency2-longevity }, life: { type: solvency2-life }, shock: { type: solvency2-catastrophe } }
        """;

    [Fact]
    public void Any_scheme_rolled_forward_a_year_is_the_plain_sum() =>
        Property.Holds(
            Gen.Int[0, 1_000_000],
            seed =>
            {
                // The curve is that of the later date, so it has the plain sum's forward rates from the second on.
                double[] spots = [0.06, 0.05, 0.04, 0.03, 0.028];
                var curve = Enumerable
                    .Range(1, 4)
                    .Select(years =>
                        $"{years},{Math.Pow(Math.Pow(1 + spots[years], years + 1) / (1 + spots[0]), 1.0 / years) - 1:R}"
                    );
                var scheme = new RuledScheme(seed, people: 30, isWhole: false);
                var study = scheme
                    .Study("as_at: 2020-01-01,")
                    .Replace("date: 2020-01-01, interest", "date: 2021-01-01, interest");
                var fund = Years
                    .Start(
                        study,
                        ("inflation.csv", string.Join('\n', curve.Prepend("maturity,spot_rate"))),
                        ("m.csv", RuledScheme.File(scheme.Rows))
                    )
                    .Complete()
                    .Valuations["v"]
                    .Bases["t"];
                var plain = new PlainRules(scheme) { Later = 1 };
                Near.Relative(plain.Values().Sum(), fund.BestEstimate, 1e-10);
                Near.Relative((plain with { Interest = 0 }).Values().Sum(), fund.CashFlows.Sum(), 1e-10);
            },
            count: 15
        );

    [Theory]
    [InlineData(24, "frequency: 1", 1e-10)]
    [InlineData(12, "frequency: 12, timing: arrears", 1e-10)]
    [InlineData(3, "frequency: 12, timing: arrears", 0.005)]
    [InlineData(18, "frequency: 4", 0.005)]
    public void It_has_the_figures_of_a_fresh_extract_of_the_expected_survivors(
        int months,
        string payments,
        double forStresses
    )
    {
        var years = months / 12.0;
        var survives = Enumerable
            .Range(0, 3)
            .Aggregate(1.0, (alive, year) => alive * (1 - (Math.Clamp(years - year, 0, 1) * RuledScheme.Q(75 + year))));
        var rises = Math.Pow(1.02, (months + 11) / 12);
        var keys =
            $"{payments}, escalation: 2%, increase_date: 1 February, stresses: [longer, life], risk_margin: true, date: {new DateOnly(2020, 1, 1).AddMonths(months):yyyy-MM-dd}";
        var rolled = Value($"{keys}, as_at: 2020-01-01", "M,75,1000", Stresses);
        var fresh = Value(keys, $"M,{75 + years},{1000 * survives * rises:R}", Stresses);

        Near.Relative(fresh.BestEstimate, rolled.BestEstimate, 1e-10);
        Near.Each(fresh.CashFlows, rolled.CashFlows, 1e-8);
        Near.Relative(fresh.Duration!.Value, rolled.Duration!.Value, 1e-10);
        Near.Relative(fresh.Sensitivities!.Interest.Up, rolled.Sensitivities!.Interest.Up, 1e-10);

        // In the year that holds the date, the stress is spread over the whole year.
        Near.Relative(fresh.Stresses!["longer"].Capital, rolled.Stresses!["longer"].Capital, forStresses);
        Near.Relative(fresh.RiskMargin!.Value, rolled.RiskMargin!.Value, 4 * forStresses);
    }

    [Fact]
    public void A_catastrophe_strikes_in_the_twelve_months_from_the_date()
    {
        const string Widow = "sex,age,pension,spouse_pension,spouse_age\nM,{0},0,{1},{2}";
        var rolled = Value(
            "date: 2021-01-01, as_at: 2020-01-01, stresses: [shock]",
            string.Format(Widow, 60, 1000, 50),
            Stresses
        );
        var survivors = 1000 * (1 - RuledScheme.Q(60)) * (1 - RuledScheme.Q(50));
        var fresh = Value("date: 2021-01-01, stresses: [shock]", string.Format(Widow, 61, survivors, 51), Stresses);

        // The widows of the year before lose a little, which the fresh extract does not have.
        var widows =
            Value("date: 2021-01-01", $"F,51,{1000 * RuledScheme.Q(60) * (1 - RuledScheme.Q(50))}").BestEstimate
            - (1000 * RuledScheme.Q(60) * (1 - RuledScheme.Q(50)));
        Near.Relative(
            fresh.Stresses!["shock"].Capital - (widows * 0.0015 / (1 - RuledScheme.Q(51))),
            rolled.Stresses!["shock"].Capital,
            1e-9
        );
    }

    [Theory]
    [InlineData("advance")]
    [InlineData("arrears")]
    public void A_yearly_pension_keeps_its_day_and_a_period_that_has_begun_is_still_owed_in_arrears(string timing)
    {
        var alive = 1.0;
        var expected = 0.0;
        for (var year = 1; year < 40; year++)
        {
            alive *= 1 - RuledScheme.Q(74 + year);
            expected += 1000 * alive * Math.Pow(1.04, 0.25 - year);
        }

        Near.Relative(
            expected,
            Value($"timing: {timing}, date: 2020-04-01, as_at: 2020-01-01", "M,75,1000").BestEstimate,
            1e-12
        );
    }

    [Fact]
    public void Drawn_lifetimes_and_a_swap_cover_only_what_is_still_owed()
    {
        const int Paths = 40_000;
        var scheme = new RuledScheme(2, people: 12, isWhole: true);
        var study =
            scheme
                .Study("as_at: 2020-01-01, random_lifetimes: true,")
                .Replace("date: 2020-01-01, interest", "date: 2023-07-01, interest")
            + $"\nsimulation: {{ paths: {Paths} }}\nhedges: {{ h: {{ valuation: v, basis: t, instruments: {{ s: {{ type: longevity-swap, term: 5 }} }} }} }}";
        var results = Years
            .Start(study, ("inflation.csv", RandomScheme.Inflation), ("m.csv", RuledScheme.File(scheme.Rows)))
            .Complete();
        var fund = results.Valuations["v"].Bases["t"];
        var spread = fund.LifetimeStandardDeviation!.Value;
        Assert.Equal(fund.BestEstimate, fund.Simulated!.Mean, 4 * spread / Math.Sqrt(Paths));
        Near.Relative(spread, fund.Simulated.StandardDeviation, 0.015);
        Assert.Equal(5, results.Hedges["h"].Instruments["s"].FixedLeg!.Count);
    }

    [Fact]
    public void The_same_extract_rolled_forward_has_no_experience()
    {
        const string Members = "id,sex,age,pension,spouse_fraction,spouse_age\n1,M,70.3,1000,0.5,66";
        var study = Years.Study("timing: arrears, escalation: 2%", "as_at: 2020-01-01, interest: 3%", months: 5);
        var results = Years.Run(study, Members, Members);
        var change = results.Change();
        Assert.Equal((0, 0, 0.0), (change.Experience, change.ActualDeaths, change.ExpectedDeaths));
        Near.Relative(change.Closing - change.Expected, change.Assumptions.Interest, 1e-10);
        Assert.Empty(results.Codes());
    }

    [Fact]
    public void A_known_rise_since_the_extract_is_experience_and_no_change_of_assumption()
    {
        const string Members = "id,sex,age,pension\n1,M,70,1000";
        const string Indices = "indices: { cpi: { rate: 2% }, known: { rate: 2%, next: 6% } }";
        var study = Years.Study(
            "frequency: 12, escalation: cpi, increase_date: 1 April",
            "as_at: 2020-01-01, indices: { cpi: known }",
            months: 6,
            more: Indices
        );
        var change = Years.Run(study, Members, Members).Change();
        Near.Relative(change.Expected * ((1.06 / 1.02) - 1), change.AmountsByCause!.Increases, 1e-10);
        Assert.Equal(new(0, 0, 0, 0), change.Assumptions);
        Assert.Equal([new(2020, 1, 1), new(2020, 1, 1)], change.ExtractDates!);
    }

    [Fact]
    public void Deaths_that_the_file_knows_of_since_its_date_are_warned_of_with_their_pensions()
    {
        const string Members =
            "id,sex,age,pension,date_of_death\n1,M,70,1000,\n2,M,80,700,2020-03-01\n3,M,80,50,2021-03-01";
        var results = Years.Run(Years.Study(later: "as_at: 2020-01-01"), Members, Members);
        Near.Says(
            results.Diagnostics!.Single(one => one.Code == "known-deaths-not-used").Text,
            "1 death",
            "700 a year"
        );
    }

    private static LiabilityResult Value(string keys, string rows, string more = "") =>
        Years
            .Start(
                $"bases: {{ t: {{ model: table, file: q.csv, year: 2020 }} }}\nvaluations: {{ v: {{ members: m.csv, interest: 4%, bases: [t], {keys} }} }}\n{more}",
                ("m.csv", rows.StartsWith("sex", StringComparison.Ordinal) ? rows : $"sex,age,pension\n{rows}")
            )
            .Complete()
            .Valuations["v"]
            .Bases["t"];
}
