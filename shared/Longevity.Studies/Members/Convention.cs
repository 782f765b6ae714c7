using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Schemes;
using Longevity.Formats.Members;

namespace Longevity.Studies.Members;

/// <summary>A rule of the scheme that has a default, with the usual alternative to it.</summary>
/// <param name="Assumed">The default, in a few words.</param>
/// <param name="Alternative">Likewise.</param>
internal sealed record Convention(string Key, string Assumed, string Alternative, Func<SchemeTerms, SchemeTerms> Change)
{
    private const double UsualRise = 0.025,
        UsualSalaryGrowth = 0.035;

    /// <summary>Those that a valuation leaves to their defaults, and that its file could be affected by.</summary>
    public static List<Convention> Unstated(SchemeTerms scheme, MemberSheet sheet, bool statesActives)
    {
        var usual = scheme.Usual;
        var tomorrow = IncreaseDay.Of(sheet.Settings.Date.AddDays(1));
        var frequency = UsualFrequency(sheet);
        (bool IsUnstated, Convention Convention)[] all =
        [
            (
                usual.Frequency is null,
                OfUsual(
                    "frequency",
                    "paid once a year",
                    frequency == 12 ? "paid monthly" : $"paid {frequency} times a year",
                    usual with
                    {
                        Frequency = frequency,
                    }
                )
            ),
            (
                usual.IncreaseDay is null,
                OfUsual(
                    "increase_date",
                    "first rise in a year",
                    "first rise the next day",
                    usual with
                    {
                        IncreaseDay = tomorrow,
                    }
                )
            ),
            (
                usual.Escalation is null,
                OfUsual(
                    "escalation",
                    "no rise in payment",
                    $"rising {UsualRise:0.0%} a year",
                    usual with
                    {
                        Escalation = new(UsualRise),
                    }
                )
            ),
            (
                usual.Revaluation is null,
                OfUsual(
                    "revaluation",
                    "deferred pensions rise as in payment",
                    $"revalued {UsualRise:0.0%} a year",
                    usual with
                    {
                        Revaluation = new(UsualRise),
                    }
                )
            ),
            (
                scheme.Spouses.BeforeStart is null,
                new("spouses.before_start", "spouse paid after a death in deferment", "only after retirement", terms =>
                    terms with
                    {
                        Spouses = terms.Spouses with { BeforeStart = false },
                    }
                )
            ),
            (
                !statesActives,
                new("actives", "valued as deferred", $"salaries rising {UsualSalaryGrowth:0.0%} a year", terms =>
                    terms with
                    {
                        Actives = new(new(UsualSalaryGrowth), Withdrawal: [0]),
                    }
                )
            ),
        ];
        return [.. all.Where(one => one.IsUnstated).Select(one => one.Convention)];
    }

    private static Convention OfUsual(string key, string assumed, string alternative, BenefitTerms usual) =>
        new(key, assumed, alternative, terms => terms with { Usual = usual });

    // A yearly amount says nothing of how often it is paid.
    private static int UsualFrequency(MemberSheet sheet) =>
        sheet.Cells.Pensions[0].Period is { InAYear: > 1 and < 12 } period ? period.InAYear : 12;
}
