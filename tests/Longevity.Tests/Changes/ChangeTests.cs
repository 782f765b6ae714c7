using CsCheck;
using Longevity.Studies.Documents;
using Longevity.Tests.Funds;

namespace Longevity.Tests.Changes;

/// <summary>The lines of an analysis of change, against plain sums.</summary>
public class ChangeTests
{
    private const string Header = "id,sex,age,status,pension\n";

    [Fact]
    public void The_lines_of_any_scheme_are_the_plain_sums_and_add_up() =>
        Property.Holds(
            Gen.Select(Gen.Int[0, 1_000_000], Gen.Int[1, 12]),
            drawn =>
            {
                var (seed, months) = drawn;
                var scheme = new RuledScheme(seed, people: 30, isWhole: false);
                var years = months / 12.0;
                var later =
                    from row in scheme.Rows
                    let number = int.Parse(row.Id[1..]) % 10
                    select row with
                    {
                        Age = row.Age + years,
                        SpouseAge = row.SpouseAge + years,
                        Service = row.Service + years,
                        Status =
                            number == 0 ? "dead"
                            : number == 1 ? "left"
                            : row.Status,
                    };
                var study =
                    scheme.Study().Replace("  v: {", "  a: &a {")
                    + $"\n  b: {{ <<: *a, members: b.csv, date: {new DateOnly(2020, 1, 1).AddMonths(months):yyyy-MM-dd}, interest: 2% }}\nchanges: {{ c: {{ from: a, to: b }} }}";
                var change = Years
                    .Start(
                        study,
                        ("inflation.csv", RandomScheme.Inflation),
                        ("m.csv", RuledScheme.File(scheme.Rows)),
                        ("b.csv", RuledScheme.File(later))
                    )
                    .Complete()
                    .Change();

                var plain = new PlainRules(scheme) { Later = years };
                var expected = plain.Values().Sum();
                var ifAlive = (plain with { IsGivenAlive = true }).Values();
                var tolerance = 1e-10 * expected;
                Assert.Equal(years * new PlainRules(scheme).ServiceCost(), change.ServiceCost, tolerance);
                Assert.Equal(-(plain with { IsPaidPart = true }).Values().Sum(), change.Payments, tolerance);
                Assert.Equal(expected, change.Expected, tolerance);
                Assert.Equal(ifAlive.Where((_, id) => id % 10 != 0).Sum() - expected, change.Deaths!.Value, tolerance);
                Assert.Equal(-ifAlive.Where((_, id) => id % 10 == 1).Sum(), change.Leavers!.Value, tolerance);
                Assert.Equal(plain.Survivals().Sum(survives => 1 - survives), change.ExpectedDeaths!.Value, 1e-10);
                Assert.Equal((0, 0), (change.Assumptions.Mortality, change.Assumptions.Other));
                Years.AddsUp(change);
            },
            count: 24
        );

    [Theory]
    [InlineData("bases: [light]", 0)]
    [InlineData("escalation: high", 1)]
    [InlineData("interest: 3%", 2)]
    [InlineData("frequency: 12", 3)]
    [InlineData("spouses: { fraction: 50%, age_difference: 3 }", 3)]
    [InlineData("expenses: { per_person: 50 }", 3)]
    [InlineData("actives: { salary_growth: 5% }", 3)]
    public void One_changed_assumption_moves_its_own_line_by_the_difference_of_two_valuations(string changed, int line)
    {
        const string Indices = "indices: { low: { rate: 2% }, high: { rate: 3%, cap: 2.8% } }";
        const string Both = "escalation: low, start_age: 65";
        const string Earlier = $"{Header}1,M,70,pensioner,1000\n2,F,50,active,500";
        const string Later = $"{Header}1,M,71,pensioner,1020\n2,F,51,active,510";
        var same = Years.Run(Years.Study(Both, more: Indices), Earlier, Later).Change();
        var change = Years.Run(Years.Study(Both, changed, more: Indices), Earlier, Later).Change();

        var (mortality, inflation, interest, other) = change.Assumptions;
        var expected = new double[4];
        expected[line] = change.Closing - same.Closing;
        Assert.NotEqual(0, expected[line]);
        Near.Each(expected, [mortality, inflation, interest, other], 1e-7);
        Assert.Equal(0, change.Amounts);
        Assert.Equal(line == 3 ? [changed.Split(':')[0]] : [], change.OtherKeys);
    }

    [Theory]
    [InlineData("1 March", 3, 1.07)]
    [InlineData("1 April", 3, 1.07)]
    [InlineData("2 April", 3, 1)]
    [InlineData("1 October", 3, 1)]
    [InlineData("1 October", 12, 1.07)]
    public void Curves_that_are_carried_forward_leave_no_gain_for_a_pension_that_rose_as_assumed(
        string day,
        int months,
        double rise
    )
    {
        var study = Years
            .Study(
                $"frequency: 12, escalation: rpi, increase_date: {day}",
                "escalation: now",
                months: months,
                more: "indices: { rpi: { file: i.csv, next: 7% }, now: { rate: 1% } }"
            )
            .Replace("interest: 4%", "interest: { file: i.csv }");
        var change = Years
            .Start(
                study,
                ("i.csv", RandomScheme.Inflation),
                ("a.csv", $"{Header}1,M,70,pensioner,1000"),
                ("b.csv", $"{Header}1,M,{70 + (months / 12.0)},pensioner,{1000 * rise}")
            )
            .Complete()
            .Change();
        Assert.Equal(new(0, 0, 0, 0, 0, 0, 0), change.AmountsByCause);
        Assert.True(change.Assumptions.Inflation < 0);
    }

    [Fact]
    public void An_increase_above_the_assumed_one_is_that_share_of_the_remaining_value()
    {
        var change = Years
            .Run(Years.Study("escalation: 2%"), $"{Header}1,M,70,pensioner,1000", $"{Header}1,M,71,pensioner,1050")
            .Change();
        Near.Relative(change.Closing * 30 / 1050, change.AmountsByCause!.Increases, 1e-10);
        Assert.Equal(0, change.AmountsByCause.Other);
    }

    [Fact]
    public void A_later_file_may_need_terms_that_the_earlier_valuation_lacks()
    {
        const string Later = $"{Header}1,M,71,pensioner,1000\n2,F,10,child,100\n3,F,40,deferred,300";
        var table = "age,q\n" + string.Join('\n', Enumerable.Range(0, 110).Select(age => $"{age},0.01")) + "\n110,1";
        var study = Years.Study(later: "children_until: 18, start_age: 60").Replace("q.csv", "all.csv");
        var results = Years
            .Start(study, ("all.csv", table), ("a.csv", $"{Header}1,M,70,pensioner,1000"), ("b.csv", Later))
            .Complete();
        var statuses = results.Valuations["b"].Bases["t"].Statuses!;
        Assert.Equal(new(0, 0, 0, 0), results.Change().Assumptions);
        Near.Relative(statuses["child"].BestEstimate, results.Change().NewDependants!.Value, 1e-12);
        Near.Relative(statuses["deferred"].BestEstimate, results.Change().Joiners!.Value, 1e-12);
    }

    [Fact]
    public void A_retirement_as_assumed_has_no_gain_once_pensioners_are_said_to_have_commuted()
    {
        const string Terms =
            "start_age: 65, commutation: { share: 25%, factor: 15 }, spouses: { fraction: 50%, age_difference: 0";
        var (earlier, later) = ($"{Header}1,M,64.5,deferred,1000", $"{Header}1,M,65.5,pensioner,750");
        var unsaid = Years.Run(Years.Study($"frequency: 12, {Terms} }}"), earlier, later);
        var said = Years.Run(Years.Study($"frequency: 12, {Terms}, pensioners_commuted: true }}"), earlier, later);
        var byAmount = Years.Run(
            Years.Study($"frequency: 12, {Terms}, pensioners_commuted: true }}"),
            earlier,
            "id,sex,age,status,pension,spouse_pension\n1,M,65.5,pensioner,750,500"
        );
        Near.Relative(byAmount.Change().Closing, said.Change().Closing, 1e-12);
        Near.Relative(
            said.Change().Closing,
            unsaid.Valuations["b"].Defaults!["spouses.pensioners_commuted"].BestEstimate,
            1e-12
        );
        Assert.InRange(said.Change().Amounts!.Value / said.Change().Closing, 0, 0.005);
    }

    [Fact]
    public void Benefits_paid_are_compared_without_expenses()
    {
        var study = Years.Study("expenses: { per_person: 60, share: 1% }", change: "paid: 1000");
        var change = Years.Run(study, $"{Header}1,M,70,pensioner,1000", $"{Header}1,M,71,pensioner,1000").Change();
        Near.Each(
            [-1070, 70, 0],
            [change.Payments, change.ExpectedExpenses!.Value, change.PaidLessExpected!.Value],
            1e-9
        );
    }

    [Theory]
    [InlineData(
        "tranche",
        "old",
        "new",
        "tranches: { old: { escalation: 3% } }",
        "tranches: { new: { escalation: 2% } }"
    )]
    [InlineData("escalation", "lpi", "lpi", "", "indices: { cpi: now }")]
    public void Later_increases_are_inflation_though_a_tranche_is_renamed_or_the_file_names_the_index(
        string column,
        string before,
        string after,
        string earlier,
        string later
    )
    {
        const string Indices = "indices: { cpi: { rate: 3% }, now: { rate: 2% }, lpi: { index: cpi, cap: 5% } }";
        var header = $"id,sex,age,pension,{column}\n";
        var change = Years
            .Run(
                Years.Study(earlier, later, more: Indices),
                $"{header}1,M,70,1000,{before}",
                $"{header}1,M,71,1030,{after}"
            )
            .Change();
        var plain = Years
            .Run(
                Years.Study("escalation: 3%", "escalation: 2%"),
                $"{Header}1,M,70,pensioner,1000",
                $"{Header}1,M,71,pensioner,1030"
            )
            .Change();
        Assert.Equal(0, change.Amounts);
        Near.Relative(plain.Assumptions.Inflation, change.Assumptions.Inflation, 1e-10);
    }

    [Fact]
    public async Task The_example_tells_its_story_and_its_note_for_the_accounts_adds_up()
    {
        using var workspace = new Workspace();
        var outcome = await Cli.Run(
            "run",
            Repository.PathOf("examples/year-end/study.yaml"),
            "--out",
            workspace["out"]
        );
        var change = ResultsJson.Read(File.ReadAllBytes(workspace["out/results.json"])).Changes!["year"];
        Years.AddsUp(change);
        var report = File.ReadAllText(workspace["out/report.html"]);
        Assert.All([outcome.Out, report], text =>
            Near.Says(text, $"There were {change.ActualDeaths} deaths against", "no more than chance could explain")
        );
        Assert.Contains("M0001", File.ReadAllText(workspace["out/members/changes/year.csv"]));
        Assert.All([outcome.Out, outcome.Error, report, File.ReadAllText(workspace["out/results.json"])], text =>
            Assert.DoesNotContain("M0001", text)
        );

        using var book = new ClosedXML.Excel.XLWorkbook(workspace["out/results.xlsx"]);
        var amounts = book.Worksheet("IAS 19 year")
            .Rows(3, 10)
            .ToDictionary(row => row.Cell(1).GetText(), row => row.Cell(2).GetDouble());
        Assert.Equal((-6_900_000, change.Closing), (amounts["Benefits paid"], amounts["Closing obligation"]));
        Near.Relative(change.Closing, amounts.Values.SkipLast(1).Sum(), 1e-12);
        Near.Relative(
            change.Assumptions.Inflation + change.Assumptions.Interest,
            amounts["Remeasurement: financial assumptions"],
            1e-12
        );
    }
}
