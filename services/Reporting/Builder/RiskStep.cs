using System.Text.Json.Nodes;
using Longevity.Studies.Hedges;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>The simulation, the measures of capital, and a swap.</summary>
internal sealed class RiskStep(Draft draft)
{
    private static readonly (string Name, string Type, string Label)[] Stresses =
    [
        ("standard", "solvency2-longevity", "Solvency II standard formula: 20% fewer deaths"),
        ("one-year", "one-year-var", "One-year value-at-risk at 99.5%, by refitting the model"),
        ("ics", "ics-longevity", "Insurance Capital Standard: 17.5% fewer deaths"),
        ("own-level", "mis-estimation", "Error in the estimate of the fund's own mortality"),
    ];

    private readonly StudyText study = draft.Text;
    private readonly string[] valuation = draft.Valuation;

    private string[] Named => [.. valuation, "stresses"];

    public IEnumerable<Panel> Panels()
    {
        yield return new(
            "The range",
            [
                study.Amount(["simulation", "paths"], "Simulated futures", "With none, there is no range.") with
                {
                    Keys = ["simulation", "paths"],
                },
                PerCent.Share.OfList(
                    study,
                    ["simulation", "quantiles"],
                    "Quantiles",
                    "Such as: 5; 50; 99.5. From 0.5% to 99.5% if empty."
                ),
                study.Flag(
                    [.. valuation, "random_lifetimes"],
                    "Draw each member's own lifetime, which matters in a small fund"
                ) with
                {
                    Summary = "Each member's own lifetime is drawn",
                },
            ]
        );
        yield return new(
            "Capital",
            [.. Stresses.Select(Stress), study.Flag([.. valuation, "risk_margin"], "Solvency II risk margin")]
        );
        foreach (var name in study.List(Named))
        {
            yield return SchemaControls.Panel(study, ["stresses", name], $"the stress {name}", "type");
        }

        // A hedge's figures always include a risk margin.
        if (study[[.. valuation, "risk_margin"]] is not null || study.Keys("hedges").Count > 0)
        {
            yield return SchemaControls.Panel(study, [.. valuation, "risk_margin"], "the risk margin");
        }
        yield return Swap();
        foreach (var panel in new FundingPanels(draft).All())
            yield return panel;
    }

    private Control Stress((string Name, string Type, string Label) stress)
    {
        var present = study.List(Named).Find(name => study.Text("stresses", name, "type") == stress.Type);
        return Controls.Tick(stress.Type, stress.Label, present is not null, isOn =>
        {
            var name = present ?? draft.FreeName("stresses", stress.Name);
            study.SetList(Named, isOn ? [.. study.List(Named), name] : [.. study.List(Named).Except([name])]);
            if (isOn)
                study.Set(["stresses", name, "type"], stress.Type);
            else
                draft.RemoveIfUnused("stresses", name);
        });
    }

    private Panel Swap()
    {
        var swaps =
            from hedge in study.Keys("hedges")
            where study.Text("hedges", hedge, "valuation") == draft.ValuationName
            from name in study.Keys("hedges", hedge, "instruments")
            where study.Text("hedges", hedge, "instruments", name, "type") == SwapSpec.Word
            select (string[])["hedges", hedge, "instruments", name];
        var swap = swaps.FirstOrDefault();
        var tick = Controls.Tick("swap", "See what a longevity swap would do", swap is not null, _ => Toggle(swap)) with
        {
            Summary = "A longevity swap",
            Path = swap is null ? null : $"hedges.{swap[1]}.basis",
        };
        Control[] terms = swap is null
            ? []
            :
            [
                study.Share([.. swap, "share"], "Share of each payment", "100 if empty."),
                study.Words([.. swap, "term"], "Term, years", "For life if empty."),
                study.Percent([.. swap, "fee"], "Fee, % of the expected payments"),
                study.Several([.. swap, "statuses"], "Only these statuses", "Such as: pensioner, dependant"),
                study.Several([.. swap, "segments"], "Only these segments"),
            ];
        return new("Hedging", [tick, .. terms.Select(term => term with { Keys = [term.Keys[^1]] })]);
    }

    private void Toggle(string[]? swap)
    {
        if (swap is not null)
        {
            draft.SetAside("swap", swap);
            study.Set(study.Keys(swap[..^1]).Count == 1 ? swap[..2] : swap, value: null);
            foreach (
                var funding in study
                    .Keys("funding")
                    .Where(name => study["hedges", study.Text("funding", name, "hedge") ?? ""] is null)
            )
            {
                study.Set(["funding", funding, "hedge"], "");
            }
            return;
        }
        var terms = draft.TakeBack("swap");
        terms["type"] = SwapSpec.Word;
        var hedge = new JsonObject
        {
            ["valuation"] = draft.ValuationName,
            ["basis"] = study.List([.. valuation, "bases"]).FirstOrDefault(),
            ["instruments"] = new JsonObject { ["swap"] = terms },
        };
        study.Set(["hedges", draft.FreeName("hedges", "swap")], hedge);
    }
}
