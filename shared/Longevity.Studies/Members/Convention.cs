using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Members;

namespace Longevity.Studies.Members;

/// <summary>What a study writes under a key to state its default, or the usual alternative.</summary>
/// <param name="Inner">A key within that one, under which the alternative stands.</param>
internal sealed record Spellings(string Assumed, string Alternative, string? Inner = null);

/// <summary>A rule of the scheme that has a default, with the usual alternative to it.</summary>
/// <param name="Assumed">The default, in a few words.</param>
/// <param name="Alternative">Likewise, to follow the word "with".</param>
internal sealed record Convention(
    string Key,
    string Assumed,
    string Alternative,
    Spellings Written,
    Func<SchemeTerms, SchemeTerms> Change
)
{
    public const double UsualRise = 0.025;
    private const double UsualSalaryGrowth = 0.035;

    /// <summary>Those that a valuation leaves to their defaults, and that its file could be affected by.</summary>
    public static List<Convention> Unstated(SchemeTerms scheme, MemberSheet sheet, Place valuation)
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
                    "yearly payments",
                    frequency == 12 ? "monthly payments" : $"{frequency} payments a year",
                    new("1", $"{frequency}"),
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
                    "the first rise in a year",
                    "the first rise on the next day",
                    new($"{IncreaseDay.Of(sheet.Settings.Date)}", $"{tomorrow}"),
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
                    "no rises in payment",
                    $"rises of {UsualRise:0.0%} a year",
                    new("0%", $"{UsualRise:0.0%}"),
                    usual with
                    {
                        Escalation = new(UsualRise),
                    }
                )
            ),
            (
                !valuation.KeyLines.ContainsKey("revaluation"),
                OfUsual(
                    "revaluation",
                    "revaluation by the escalation",
                    $"revaluation of {UsualRise:0.0%} a year",
                    new("as-escalation", $"{UsualRise:0.0%}"),
                    usual with
                    {
                        Revaluation = new(UsualRise),
                    }
                )
            ),
            (
                scheme.Spouses.BeforeStart is null,
                new(
                    "spouses.before_start",
                    "a spouse's pension on any death",
                    "a spouse's pension only in retirement",
                    new("true", "false"),
                    terms => terms with { Spouses = terms.Spouses with { BeforeStart = false } }
                )
            ),
            (
                scheme.Spouses.PensionersCommuted is null && scheme.HasCommutation,
                new(
                    "spouses.pensioners_commuted",
                    "a spouse's share of the pension in payment",
                    "a spouse's share of the pension before commutation",
                    new("false", "true"),
                    terms => terms with { Spouses = terms.Spouses with { PensionersCommuted = true } }
                )
            ),
            (
                !valuation.KeyLines.ContainsKey("actives"),
                new(
                    "actives",
                    "active members as deferred",
                    $"salary growth of {UsualSalaryGrowth:0.0%} a year",
                    new("deferred", $"{UsualSalaryGrowth:0.0%}", "salary_growth"),
                    terms => terms with { Actives = new(new(UsualSalaryGrowth), Withdrawal: [0]) }
                )
            ),
        ];
        return [.. all.Where(one => one.IsUnstated).Select(one => one.Convention)];
    }

    private static Convention OfUsual(
        string key,
        string assumed,
        string alternative,
        Spellings written,
        BenefitTerms usual
    ) => new(key, assumed, alternative, written, terms => terms with { Usual = usual });

    // A yearly amount says nothing of how often it is paid.
    private static int UsualFrequency(MemberSheet sheet) =>
        sheet.Cells.Pensions[0].Period is { InAYear: > 1 and < 12 } period ? period.InAYear : 12;
}
