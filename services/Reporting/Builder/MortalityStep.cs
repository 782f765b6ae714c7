using System.Text.Json.Nodes;
using Longevity.Studies.Kinds;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>The valuation's first basis: a model or a table, perhaps under the fund's own experience.</summary>
internal sealed class MortalityStep
{
    private const string Table = "table",
        LeeCarter = "lee-carter";

    private static readonly string Recommended = BasisKinds.Recommended.Model;
    private static readonly string[] Models = [Recommended, Table, LeeCarter, "apc", "cbd", "plat", "renshaw-haberman"];

    /// <summary>The keys by which this step joins the entries.</summary>
    public static readonly string[] Wiring = ["model", "population", "basis"];

    private readonly Draft draft;
    private readonly StudyText study;

    // The basis with the fund's own experience, if there is one, and the model or table beneath it.
    private readonly string? own;
    private readonly string central;

    public MortalityStep(Draft draft)
    {
        this.draft = draft;
        study = draft.Text;
        var first = study.List(Valued).Concat(study.Keys("bases")).FirstOrDefault("central");
        own = study.Text("bases", first, "model") == OwnExperiencePanels.Model ? first : null;
        central = own is null ? first : study.Text("bases", own, "basis") ?? "central";
    }

    private string[] Valued => [.. draft.Valuation, "bases"];

    private string[] Central => ["bases", central];

    private bool IsTable => study.Text([.. Central, "model"]) == Table;

    /// <summary>The basis that is fitted to national deaths: the central one, or that which lends it a risk.</summary>
    private string? Fitted => IsTable ? study.Text([.. Central, "deviations"]) : central;

    private string? Nation => Fitted is null ? null : study.Text("bases", Fitted, "population");

    public IEnumerable<Panel> Panels()
    {
        var model = study.OneOf([.. Central, "model"], "Basis", Models.Select(ChoiceOf)) with { Apply = ChangeModel };
        yield return new("The mortality", [model, .. Options()]);
        foreach (var panel in IsTable ? new TablePanels(draft, Central).All() : [])
            yield return panel;
        string[] shown = IsTable ? TablePanels.OwnKeys : [];
        yield return SchemaControls.Panel(study, Central, $"the basis {central}", [.. Wiring, .. shown]);
        foreach (var panel in Nation is null ? [] : new PopulationPanels(draft, Nation).OfNation("National deaths"))
            yield return panel;
        var others = study.List(Valued).Append(Fitted).OfType<string>().Except([central, own ?? central]);
        foreach (var other in others)
            yield return SchemaControls.Panel(study, ["bases", other], $"the basis {other}", Wiring);
        if (study["validation"] is not null)
            yield return SchemaControls.Panel(study, ["validation"], "the validation pack", "basis");
        foreach (var panel in new OwnExperiencePanels(draft, central, own).All())
            yield return panel;
    }

    private static Choice ChoiceOf(string model) =>
        new(model, model == Table ? "Standard table" : BasisKinds.TitleOf(model));

    private IEnumerable<Control> Options()
    {
        if (IsTable)
        {
            const string Label = "Give it the uncertainty of the recommended model, fitted to national deaths";
            yield return Controls.Tick("deviations", Label, Fitted is not null, Deviate) with
            {
                Keys = ["deviations"],
            };
        }
        if (Nation is not null && study.Text([.. Central, "model"]) != LeeCarter)
        {
            var other = study.List(Valued).Find(name => study.Text("bases", name, "model") == LeeCarter);
            yield return Controls.Tick(LeeCarter, "Value on Lee-Carter too, to show model risk", other is not null, _ =>
                ToggleSecond(other)
            );
        }
        if (Nation is not null || study["validation"] is not null)
        {
            yield return Controls.Tick(
                "validation",
                "Add the validation pack, which tests the basis on past years",
                study["validation"] is not null,
                isOn => study.Set(["validation"], isOn ? new JsonObject { ["basis"] = central } : null)
            ) with
            {
                Path = "validation.basis",
            };
        }
    }

    // The keys that the new model has too stay. The others come back if their model does.
    private void ChangeModel(string model)
    {
        var nation = Nation;
        var deviationSource = IsTable ? Fitted : null;
        var isNewlyRecommended = model == Recommended && study.Text([.. Central, "model"]) != Recommended;
        draft.SetAside($"model {study.Text([.. Central, "model"])}", Central);
        SetNationAside();
        var lentRisk = draft.Notes["aside", $"model {model}", "deviations"] is not null;
        study.Set([.. Central, "model"], model);
        foreach (var key in study.Keys(Central).Except(SchemaControls.Keys(study, Central)))
            study.Set([.. Central, key], "");
        draft.Restore($"model {model}", Central, leftOut: ["population", "deviations"]);
        if (isNewlyRecommended && study[[.. Central, "edition"]] is null)
            study.Set([.. Central, "edition"], BasisKinds.Recommended.Edition);
        if (!IsTable)
        {
            study.Set([.. Central, "deviations"], "");
            study.Set([.. Central, "population"], nation ?? NewPopulation());
        }
        if (study.List(Valued).Count == 0)
            study.SetList(Valued, [central]);
        draft.RemoveIfUnused("bases", deviationSource);
        draft.RemoveIfUnused("populations", nation);
        if (IsTable && lentRisk)
            Deviate(isOn: true);
    }

    private void SetNationAside()
    {
        if (Nation is not null)
            draft.SetAside("nation", "populations", Nation);
    }

    private string NewPopulation()
    {
        var name = draft.FreeName("populations", "nation");
        study.Set(["populations", name], draft.TakeBack("nation"));
        return name;
    }

    private void Deviate(bool isOn)
    {
        SetNationAside();
        var deviationSource = Fitted ?? draft.FreeName("bases", "trend");
        study.Set([.. Central, "deviations"], isOn ? deviationSource : "");
        if (isOn)
        {
            study.Set(
                ["bases", deviationSource],
                new JsonObject
                {
                    ["model"] = Recommended,
                    ["edition"] = BasisKinds.Recommended.Edition,
                    ["population"] = NewPopulation(),
                }
            );
        }
        else
        {
            draft.RemoveIfUnused("bases", deviationSource);
        }
    }

    private void ToggleSecond(string? present)
    {
        var name = present ?? draft.FreeName("bases", LeeCarter);
        study.SetList(Valued, present is null ? [.. study.List(Valued), name] : [.. study.List(Valued).Except([name])]);
        if (present is null)
            study.Set(["bases", name], new JsonObject { ["model"] = LeeCarter, ["population"] = Nation });
        else
            draft.RemoveIfUnused("bases", name);
    }
}
