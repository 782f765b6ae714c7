using System.Text.Json.Nodes;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>A fund's own deaths, which adjust its central basis and are set against what that expects.</summary>
/// <param name="own">The basis with that experience; null until there is one.</param>
internal sealed class OwnExperiencePanels(Draft draft, string central, string? own)
{
    public const string Model = "experience";

    private const string Title = "The fund's own deaths, if you have them",
        Factors = "factors",
        Bands = "pension_bands",
        Pension = "pension";

    private readonly StudyText study = draft.Text;

    private string[] Valued => [.. draft.Valuation, "bases"];

    public IEnumerable<Panel> All()
    {
        if (
            (own is null ? draft.FreeName("populations", "scheme") : study.Text("bases", own, "population"))
            is not { } name
        )
        {
            yield break;
        }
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
                [.. scheme.Period(), .. Ratings(own, name), Comparing(own, name)]
            );
        }
        foreach (var panel in records.Name is null ? scheme.OfNation("The fund's own deaths") : scheme.OfRecords())
            yield return panel;
        yield return SchemaControls.Panel(study, ["bases", own], $"the basis {own}", MortalityStep.Wiring);
    }

    private IEnumerable<Control> Ratings(string basis, string population)
    {
        string[] factors = ["bases", basis, Factors];
        yield return study
            .Several(factors, "Rating factors", "Such as: sex, segment, pension")
            .Then(_ => DivideAlike(basis, population));
        yield return study
            .SeveralAmounts(["bases", basis, Bands], "Bands of pension start at", "Such as: 8,000; 18,000")
            .Then(bands =>
            {
                var others = study
                    .List(factors)
                    .Where(factor => !factor.Equals(Pension, StringComparison.OrdinalIgnoreCase))
                    .ToList();
                study.SetList(factors, bands.Length > 0 ? [.. others, Pension] : others);
                DivideAlike(basis, population);
            });
    }

    private Control Comparing(string basis, string population) =>
        Controls.Tick(
            "actual-against-expected",
            "Show actual against expected deaths, by band",
            Comparison(population) is not null,
            isOn =>
            {
                if (isOn)
                    Compare(basis, population);
                else
                    StopComparing(population);
            }
        );

    private string? Comparison(string population) =>
        study.Keys("experiences").Find(name => study.Text("experiences", name, "population") == population);

    private void Compare(string basis, string population)
    {
        study.Set(
            ["experiences", draft.FreeName("experiences", population)],
            new JsonObject { ["population"] = population, ["basis"] = central }
        );
        DivideAlike(basis, population);
    }

    private void StopComparing(string population)
    {
        while (Comparison(population) is { } name)
            study.Set(["experiences", name], value: null);
    }

    // The deaths are shown in the groups that the basis rates.
    private void DivideAlike(string basis, string population)
    {
        foreach (var key in (string[])[Factors, Bands])
        {
            if (Comparison(population) is { } name)
                study.Set(["experiences", name, key], study["bases", basis, key]?.DeepClone());
        }
    }

    private void UseRecords(string population, bool isOn)
    {
        if (isOn && own is null)
        {
            draft.Restore("records", ["populations", population]);
            var name = draft.FreeName("bases", "own");
            var basis = draft.TakeBack(Model);
            (basis["model"], basis["basis"], basis["population"]) = (Model, central, population);
            study.Set(["bases", name], basis);
            ValueOn(name, inPlaceOf: central);
            Compare(name, population);
        }
        else if (!isOn && own is not null)
        {
            draft.SetAside("records", "populations", population);
            draft.SetAside(Model, "bases", own);
            StopComparing(population);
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
