using System.Text.Json.Nodes;
using Longevity.Studies.Kinds;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>The valuation's first basis: a model or a table, perhaps under the fund's own experience.</summary>
internal sealed class MortalityStep
{
    private const string Table = "table",
        Experience = "experience",
        LeeCarter = "lee-carter";

    private static readonly string Recommended = BasisKinds.Recommended.Model;
    private static readonly string[] Models = [Recommended, Table, LeeCarter, "apc", "cbd", "plat", "renshaw-haberman"];

    // The keys by which this step joins the entries.
    private static readonly string[] Wiring = ["model", "population", "basis"];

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
        own = study.Text("bases", first, "model") == Experience ? first : null;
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
        foreach (var panel in OwnExperience())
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
    }

    private IEnumerable<Panel> OwnExperience()
    {
        const string Title = "The fund's own deaths, if you have them";
        var name = own is null ? draft.FreeName("populations", "scheme") : study.Text("bases", own, "population");
        if (name is null)
            yield break;
        var scheme = new PopulationPanels(draft, name);
        var records = scheme.Records() with { Chosen = file => UseRecords(name, file.Length > 0) };
        if (own is null)
        {
            yield return FilePanels.Of(Title, [records]);
            yield break;
        }
        if (records.Name is not null)
        {
            yield return FilePanels.Of(
                Title,
                [records],
                [
                    .. scheme.Period(),
                    study.Several(["bases", own, "factors"], "Rating factors", "Such as: sex, segment, pension"),
                    study.Several(["bases", own, "pension_bands"], "Bands of pension start at", "Such as: 8000, 18000"),
                ]
            );
        }
        foreach (var panel in records.Name is null ? scheme.OfNation("The fund's own deaths") : scheme.OfRecords())
            yield return panel;
        yield return SchemaControls.Panel(study, ["bases", own], $"the basis {own}", Wiring);
    }

    // The keys that the new model has too stay.
    private void ChangeModel(string model)
    {
        var nation = Nation;
        var deviationSource = IsTable ? Fitted : null;
        var isNewlyRecommended = model == Recommended && study.Text([.. Central, "model"]) != Recommended;
        study.Set([.. Central, "model"], model);
        foreach (var key in study.Keys(Central).Except(SchemaControls.Keys(study, Central)))
            study.Set([.. Central, key], "");
        if (isNewlyRecommended)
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
    }

    private string NewPopulation()
    {
        var name = draft.FreeName("populations", "nation");
        study.Set(["populations", name], new JsonObject());
        return name;
    }

    private void Deviate(bool isOn)
    {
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

    private void UseRecords(string population, bool isOn)
    {
        if (isOn && own is null)
        {
            var name = draft.FreeName("bases", "own");
            study.Set(
                ["bases", name],
                new JsonObject
                {
                    ["model"] = Experience,
                    ["basis"] = central,
                    ["population"] = population,
                }
            );
            ValueOn(name, inPlaceOf: central);
        }
        else if (!isOn && own is not null)
        {
            ValueOn(central, inPlaceOf: own);
            draft.RemoveIfUnused("bases", own);
        }
    }

    private void ValueOn(string basis, string inPlaceOf)
    {
        study.SetList(Valued, [.. study.List(Valued).Except([inPlaceOf]).Prepend(basis).Distinct()]);
        foreach (var hedge in study.Keys("hedges").Where(name => study.Text("hedges", name, "basis") == inPlaceOf))
        {
            if (study.Text("hedges", hedge, "valuation") == draft.ValuationName)
                study.Set(["hedges", hedge, "basis"], basis);
        }
    }
}
