using Longevity.Formats.Inspection;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>The interest and each index, as a rate or a curve.</summary>
internal sealed class CurvePanels(Draft draft)
{
    private static readonly string[] OfAnyIndex = ["floor", "cap", "margin", "next", "volatility", "cumulative"];
    private static readonly string[] CurveSources = ["file", "sheet", "rate", "index"];
    private readonly StudyText study = draft.Text;

    public IEnumerable<Panel> All()
    {
        string[] interest = [.. draft.Valuation, "interest"];
        var flat = study.Percent(interest, "Interest, % a year").After(_ => SetCurveAside(interest));
        var curve = new FileSlot(draft, [.. interest, "file"], "Or a yield curve", [.. interest, "sheet"])
        {
            Help = "Rates by maturity or by date, or EIOPA's workbook.",
            Expected = [FileKind.Curve],
            Chosen = name =>
            {
                if (name.Length > 0)
                {
                    TakeCurveBack(interest);
                    return;
                }
                SetCurveAside(interest);
                study.Set(interest, value: null);
            },
        };
        Control[] spread = curve.Name is null
            ? []
            : [study.Percent([.. interest, "spread"], "Spread over the curve, % a year")];
        foreach (var panel in RateOrCurve("Interest", interest, flat, curve, spread))
            yield return panel;
        foreach (var panel in study.Keys("indices").SelectMany(Index))
            yield return panel;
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
            yield return SchemaControls.Panel(
                study,
                entry,
                $"the curve in {curve.Name}",
                [.. CurveSources, .. OfAnyIndex]
            );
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
            if (source == "file" && value.Length > 0)
                TakeCurveBack(index);
            else if (source != "file" && value.Length > 0)
                SetCurveAside(index);
            var stale = source == "file" ? ["rate", "index"] : study.Keys(index).Except([source, .. OfAnyIndex]);
            foreach (var key in value.Length == 0 ? [] : stale)
                study.Set([.. index, key], "");
        }
    }

    // How a curve is read, and its spread, wait for the next curve.
    private void SetCurveAside(string[] entry)
    {
        if (study.Keys(entry).Except(CurveSources).Except(OfAnyIndex).Any())
            draft.SetAside(Controls.IdOf(entry), entry);
    }

    private void TakeCurveBack(string[] entry) =>
        draft.Restore(Controls.IdOf(entry), entry, leftOut: [.. CurveSources, .. OfAnyIndex]);
}
