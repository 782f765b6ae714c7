using System.Text.Json.Nodes;
using Longevity.Formats.Inspection;
using Longevity.Formats.Tabular;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>Interest, inflation, and the terms of the benefits.</summary>
internal sealed class AssumptionsStep(Draft draft)
{
    private static readonly string[] OfAnyIndex = ["floor", "cap", "margin", "next", "volatility", "cumulative"];
    private readonly StudyText study = draft.Text;
    private readonly string[] valuation = draft.Valuation;

    public IEnumerable<Panel> Panels()
    {
        string[] interest = [.. valuation, "interest"];
        var flat = study.Percent(interest, "Interest, % a year");
        var curve = new FileSlot(draft, [.. interest, "file"], "Or a yield curve", [.. interest, "sheet"])
        {
            Help = "Rates by maturity or by date, or EIOPA's workbook.",
            Expected = [FileKind.Curve],
            Chosen = name =>
            {
                if (name.Length == 0)
                    study.Set(interest, value: null);
            },
        };
        foreach (var panel in RateOrCurve("Interest", interest, flat, curve))
            yield return panel;
        foreach (var panel in study.Keys("indices").SelectMany(Index))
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

    private IEnumerable<Panel> RateOrCurve(
        string title,
        string[] entry,
        Control flat,
        FileSlot curve,
        params Control[] others
    )
    {
        var panel = FilePanels.Of(title, [curve], others);
        yield return panel with
        {
            Controls = [flat, .. panel.Controls],
        };
        if (curve.Name is not null)
        {
            string[] own = ["file", "sheet", "rate", "index", .. OfAnyIndex];
            yield return SchemaControls.Panel(study, entry, $"the curve in {curve.Name}", own);
        }
    }

    private IEnumerable<Panel> Index(string name)
    {
        string[] index = ["indices", name];
        var rate = study.Percent([.. index, "rate"], "Inflation, % a year").Then(value => KeepOnly("rate", value));
        var curve = new FileSlot(draft, [.. index, "file"], "Or a curve of inflation", [.. index, "sheet"])
        {
            Expected = [FileKind.Curve],
            Chosen = file => KeepOnly("file", file),
        };
        var others = study.Keys("indices").Except([name]).Select(other => new Choice(other, other));
        return RateOrCurve(
            $"Index {name}",
            index,
            rate,
            curve,
            study
                .OneOf([.. index, "index"], "Or follow another index", [new("", "No"), .. others])
                .Then(value => KeepOnly("index", value)),
            study.Percent([.. index, "floor"], "At least, % a year"),
            study.Percent([.. index, "cap"], "At most, % a year"),
            study.Percent([.. index, "margin"], "Margin, % a year"),
            study.Percent([.. index, "next"], "Known first rise, %"),
            study.Percent([.. index, "volatility"], "Volatility, %"),
            study.OneOf(
                [.. index, "cumulative"],
                "Its limits hold",
                new("", "Not stated, so each year"),
                new("false", "In each year"),
                new("true", "Over the whole time")
            ),
            Controls.Tick(Controls.IdOf([.. index, "kept"]), "Keep this index", isOn: true, _ =>
                study.Set(index, value: null)
            )
        );

        void KeepOnly(string source, string value)
        {
            var stale = source == "file" ? ["rate", "index"] : study.Keys(index).Except([source, .. OfAnyIndex]);
            foreach (var key in value.Length == 0 ? [] : stale)
                study.Set([.. index, key], "");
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
        yield return study.Words([.. entry, "increase_date"], "Pensions rise on") with
        {
            Help = "Such as 1 April.",
        };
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
