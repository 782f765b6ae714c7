using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;
using Longevity.Studies.Yaml;

namespace Longevity.Tests.Api;

public sealed class BuilderTests
{
    [Fact]
    public void Every_example_means_the_same_when_it_is_written_again_and_has_all_five_steps()
    {
        // The steps refuse to change a study that includes others.
        var examples = Directory
            .GetFiles(Repository.PathOf("examples"), "*.yaml", SearchOption.AllDirectories)
            .Select(File.ReadAllText);
        foreach (var example in examples.Where(one => !one.Contains("\ninclude:", StringComparison.Ordinal)))
        {
            var file = Draft.AsFile(example);
            var text = StudyText.Parse(file);
            Assert.Equal(StudyReader.Read(file).Settings, StudyReader.Read(Draft.AsFile(text.ToString())).Settings);
            Assert.All(Enum.GetValues<StepName>(), step =>
                Assert.NotEmpty(Steps.Show(new(text, [], []), text.ToString(), step).Panels[0].Controls)
            );
        }
    }

    [Fact]
    public void A_funds_records_go_on_top_of_its_basis_and_come_off_again()
    {
        var draft = Blank("records/history.csv", "records/members.csv", "denmark/denmark.csv");
        Change(
            draft,
            StepName.Members,
            ("Member file", "members.csv"),
            ("Valuation date", "2013-01-01"),
            ("Section", "segment")
        );
        Change(draft, StepName.Mortality, ("Deaths", "denmark.csv"));
        Change(draft, StepName.Assumptions, ("Interest, % a year", "2"));
        Change(draft, StepName.Risk, ("See what a longevity swap would do", "true"));
        var before = draft.Text.ToString();

        Change(
            draft,
            StepName.Mortality,
            ("Records of lives and deaths", "history.csv"),
            ("Every death is recorded from", "2005-01-01"),
            ("And up to", "2012-12-31"),
            ("Section", "segment"),
            ("Rating factors", "sex, segment")
        );
        Assert.True(Steps.Show(draft, draft.Text.ToString(), StepName.Review).CanRun);
        var study = StudyReader.Read(Draft.AsFile(draft.Text.ToString()));
        Assert.Equal(
            ("own", "central"),
            (Assert.Single(study.Valuations["fund"].Bases), study.Bases["own"].Lineage.Source)
        );
        Assert.Equal("own", study.Hedges["swap"].Basis);

        Change(draft, StepName.Mortality, ("Records of lives and deaths", ""));
        Assert.Equal(before, draft.Text.ToString());
    }

    [Theory]
    [InlineData("Interest, % a year", "2,5", "interest: 2.5%")]
    [InlineData("Interest, % a year", "0", "interest: 0%")]
    [InlineData("Interest, % a year", "0.03 %", "interest: 0.03%")]
    [InlineData("Interest, % a year", "-0.005", "interest: '-0.005?'")]
    [InlineData("Interest, % a year", "30", "interest: '30?'")]
    [InlineData("Pensions rise on", "01-04", "increase_date: '01-04?'")]
    [InlineData("Pensions rise on", "30/4", "increase_date: '30 April'")]
    [InlineData("Cash for each 1 of it", "18,5", "factor: 18.5")]
    [InlineData("Married, %", "1", "married: '1?'")]
    [InlineData("Quantiles", "0,5; 99,5", "quantiles: [0.5%, 99.5%]")]
    [InlineData("Quantiles", "5,50,95", "quantiles: [5%, 50%, 95%]")]
    [InlineData("Quantiles", "0.05, 0.995", "quantiles: ['0.05?', '0.995?']")]
    [InlineData("Long term rate", "1.5", "long_term_rate: 1.5%")]
    [InlineData("Long term rate", "0.015", "long_term_rate: '0.015?'")]
    [InlineData("Cost a year for each person", "1,250.50", "per_person: 1250.50")]
    [InlineData("Cost a year for each person", "1.250,50", "per_person: 1250.50")]
    [InlineData("Cost a year for each person", "1 250 000", "per_person: 1250000")]
    [InlineData("Cost a year for each person", "75,5", "per_person: 75.5")]
    [InlineData("Cost a year for each person", "12.500", "per_person: '12.500?'")]
    public void A_number_is_read_as_it_was_meant_or_is_asked_about(string label, string typed, string written)
    {
        var draft = Blank();
        Change(draft, StepName.Mortality, ("Basis", "lee-carter"));

        ControlOf(draft, label).Apply(typed);

        Assert.Contains(written, draft.Text.ToString());
        Assert.Equal(written.Contains('?'), ControlOf(draft, label).Question is not null);
        foreach (var answer in ControlOf(draft, label).Question?.Answers ?? [])
        {
            ControlOf(draft, label).Apply(answer.Value);
            Assert.DoesNotContain('?', draft.Text.ToString());
        }
    }

    [Theory]
    [InlineData(StepName.Assumptions, "Or a yield curve", "", "gilts.csv")]
    [InlineData(StepName.Mortality, "Basis", "lee-carter", "table")]
    [InlineData(StepName.Members, "Pre 97", "ignore", "tranche of its own")]
    public void Changing_a_choice_and_changing_it_back_loses_nothing(
        StepName step,
        string label,
        string other,
        string own
    )
    {
        const string Study = """
            populations: { nation: { file: denmark.csv } }
            bases:
              central: { model: table, file: base-table.csv, year: 2025, percentage: 95%, deviations: trend }
              trend: { model: recommended, edition: 2, population: nation }
            valuations:
              fund:
                members: members.csv
                date: 2025-12-31
                interest: { file: gilts.csv, compounding: annual, spread: 0.5% }
                bases: [central]
                tranches: { Pre 97: { escalation: 3% }, Post 97: { escalation: 2% } }
            """;
        var files = Blank(
            "uk-scheme/members.csv",
            "uk-scheme/gilts.csv",
            "uk-scheme/base-table.csv",
            "denmark/denmark.csv"
        ).Files;
        var draft = new Draft(StudyText.Parse(Draft.AsFile(Study)), files, []);

        Change(draft, step, (label, other), (label, own));

        var after = StudyReader.Read(Draft.AsFile(draft.Text.ToString()));
        Assert.Equivalent(Given.Study(Study).Settings, after.Settings, strict: true);
        Assert.Equal("Post 97", after.Valuations["fund"].Scheme.AccruingTranche);
    }

    [Fact]
    public void An_extract_with_dates_of_joining_is_asked_for_its_pension_column()
    {
        var draft = Blank("uk-scheme/members.csv");
        Change(draft, StepName.Members, ("Member file", "members.csv"));
        var refusal = Steps.Show(draft, draft.Text.ToString(), StepName.Members).Panels[0].Problems[0].Problems[0].Text;
        Near.Says(refusal, "pension", "What each column means");
    }

    [Fact]
    public void Settling_a_default_gives_the_figure_that_was_offered()
    {
        const string Members =
            "sex,age,pension,status,start_age,spouse_fraction\nM,70,1000,pensioner,,50%\nF,50,800,deferred,65,50%\nM,45,500,active,65,50%";
        const string Study = """
            indices: { lpi: { rate: 3%, cap: 2% } }
            bases: { b: { model: table, file: base-table.csv, year: 2020 } }
            valuations:
              v:
                members: m.csv
                date: 2020-03-31
                interest: 3%
                bases: [b]
                revaluation: lpi
                spouses: { age_difference: 3 }
                commutation: { share: 20%, factor: 15 }
                expenses: { per_person: 50 }
            """;
        InputFile[] files = [Given.Text("m.csv", Members), .. Blank("small-scheme/base-table.csv").Files];
        HashSet<string> settled = [];
        foreach (var study in (string[])[Study, Study.Replace("revaluation: lpi", "escalation: lpi")])
        {
            var (before, preview) = Valued(study, answer: null);
            foreach (var control in preview.Defaults().Where(one => settled.Add(one.Keys[0])))
            {
                var (key, answers) = (control.Keys[0], control.Question!.Answers);
                var (kept, changed) = (Valued(study, answers[0]).Fund, Valued(study, answers[1]).Fund);
                Near.Relative(before.Bases["b"].BestEstimate, kept.Bases["b"].BestEstimate, 1e-12);
                Near.Relative(before.Defaults![key].BestEstimate, changed.Bases["b"].BestEstimate, 1e-9);
                Assert.All([kept, changed], fund => Assert.DoesNotContain(key, fund.Defaults!.Keys));
            }
        }
        Assert.Superset(
            new HashSet<string>
            {
                "frequency",
                "timing",
                "increase_date",
                "escalation",
                "revaluation",
                "actives",
                "spouses.married",
                "spouses.before_start",
                "spouses.pensioners_commuted",
                "expenses.escalation",
                "volatility",
            },
            settled
        );

        (ValuationResult Fund, Preview Preview) Valued(string study, Choice? answer)
        {
            var draft = new Draft(StudyText.Parse(Draft.AsFile(study)), files, []);
            Preview.Settling(draft.Text).Apply(answer?.Value ?? "");
            var run = Longevity.Engine.Running.BestEstimateRun.Of(
                draft.Bundle(draft.Text.ToString()),
                "v",
                Repository.Cancel
            );
            return (run.Results.Valuations["v"], new(run, "v"));
        }
    }

    [Fact]
    public void The_validation_pack_and_funding_go_on_and_keep_their_figures_when_they_come_off()
    {
        var draft = Blank("small-scheme/members.csv", "denmark/denmark.csv");
        Change(draft, StepName.Members, ("Member file", "members.csv"), ("Valuation date", "2013-01-01"));
        Change(
            draft,
            StepName.Mortality,
            ("Deaths", "denmark.csv"),
            ("Add the validation pack, which tests the basis on past years", "true")
        );
        Change(draft, StepName.Assumptions, ("Interest, % a year", "2"));
        const string Funding = "Set the assets beside the liability, in a simulated economy";
        Change(draft, StepName.Risk, (Funding, "true"));
        Assert.Contains(
            "Assets at the valuation date: Still to give.",
            Steps.Show(draft, draft.Text.ToString(), StepName.Review).ToSettle
        );

        Change(
            draft,
            StepName.Risk,
            ("Assets at the valuation date", "145,000,000"),
            ("Volatility of interest", "0.8"),
            ("A shock to interest fades by", "5"),
            ("Volatility of inflation", "0"),
            ("Volatility of growth assets", "16"),
            (Funding, ""),
            (Funding, "true")
        );

        Assert.Empty(Steps.Show(draft, draft.Text.ToString(), StepName.Review).ToSettle);
        var study = StudyReader.Read(Draft.AsFile(draft.Text.ToString()));
        Assert.Equal(
            ("central", "145000000", "0.8%"),
            (
                study.Validation?.Basis,
                study.Settings["funding.plan.assets"],
                study.Settings["economies.economy.interest.volatility"]
            )
        );
    }

    [Theory]
    [InlineData("sex,age,pension\n1,70,100\n2,70,100", "Sex codes: male")]
    [InlineData("sex,dob,pension\nM,01/02/1940,100", "Date order")]
    [InlineData("sex,age,pension,status\nM,7,100,child", "Children until")]
    [InlineData("sex;age;pension\nM;70;1,234", "Decimal")]
    public void The_key_that_a_message_names_comes_up_as_a_control(string members, string label)
    {
        var file = new InputFile("m.csv", System.Text.Encoding.UTF8.GetBytes(members));
        var draft = new Draft(StudyText.Parse(Draft.AsFile(Draft.Blank)), [file], []);
        Change(draft, StepName.Members, ("Member file", "m.csv"), ("Valuation date", "2013-01-01"));
        var panels = Steps.Show(draft, draft.Text.ToString(), StepName.Members).Panels;
        Assert.NotEmpty(panels[0].Problems);
        Assert.Contains(
            label,
            panels.Where(panel => !panel.IsFolded).SelectMany(panel => panel.Controls).Select(one => one.Label)
        );
    }

    [Fact]
    public async Task The_first_releases_form_still_gives_a_study()
    {
        using var workspace = new Workspace();
        await using var server = await Server.Start(workspace);
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(File.ReadAllBytes(workspace["denmark.csv"])), "population", "denmark.csv" },
            { new ByteArrayContent(File.ReadAllBytes(workspace["plain.csv"])), "members", "plain.csv" },
            { new StringContent("lee-carter"), "model" },
        };
        Assert.Contains("interest: 2%", (await Answer("study"))["study"]!.ToString());
        Assert.Contains("10,000", (await Answer("inspect"))["understood"]!.ToString());
        Assert.StartsWith("/runs/", (await Answer("run"))["location"]!.ToString());

        async Task<JsonNode> Answer(string action)
        {
            using var response = await server.Http.PostAsync($"/start/{action}", form, Repository.Cancel);
            return (await response.Content.ReadFromJsonAsync<JsonNode>(Repository.Cancel))!;
        }
    }

    private static Control ControlOf(Draft draft, string label) =>
        Steps
            .From(StepName.Members)
            .SelectMany(step => Steps.Of(draft, step))
            .SelectMany(panel => panel.Controls)
            .First(control => control.Label == label);

    private static Draft Blank(params string[] examples) =>
        new(
            StudyText.Parse(Draft.AsFile(Draft.Blank)),
            [
                .. examples.Select(path => new InputFile(
                    Path.GetFileName(path),
                    File.ReadAllBytes(Repository.PathOf($"examples/{path}"))
                )),
            ],
            []
        );

    private static void Change(Draft draft, StepName step, params (string Label, string Value)[] changes)
    {
        foreach (var (label, value) in changes)
        {
            var controls = Steps.Show(draft, draft.Text.ToString(), step).Panels.SelectMany(panel => panel.Controls);
            Steps.Find(draft, step, controls.First(control => control.Label == label).Id)!.Apply(value);
        }
    }
}
