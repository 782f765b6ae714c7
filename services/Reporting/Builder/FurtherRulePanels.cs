using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>A valuation's terms for active members, commutation and expenses.</summary>
internal sealed class FurtherRulePanels(StudyText study, string[] valuation)
{
    public const string Actives = "Active members";

    public IEnumerable<Panel> All()
    {
        string[] actives = [.. valuation, "actives"];
        string[] commutation = [.. valuation, "commutation"];
        string[] expenses = [.. valuation, "expenses"];
        yield return new(
            Actives,
            [
                study.Percent(
                    [.. actives, "salary_growth"],
                    "Salaries rise: % a year, or an index",
                    "Valued as deferred if empty."
                ),
                study.Words([.. actives, "accrual"], "Accrual") with
                {
                    Help = "Such as 1/60.",
                },
                study.Percent([.. actives, "withdrawal"], "Leaving, % a year"),
                .. AccruingTranche(),
            ]
        );
        yield return new(
            "Cash at retirement, and expenses",
            [
                study.Share([.. commutation, "share"], "Pension given up, %"),
                study.Amount([.. commutation, "factor"], "Cash for each 1 of it"),
                study.OneOf(
                    [.. valuation, "spouses", "pensioners_commuted"],
                    "A pensioner's spouse has a share of",
                    new("", "Not stated, so the pension in payment"),
                    new("false", "The pension in payment"),
                    new("true", "The pension before it was given up")
                ),
                study.Amount([.. expenses, "per_person"], "Cost a year for each person"),
                study.Percent([.. expenses, "escalation"], "That cost rises, % a year"),
                study.Percent([.. expenses, "share"], "Cost of each payment, %"),
            ]
        );
    }

    // It is the last that the study lists without an age at which it ends.
    private IEnumerable<Control> AccruingTranche()
    {
        string[] tranches = [.. valuation, "tranches"];
        var forLife = study.Keys(tranches).FindAll(name => study[[.. tranches, name, "end_age"]] is null);
        if (forLife.Count < 2 || study.Keys([.. valuation, "actives"]).Count == 0)
            yield break;
        yield return new Control("accruing-tranche", "They earn pension in", ControlKind.Choice, forLife[^1])
        {
            Apply = name => study.MoveToEnd([.. tranches, name]),
        }.Choosing(forLife.Select(name => new Choice(name, name)));
    }
}
