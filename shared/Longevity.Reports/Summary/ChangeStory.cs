using Longevity.Formats;
using Longevity.Studies.Changes;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Summary;

/// <summary>An analysis of change as a trustee reads it: three sentences and a waterfall.</summary>
internal sealed class ChangeStory(ChangeResult change, string? currency)
{
    private readonly MoneyUnit unit = MoneyUnit.For([
        change.Opening,
        change.Closing,
        change.Payments,
        change.Deaths ?? change.Experience,
    ]) with
    {
        Currency = currency,
    };

    public string Text =>
        string.Join(' ', new[] { Movement(), Deaths(), Rest() }.Where(sentence => sentence.Length > 0));

    /// <summary>How to read the tables that go with it.</summary>
    public string Method =>
        "A positive amount raises the liability, and shares are of the earlier best estimate. "
        + "The members' lines are valued at the later date on "
        + "the earlier assumptions, with their curves carried forward. "
        + "The assumptions then change one after another, in the order shown."
        + (
            change.NewDependants > 0
                ? $" Deaths include {unit.Show(change.NewDependants.Value)} for new dependants."
                : ""
        )
        + (
            change is { Assumptions.Other: not 0, OtherKeys.Count: > 0 }
                ? $" The other assumptions are {Wording.Quotes(change.OtherKeys)}."
                : ""
        );

    public Together Exhibits() =>
        Together.Of(new Paragraph(Text, IsLead: true), new ChartRow([Waterfall()]) { IsWide = true });

    private Chart Waterfall()
    {
        var lines = ChangeTables
            .Expected(change)
            .Concat(ChangeTables.Experience(change))
            .Concat(ChangeTables.Assumptions(change));
        var steps = lines
            .Where(line => line.Amount != 0)
            .Append((Label: "Whole change", Amount: change.Closing - change.Opening));
        var inUnits = string.Join(' ', new[] { currency, unit.Suffix }.Where(part => !string.IsNullOrEmpty(part)));
        return new Chart(
            $"From {unit.Show(change.Opening)} to {unit.Show(change.Closing)}",
            new($"Change in the best estimate{(inUnits.Length > 0 ? $" ({inUnits})" : "")}", ",~f"),
            new("", Scale: "category")
        ).Waterfall([
            .. steps.Select(step =>
                (step.Label, step.Amount / unit.Size, (step.Amount > 0 ? "+" : "") + unit.Show(step.Amount))
            ),
        ]);
    }

    private string Movement()
    {
        var moved =
            change.Closing > change.Opening ? "rose"
            : change.Closing < change.Opening ? "fell"
            : "went";
        var amounts = $"the liability {moved} from {unit.Show(change.Opening)} to {unit.Show(change.Closing)}";
        var causes =
            change.ServiceCost == 0 ? "interest and the pensions paid" : "interest and the pensions earned and paid";
        return change.Months == 0
            ? $"At {change.ToDate:d MMMM yyyy} {amounts}."
            : $"Between {change.FromDate:d MMMM yyyy} and {change.ToDate:d MMMM yyyy} {amounts}; "
                + $"{causes} would have taken it to {unit.Show(change.Expected)}.";
    }

    private string Deaths()
    {
        if (
            change
            is not {
                ActualDeaths: { } actual,
                ExpectedDeaths: > 0 and { } expected,
                Deaths: { } effect,
                DeathsPValues: { } chance
            }
        )
        {
            return "";
        }
        var verdict = (chance.Liability, chance.Lives) switch
        {
            (null, _) => ", but the new dependants do not fit those deaths",
            _ when IsNothing(effect) => "",
            (< DeathPValues.Significant, _) => ", more than chance would usually explain",
            (_, < DeathPValues.Significant) => "; chance could explain that amount, but hardly that number",
            _ => ", no more than chance could explain",
        };
        var there = change.ExtractDates is [var from, var to]
            ? $"Between the extracts of {from:d MMMM yyyy} and {to:d MMMM yyyy} there"
            : "There";
        var deaths = actual == 1 ? "was 1 death" : $"were {actual:N0} deaths";
        return $"{there} {deaths} against {expected.ToString(expected < 1 ? "N2" : "N1")} expected, which {Effect(effect)}{verdict}.";
    }

    private string Rest()
    {
        var hasDeaths = Deaths().Length > 0;
        var ofMembers = change.Experience - (hasDeaths ? change.Deaths ?? 0 : 0);
        var members = $"{(hasDeaths ? "Other changes" : "Changes")} among the members {Effect(ofMembers)}";
        var (mortality, inflation, interest, other) = change.Assumptions;
        (string Name, double Amount)[] all =
        [
            ("mortality", mortality),
            ("inflation", inflation),
            ("the discount rate", interest),
            ("the scheme's other terms", other),
        ];
        var changed = all.Where(one => !IsNothing(one.Amount)).ToList();
        if (changed.Count == 0)
        {
            return IsNothing(ofMembers)
                ? "Nothing else made a difference."
                : $"{members}, and the assumptions made no difference.";
        }
        var (largest, amount) = changed.MaxBy(one => Math.Abs(one.Amount));
        return changed.Count == 1
            ? $"{members}, and the change in {largest} {Effect(amount)}."
            : $"{members}, and new assumptions {Effect(changed.Sum(one => one.Amount))}; "
                + $"the largest single effect came from {largest}, which {Effect(amount)}.";
    }

    private bool IsNothing(double amount) => unit.Show(amount) == unit.Show(0);

    private string Effect(double amount) =>
        IsNothing(amount)
            ? "made no difference"
            : $"{(amount > 0 ? "added" : "took off")} {unit.Show(Math.Abs(amount))}";
}
