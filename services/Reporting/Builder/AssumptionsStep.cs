using System.Text.Json.Nodes;
using Longevity.Formats.Tabular;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>Interest, inflation, and the terms of the benefits.</summary>
internal sealed class AssumptionsStep(Draft draft)
{
    private readonly StudyText study = draft.Text;
    private readonly string[] valuation = draft.Valuation;

    public IEnumerable<Panel> Panels()
    {
        foreach (var panel in new CurvePanels(draft).All())
            yield return panel;
        yield return new("Increases", [.. Rises(valuation), NewIndex()])
        {
            Note = "A row's own value wins over its tranche's, and that over these.",
        };
        foreach (var panel in Tranches())
            yield return panel;
        yield return new("Payments, where the member file does not say", [.. Payments()]);
        yield return new("Spouses who are not recorded", [.. Spouses()]);
        foreach (var panel in new FurtherRulePanels(study, valuation).All())
            yield return panel;
    }

    public IEnumerable<Panel> Tranches()
    {
        var named = study.Keys([.. valuation, "tranches"]);
        foreach (var name in named.Concat(new MembersStep(draft).Outline()?.Tranches ?? []).DistinctBy(Names.Key))
        {
            string[] tranche = [.. valuation, "tranches", name];
            Control[] controls =
            [
                .. Rises(tranche),
                study.Words([.. tranche, "start_age"], "Starts at age"),
                study.Words([.. tranche, "end_age"], "Ends at age"),
                study.Share([.. tranche, "spouse_fraction"], "Spouse's pension, %"),
            ];
            yield return new($"Tranche {name}", [.. controls.Select(one => one with { Keys = ["tranches"] })]);
        }
    }

    private Control NewIndex() =>
        new("new-index", "Add an inflation index, by name", ControlKind.Text, "")
        {
            Keys = ["indices"],
            Help = "Such as CPI. The member file can name it too.",
            Apply = name =>
            {
                if (name.Length > 0 && study["indices", name] is null)
                    study.Set(["indices", name], new JsonObject());
            },
        };

    private IEnumerable<Control> Rises(string[] entry)
    {
        Choice[] indices = [.. study.Keys("indices").Select(name => new Choice(name, name))];
        yield return study.Percent([.. entry, "escalation"], "In payment: % a year, or an index") with
        {
            Choices = indices,
        };
        yield return study.Percent(
            [.. entry, "revaluation"],
            "Before retirement, likewise",
            "As in payment if empty."
        ) with
        {
            Choices = indices,
        };
        yield return study.DayOfYear([.. entry, "increase_date"], "Pensions rise on");
    }

    private IEnumerable<Control> Payments() =>
        [
            study.OneOf(
                [.. valuation, "frequency"],
                "Pensions are paid",
                new("", "Not stated, so yearly"),
                new("1", "Yearly"),
                new("4", "Quarterly"),
                new("12", "Monthly")
            ),
            study.OneOf(
                [.. valuation, "timing"],
                "At each period's",
                new("", "Not stated, so its start"),
                new("advance", "Start, in advance"),
                new("arrears", "End, in arrears")
            ),
            study.Words([.. valuation, "start_age"], "Deferred pensions start at age"),
            study.Words([.. valuation, "children_until"], "Children are paid until age"),
            study.OneOf(
                [.. valuation, "spouses", "before_start"],
                "Spouse's pension before retirement",
                new("", "Not stated, so paid"),
                new("true", "Paid"),
                new("false", "Not paid")
            ),
        ];

    private IEnumerable<Control> Spouses() =>
        [
            study.Share([.. valuation, "spouses", "fraction"], "Spouse's pension, % of the member's"),
            study.Share([.. valuation, "spouses", "married"], "Married, %", "100 if empty."),
            study.Words([.. valuation, "spouses", "age_difference"], "The man is older by, years"),
        ];
}
