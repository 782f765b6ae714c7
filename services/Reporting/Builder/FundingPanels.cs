using System.Text.Json.Nodes;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>A fund's assets, and the economy in which they are projected.</summary>
internal sealed class FundingPanels(Draft draft)
{
    private const string Gaussian = "gaussian";
    private readonly StudyText study = draft.Text;

    public IEnumerable<Panel> All()
    {
        var name = study.Keys("funding").Find(one => study.Text("funding", one, "valuation") == draft.ValuationName);
        var tick = Controls.Tick(
            "funding",
            "Set the assets beside the liability, in a simulated economy",
            name is not null,
            _ => Toggle(name)
        ) with
        {
            Summary = "The assets are projected",
        };
        if (name is null)
        {
            yield return new("Funding", [tick]);
            yield break;
        }

        string[] funding = ["funding", name];
        Choice[] hedges = [.. study.Keys("hedges").Select(hedge => new Choice(hedge, hedge))];
        yield return new(
            "Funding",
            [
                tick,
                study.Amount([.. funding, "assets"], "Assets at the valuation date"),
                study.Share([.. funding, "growth"], "In growth assets", "0 if empty."),
                study.Share([.. funding, "matching"], "Matching the liability", "0 if empty. The rest is cash."),
                study.Amount([.. funding, "contributions"], "Contributions a year"),
                study.Several([.. funding, "years"], "Years to show", "1, 5, 10 if empty."),
                study.OneOf([.. funding, "hedge"], "Show it after a hedge too", [new("", "No"), .. hedges]),
            ]
        );
        yield return SchemaControls.Panel(study, funding, "the funding", "valuation", "economy");
        foreach (var panel in study.Text([.. funding, "economy"]) is { } economy ? Economy(["economies", economy]) : [])
            yield return panel;
    }

    private IEnumerable<Panel> Economy(string[] economy)
    {
        var scenarios = new FileSlot(
            draft,
            [.. economy, "file"],
            "A file of scenarios, in place of a model",
            [.. economy, "sheet"]
        )
        {
            Chosen = file => UseFile(economy, file),
        };
        if (scenarios.Name is not null)
        {
            yield return FilePanels.Of("The economy", [scenarios]);
            yield return SchemaControls.Panel(study, economy, "the scenarios", "file", "sheet");
            yield break;
        }

        Control[] model =
        [
            study.Percent(
                [.. economy, "interest", "volatility"],
                "Volatility of interest",
                "A year's standard deviation."
            ),
            study.Share([.. economy, "interest", "reversion"], "A shock to interest fades by", "Each year."),
            study.Percent([.. economy, "inflation", "volatility"], "Volatility of inflation"),
            study.Share([.. economy, "inflation", "reversion"], "A shock to inflation fades by"),
            study.Share([.. economy, "growth", "volatility"], "Volatility of growth assets"),
            study.Percent([.. economy, "growth", "premium"], "Their return over cash", "0 if empty."),
        ];
        yield return FilePanels.Of("The economy", [scenarios], model);
        yield return SchemaControls.Panel(study, economy, "the economy", "model", "interest", "inflation", "growth");
    }

    // The model's figures wait in case the file is removed again.
    private void UseFile(string[] economy, string file)
    {
        if (file.Length == 0)
        {
            study.Set(economy, Model(draft.TakeBack(Gaussian)));
        }
        else if (study[[.. economy, "model"]] is not null)
        {
            study.Set([.. economy, "file"], "");
            draft.SetAside(Gaussian, economy);
            study.Set(economy, new JsonObject { ["file"] = file });
        }
    }

    private static JsonObject Model(JsonObject keys)
    {
        keys.Remove("file");
        keys["model"] = Gaussian;
        return keys;
    }

    private void Toggle(string? present)
    {
        if (present is not null)
        {
            var used = study.Text("funding", present, "economy");
            draft.SetAside("funding", "funding", present);
            if (study["economies", used ?? "", "model"] is not null)
                draft.SetAside(Gaussian, "economies", used ?? "");
            study.Set(["funding", present], value: null);
            draft.RemoveIfUnused("economies", used);
            return;
        }

        var economy = draft.FreeName("economies", "economy");
        var funding = draft.TakeBack("funding");
        (funding["valuation"], funding["economy"]) = (draft.ValuationName, economy);
        study.Set(["economies", economy], Model(draft.TakeBack(Gaussian)));
        study.Set(["funding", draft.FreeName("funding", "plan")], funding);
    }
}
