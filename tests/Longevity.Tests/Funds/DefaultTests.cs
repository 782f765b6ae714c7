using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Tests.Funds;

/// <summary>The price of each convention that a valuation does not state, and the errors in those that it does.</summary>
public class DefaultTests
{
    private const string Members =
        "sex,age,status,pension,start_age\nM,70,pensioner,9000,\nF,50,deferred,6000,65\nM,45,active,3000,65";
    private const string Capped = "i: { rate: 3%, cap: 3.2% }";

    [Theory]
    [InlineData("frequency", "", "frequency: 12", "frequency: 1")]
    [InlineData("timing", "", "timing: arrears", "timing: advance")]
    [InlineData("escalation", "", "escalation: 2.5%", "escalation: 0%")]
    [InlineData("revaluation", "", "revaluation: 2.5%", "revaluation: as-escalation")]
    [InlineData("increase_date", "escalation: 3%,", "increase_date: 2 January", "increase_date: 1 January")]
    [InlineData("actives", "", "actives: { salary_growth: 3.5% }", "actives: deferred")]
    [InlineData("spouses.married", "spouses: { fraction: 50%, age_difference: 3,", "married: 80% }", "married: 100% }")]
    [InlineData(
        "spouses.before_start",
        "spouses: { fraction: 50%, age_difference: 3,",
        "before_start: false }",
        "before_start: true }"
    )]
    [InlineData("expenses.escalation", "expenses: { per_person: 300,", "escalation: 2.5% }", "escalation: 0% }")]
    public async Task A_default_is_worth_what_stating_its_alternative_gives(
        string key,
        string others,
        string alternative,
        string atDefault
    )
    {
        var unstated = await Run(others + (others.Contains('{') ? " }" : ""));
        var stated = await Run($"{others} {atDefault}");
        var priced = unstated.Valuations["v"].Defaults![key];
        Near.Relative(BestEstimate(await Run($"{others} {alternative}")), priced.BestEstimate, 1e-12);
        Assert.Equal(BestEstimate(unstated), BestEstimate(stated));
        var told = unstated.Diagnostics!.Single(one => one.Code == PricedDefault.Code && one.Keys.Contains(key));
        Assert.Equal(Math.Abs(priced.Change) >= 0.01 ? Severity.Warning : Severity.Assumption, told.Severity);
        Assert.DoesNotContain(stated.Diagnostics!, one => one.Code == PricedDefault.Code && one.Keys.Contains(key));
    }

    [Theory]
    [InlineData("volatility", "1%", "0%")]
    [InlineData("cumulative", "true", "false")]
    public async Task So_is_that_of_an_index(string key, string alternative, string atDefault)
    {
        var priced = (await Run("revaluation: i", Index(""))).Valuations["v"].Defaults![key];
        Near.Relative(
            BestEstimate(await Run("revaluation: i", Index($", {key}: {alternative}"))),
            priced.BestEstimate,
            1e-12
        );
        Assert.DoesNotContain(
            key,
            (await Run("revaluation: i", Index($", {key}: {atDefault}"))).Valuations["v"].Defaults!.Keys
        );

        static string Index(string keys) => $"i: {{ file: i.csv, cap: 3.5%{keys} }}";
    }

    [Fact]
    public async Task Only_the_defaults_that_bear_on_the_members_are_listed_with_the_largest_first()
    {
        var defaults = (await Run("", members: "sex,age,Quarterly pension\nM,70,900")).Valuations["v"].Defaults!;
        Assert.Equal(["escalation", "timing", "frequency"], defaults.Keys);
        Assert.Equal("4 payments a year", defaults["frequency"].Alternative);
    }

    [Fact]
    public async Task A_large_funds_sample_prices_a_default_to_a_fiftieth_of_a_point()
    {
        var random = new Random(1);
        var rows = Enumerable
            .Range(0, 100_000)
            .Select(i =>
                $"{"MF"[i % 2]},{55 + (40 * random.NextDouble()):0.00},{Math.Exp(7 + (3 * random.NextDouble())):0}"
            );
        var members = string.Join('\n', rows.Prepend("sex,age,pension"));
        var priced = (await Run("", members: members)).Valuations["v"].Defaults!["frequency"];
        Near.Relative(BestEstimate(await Run("frequency: 12", members: members)), priced.BestEstimate, 2e-4);
        Assert.True(priced.IsFromSample);
    }

    [Fact]
    public async Task Withdrawal_from_a_file_is_that_by_age_and_service_may_be_a_date()
    {
        const string Header = "sex,age,status,salary,service,start_age\n";
        var inline = await Run(
            "actives: { accrual: 1/60, salary_growth: 4%, withdrawal: { 45: 10%, 55: 2% } }",
            members: $"{Header}M,45,active,30000,12,65"
        );
        var filed = await Run(
            "actives: { accrual: 60ths, salary_growth: 4%, withdrawal: { file: w.csv } }",
            members: $"{Header}M,45,active,30000,2008-01-01,65"
        );
        Assert.Equal(6000, filed.Valuations["v"].Members.TotalPension, 1e-9);
        Near.Relative(BestEstimate(inline), BestEstimate(filed), 1e-14);
    }

    [Theory]
    [InlineData("", 6000)]
    [InlineData("700", 0)]
    public async Task Active_members_accrue_in_the_last_column_of_pensions(string old, double inNew)
    {
        const string Keys = "actives: { accrual: 1/60, salary_growth: 4% }, start_age: 65";
        const string Header = "sex,age,status,salary,service";
        var inColumns = await Run(
            $"{Keys}, tranches: {{ Old: {{}}, New: {{ escalation: 3% }} }}",
            members: $"{Header},Old,New\nM,45,active,30000,12,{old},"
        );
        var alone = await Run($"{Keys}, escalation: 3%", members: $"{Header}\nM,45,active,30000,12");
        var fund = inColumns.Valuations["v"].Bases["t"];
        Assert.Equal(inNew, fund.Tranches!["New"].Pension, 1e-9);
        Near.Relative(alone.Valuations["v"].Bases["t"].ServiceCost!.Value, fund.ServiceCost!.Value, 1e-12);
    }

    [Fact]
    public async Task A_spread_moves_the_best_estimate_and_not_the_risk_margin()
    {
        using var workspace = Write(Members);
        workspace.Write("c.csv", "maturity,spot\n1,3%\n9,3%");
        var spread = await Liability("{ file: c.csv, spread: 0.5% }");
        Near.Relative((await Liability("3.5%")).BestEstimate, spread.BestEstimate, 1e-12);
        Near.Relative((await Liability("3%")).RiskMargin!.Value, spread.RiskMargin!.Value, 1e-12);

        async Task<LiabilityResult> Liability(string interest) =>
            (
                await workspace.Results(
                    Study("risk_margin: true", Capped).Replace("interest: 3%", $"interest: {interest}")
                )
            )
                .Valuations["v"]
                .Bases["t"];
    }

    [Fact]
    public async Task The_UK_example_states_every_convention_and_is_warned_only_of_its_old_deaths()
    {
        using var workspace = new Workspace();
        var outcome = await Cli.Run(
            "run",
            Repository.PathOf("examples/uk-scheme/study.yaml"),
            "--out",
            workspace["out"]
        );
        Assert.Equal(0, outcome.Code);
        Assert.Contains("ends in 2012", Assert.Single(outcome.Error.Split('\n'), line => line.Contains("warning")));
        Assert.DoesNotContain("default is worth", outcome.Out);
        Near.Says(
            File.ReadAllText(workspace["out/report.html"]),
            "with a spread of 0.5%",
            "less 0.8%",
            "over the whole time",
            "They fall on 1 April",
            "18 times as much cash"
        );
    }

    [Theory]
    [InlineData("increase_date: 02-30", Capped, Members, "not a day of the year")]
    [InlineData(
        "",
        Capped,
        "sex,age,pension,increase_date\nM,70,1,1 April\nM,70,1,2 May\nM,70,1,31 June",
        "'31 June' is not a day"
    )]
    [InlineData("commutation: { share: 120%, factor: 18 }", Capped, Members, "out of range")]
    [InlineData("commutation: { share: 20% }", Capped, Members, "'factor' is missing")]
    [InlineData("expenses: { share: 101% }", Capped, Members, "out of range")]
    [InlineData(
        "escalation: i",
        "i: { rate: 3%, cap: 5%, cumulative: true, volatility: 1% }",
        Members,
        "Remove one of the two keys"
    )]
    [InlineData(
        "actives: { accrual: 1/60, salary_growth: 3% }",
        Capped,
        "sex,age,status,pension,salary,service,start_age\nM,45,active,,,9,65",
        "no pension and no salary"
    )]
    [InlineData(
        "actives: { accrual: 1/60, salary_growth: 3% }",
        Capped,
        "sex,age,status,salary,service,start_age\nM,45,active,9000,,65",
        "no pension and no service"
    )]
    [InlineData(
        "actives: { accrual: 1/60, salary_growth: 3% }",
        Capped,
        "sex,age,status,salary,service,start_age\nM,45,active,9000,120,65",
        "'months' in the header"
    )]
    [InlineData(
        "actives: { salary_growth: 3% }",
        Capped,
        "sex,age,status,salary,service,start_age\nM,45,active,9000,9,65",
        "no accrual"
    )]
    public async Task An_impossible_rule_gets_one_error(string keys, string index, string members, string message)
    {
        using var workspace = Write(members);
        var errors = (await workspace.Refusal(Study(keys, index)))
            .Split('\n')
            .Where(line => line.StartsWith("error", StringComparison.Ordinal));
        Near.Says(Assert.Single(errors), message);
    }

    private static double BestEstimate(StudyResults results) => results.Valuations["v"].Bases["t"].BestEstimate;

    private static string Study(string keys, string index) =>
        $"indices: {{ {index} }}\nbases: {{ t: {{ model: table, file: t.csv, year: 2020 }} }}\n"
        + $"valuations: {{ v: {{ members: m.csv, date: 2020-01-01, interest: 3%, bases: [t], {keys} }} }}";

    private static async Task<StudyResults> Run(string keys, string index = Capped, string members = Members)
    {
        using var workspace = Write(members);
        return await workspace.Results(Study(keys, index));
    }

    private static Workspace Write(string members)
    {
        var workspace = new Workspace();
        workspace.Write("t.csv", Records.Schemes.Table);
        workspace.Write("i.csv", "maturity,spot\n1,1%\n3,1%\n10,4%");
        workspace.Write("w.csv", "Age,Withdrawal (%)\n45,10\n55,2");
        workspace.Write("m.csv", members);
        return workspace;
    }
}
