using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Tables;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Tests.Funds;

/// <summary>Random funds with every feature, from their files, against a plain sum.</summary>
public class BenefitTests
{
    private const string Combined =
        "all: { model: combined, members: retired, before_start: working, spouses: widows, children: nation, "
        + "segments: { ill: ill } }";

    // Each table's level, and the age at which it ends.
    private static readonly Dictionary<string, (double Level, int Last)> Tables = new()
    {
        ["retired"] = (1, 110),
        ["working"] = (0.5, 75),
        ["widows"] = (0.9, 115),
        ["nation"] = (1.2, 105),
        ["ill"] = (2.5, 105),
    };

    [Theory]
    [InlineData(1, "advance", "2013-01-01")]
    [InlineData(2, "arrears", "2013-08-17")]
    [InlineData(3, "advance", "2014-12-31")]
    public async Task Each_members_value_stress_and_sensitivity_is_the_plain_sum(int seed, string timing, string date)
    {
        var rows = RandomScheme.Rows(seed, people: 300);
        using var workspace = Write(rows);
        var results = await workspace.Results(
            Study("", $"timing: {timing}, date: {date}, member_results: true, stresses: [long, flat]")
        );
        var members = results.Valuations["v"].Members;
        var fund = results.Valuations["v"].Bases["all"];
        var plain = new PlainScheme((table, sex, age, _) => Q(table, sex, age), timing == "arrears");
        var expected = plain.Values(rows);
        var lighter = Scaled(plain, _ => 0.8).Values(rows);
        var heavier = Scaled(plain, _ => 1.1).Values(rows);

        var written = File.ReadLines(workspace["out/members/v.csv"]).Select(line => line.Split(',')).ToList();
        Assert.Equal(["id", "all", "long", "flat"], written[0]);
        Assert.Equal(expected.Keys, written.Skip(1).Select(line => line[0]));
        Assert.All(written.Skip(1), line =>
            Near.Each(
                [expected[line[0]], Math.Max(lighter[line[0]], expected[line[0]]), heavier[line[0]]],
                line[1..].Select(double.Parse),
                1e-5
            )
        );
        Near.Relative(expected.Values.Sum(), fund.BestEstimate, 1e-11);
        Near.Relative(
            expected.Sum(person => Math.Max(lighter[person.Key] - person.Value, 0)),
            fund.Stresses!["long"].Capital,
            1e-9
        );
        Near.Relative(
            (plain with { Interest = 0.03 }).Values(rows).Values.Sum(),
            fund.Sensitivities!.Interest.Up,
            1e-11
        );
        Near.Relative(
            (plain with { Interest = 0.02 }).Values(rows).Values.Sum(),
            fund.Sensitivities.Interest.Down,
            1e-11
        );
        Near.Relative(
            (plain with { InflationShift = 0.005 }).Values(rows).Values.Sum(),
            fund.Sensitivities.Inflation!.Up,
            1e-11
        );
        Near.Relative(
            (plain with { InflationShift = -0.005 }).Values(rows).Values.Sum(),
            fund.Sensitivities.Inflation.Down,
            1e-11
        );

        var valued = rows.FindAll(row => row.IsValued);
        Assert.Equal(
            (expected.Count, valued.Count, 300 - expected.Count),
            (members.Members, members.Benefits, members.NotValued)
        );
        Assert.All(valued.GroupBy(row => row.Status), status =>
        {
            Assert.Equal(
                new(status.DistinctBy(row => row.Id).Count(), status.Count(), status.Sum(row => row.Pension)),
                members.Statuses![status.Key]
            );
            Near.Relative(plain.Values(status).Values.Sum(), fund.Statuses![status.Key].BestEstimate, 1e-11);
        });
        Assert.All(valued.GroupBy(row => row.Tranche), tranche =>
            Near.Relative(
                tranche.Sum(row => plain.Value(row, valued.FindAll(other => other.Id == row.Id))),
                fund.Tranches![tranche.Key].BestEstimate,
                1e-11
            )
        );
        Assert.DoesNotContain("P17", File.ReadAllText(workspace["out/results.json"]));
    }

    [Fact]
    public async Task The_catastrophe_stress_and_the_risk_margin_are_the_plain_sums()
    {
        var rows = RandomScheme.Rows(4, people: 150, isWhole: true);
        using var workspace = Write(rows);
        var fund = (await workspace.Results(Study("", "date: 2013-01-01, stresses: [shock], risk_margin: true")))
            .Valuations["v"]
            .Bases["all"];
        var plain = new PlainScheme((table, sex, age, _) => Q(table, sex, age), InArrears: false);
        var best = plain.Values(rows);

        var shocked = plain with { Catastrophe = 0.0015 };
        Near.Relative(Rise(shocked), fund.Stresses!["shock"].Capital, 1e-8);
        Assert.All([0, 1, 7, 30], t =>
            Near.Relative(
                Rise(Scaled(plain, year => year >= t ? 0.8 : 1)) * Math.Pow(1.025, t),
                fund.FutureCapital![t],
                1e-8
            )
        );

        double Rise(PlainScheme stressed) =>
            stressed.Values(rows).Sum(person => Math.Max(person.Value - best[person.Key], 0));
    }

    [Theory]
    [InlineData(true, 1e-10)]
    [InlineData(false, 2e-4)]
    public void A_path_gives_every_table_the_same_future_and_the_reduced_fund_follows_it(bool isWhole, double tolerance)
    {
        var rows = RandomScheme.Rows(5, people: 400, isWhole);
        var (fund, tables) = Read(rows);
        var parts = Tables
            .Keys.Select(name => new ImprovedTable((TableBasis)tables[name], Given.LeeCarter, YearsPerRise: 0))
            .ToList();
        var basis = new CombinedBasis(
            [.. parts.Select(part => new CombinedPart(part, "lc"))],
            new(1, 2, 3, new Dictionary<string, int> { ["ill"] = 4 })
        );
        var reduced = fund.LiabilityOn(basis);
        var everything = RateWindow.Rectangle(0, new(2012, 2150));
        for (var path = 0; path < 3; path++)
        {
            var seed = new PathSeed(1, "lc", path);
            var own = Tables
                .Keys.Zip(parts)
                .ToDictionary(part => part.First, part => part.Second.Paths(everything).Simulate(seed)!);
            var expected = isWhole
                ? new PlainScheme((table, sex, age, year) => own[table][sex][age, 2013 + year], InArrears: false)
                    .Values(rows)
                    .Values.Sum()
                : fund.Value(basis.Paths(everything).Simulate(seed)!).Liability;
            Near.Relative(
                expected,
                reduced.Value(basis.Paths(reduced.Window(basis.Domain)).Simulate(seed)!),
                tolerance
            );
            Assert.NotEqual(1, expected / basis.Value(reduced), 1e-3);
        }
    }

    [Theory]
    [InlineData("advance")]
    [InlineData("arrears")]
    public async Task Random_lifetimes_average_to_the_best_estimate(string timing)
    {
        using var workspace = Write(RandomScheme.Rows(6, people: 60));
        var fund = (
            await workspace.Results(
                Study("simulation: { paths: 20000 }", $"date: 2013-05-05, timing: {timing}, random_lifetimes: true")
            )
        )
            .Valuations["v"]
            .Bases["all"];
        Assert.Equal(
            fund.BestEstimate,
            fund.Simulated!.Mean,
            3.5 * fund.Simulated.StandardDeviation / Math.Sqrt(20_000)
        );
    }

    [Fact]
    public async Task A_swap_for_a_term_pays_its_fixed_leg_on_average_over_drawn_lifetimes()
    {
        using var workspace = Write(RandomScheme.Rows(6, people: 60));
        const string Swap = """
            simulation: { paths: 5000 }
            hedges: { h: { valuation: v, basis: all, instruments: { s: { type: longevity-swap, term: 18 } } } }
            """;
        var hedge = (await workspace.Results(Study(Swap, "date: 2013-05-05, random_lifetimes: true"))).Hedges["h"];
        Assert.Equal(hedge.BestEstimate, hedge.Hedged.Mean, 3.5 * hedge.Hedged.StandardDeviation / Math.Sqrt(5000));
    }

    [Fact]
    public void A_person_dies_once_and_an_assumed_spouse_exists_or_does_not()
    {
        // At q = 0.2 and no interest the number of payments has variance 20. A spouse who is paid after a member's last
        // payment has a mean of 4 and a mean square of 36.
        var rates = Given.Rates(150, (age, _) => age == 140 ? 1 : 0.2);
        Member[] fourBenefits =
        [
            .. Enumerable.Range(0, 4).Select(i => new Member(Sex.Male, 20, 1) { IsFurtherBenefit = i > 0 }),
        ];
        Member[] assumed =
        [
            new(Sex.Male, 140, 1)
            {
                SpouseFraction = 1,
                SpouseAge = 20,
                IsSpouseAssumed = true,
            },
        ];
        Near.Relative(4 * Math.Sqrt(20), Spread(fourBenefits), 0.03);
        Near.Relative(Math.Sqrt((0.5 * 36) - (0.25 * 16)), Spread(assumed), 0.03);

        double Spread(Member[] members)
        {
            var fund = new Fund(members, new(2020, 1, 1), YieldCurve.Flat(0)) { Married = 0.5 };
            var paths = new FixedPaths(rates);
            var valuer = new RandomLifetimes(fund, "f").Valuer();
            return new Sample([
                .. Enumerable.Range(0, 40_000).Select(path => valuer(paths.Simulate(new(1, "b", path))!)),
            ]).StandardDeviation;
        }
    }

    [Fact]
    public async Task A_fund_in_several_parts_is_the_sum_of_its_people()
    {
        // More benefits than one part holds.
        var rows = RandomScheme.Rows(7, people: 25);
        using var workspace = Write(rows);
        var study = Study("", "date: 2013-01-01, stresses: [long], risk_margin: true");
        var once = (await workspace.Results(study)).Valuations["v"].Bases["all"];
        workspace.Write(
            "scheme.csv",
            RandomScheme.Csv(
                Enumerable.Range(0, 2_000).SelectMany(copy => rows.Select(row => row with { Id = $"{row.Id}-{copy}" }))
            )
        );
        var often = (await workspace.Results(study)).Valuations["v"].Bases["all"];
        Near.Each(Figures(once), Figures(often).Select(figure => figure / 2_000), 1e-3);

        static double[] Figures(LiabilityResult fund) =>
            [
                fund.BestEstimate,
                fund.Stresses!["long"].Capital,
                fund.RiskMargin ?? 0,
                fund.OneMoreYear!.Cost,
                .. fund.CashFlows.Take(60),
            ];
    }

    private static double Q(string table, Sex sex, int age) =>
        age >= Tables[table].Last
            ? 1
            : Math.Min(Tables[table].Level * (sex == Sex.Male ? 1.3 : 1) * (2e-4 + (1e-5 * Math.Pow(1.108, age))), 0.6);

    private static PlainScheme Scaled(PlainScheme plain, Func<int, double> factorInYear) =>
        plain with
        {
            Q = (table, sex, age, year) => Q(table, sex, age) is < 1 and var q ? factorInYear(year) * q : 1,
        };

    private static string Study(string simulation, string keys) =>
        $$"""
            {{simulation}}
            {{RandomScheme.Indices}}
            bases:
              {{string.Join(
                "\n  ",
                Tables.Keys.Select(name => $"{name}: {{ model: table, file: {name}.csv, year: 2012 }}")
            )}}
              {{Combined}}
            stresses: { long: { type: solvency2-longevity }, flat: { type: scale, q: 10% }, shock: { type: solvency2-catastrophe } }
            valuations:
              v: { members: scheme.csv, interest: 2.5%, bases: [all], {{keys}}, {{RandomScheme.Terms}} }
            """;

    private static Workspace Write(List<Row> rows)
    {
        var workspace = new Workspace();
        workspace.Write("scheme.csv", RandomScheme.Csv(rows));
        workspace.Write("inflation.csv", RandomScheme.Inflation);
        foreach (var (name, (_, last)) in Tables)
        {
            workspace.Write(
                $"{name}.csv",
                "age,female,male\n"
                    + string.Concat(
                        Enumerable
                            .Range(0, last + 1)
                            .Select(age => $"{age},{Q(name, Sex.Female, age)},{Q(name, Sex.Male, age)}\n")
                    )
            );
        }
        return workspace;
    }

    private static (Fund Fund, Dictionary<string, Basis> Tables) Read(List<Row> rows)
    {
        using var workspace = Write(rows);
        var bundle = StudyBundle.Load(workspace.Write("test.yaml", Study("", "date: 2013-01-01")));
        var members = new List<Member>();
        var inputs = StudyInputs.Read(StudyReader.Read(bundle.Study), bundle.Files, (_, part) =>
            members.AddRange(part)
        );
        inputs.Problems.ThrowIfAny();
        return (inputs.Funds["v"].Terms with { Members = [.. members] }, inputs.Tables);
    }
}
