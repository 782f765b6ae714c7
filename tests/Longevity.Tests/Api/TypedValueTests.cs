using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;
using Longevity.Studies.Yaml;
using static Longevity.Tests.Api.Drafting;

namespace Longevity.Tests.Api;

/// <summary>What is typed or chosen in the steps reaches the study as it was meant.</summary>
public sealed class TypedValueTests
{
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
    public void A_day_in_two_numbers_is_asked_about_from_every_step() => Assert.All(Enum.GetValues<StepName>(), step =>
        {
            var draft = Blank("small-scheme/members.csv");
            Change(draft, StepName.Members, ("Member file", "members.csv"));
            Steps.Find(draft, step, "valuations/fund/increase_date")!.Apply("01-04");
            Assert.Contains("01-04?", draft.Text.ToString());
        });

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
}
