using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Schedules;
using Longevity.Formats.Tabular;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Valuations;

/// <summary>The keys for increase dates, active members, commutation and expenses.</summary>
internal static class BenefitKeys
{
    private const double LargestFactor = 60;

    public static IncreaseDay? ReadIncreaseDay(Section section) =>
        section.Maybe(
            "increase_date",
            Day,
            "The day on which pensions rise, as 1 April or 04-01. Default: each anniversary of the valuation date."
        );

    public static double? ReadAccrual(Section section) =>
        section.Maybe("accrual", Accrual, "The share of salary that a year of service earns as pension, such as 1/60.");

    public static Commutation? ReadCommutation(Section section) =>
        section.Optional(
            "commutation",
            Commutation,
            "The part of a pension that is exchanged for cash when it starts."
        );

    public static ActivesSpec? ReadActives(Section section) =>
        section.Optional(
            "actives",
            Section.Of(ActivesOf).OrPlain(Scalars.Choice(("deferred", new ActivesSpec(Terms: null)))),
            "Values active members by the projected unit credit method. Default: as deferred."
        );

    public static ExpenseTerms? ReadExpenses(Section section) =>
        section.Optional(
            "expenses",
            Section.Of(ExpensesOf),
            "The costs of running the fund, which its best estimate then includes."
        );

    private static Kind<IncreaseDay> Day =>
        Scalars.Of("a day such as 1 April", ["string"], (text, entry) =>
            IncreaseDays.Parse(text)
            ?? entry.Refuse<IncreaseDay>(
                $"{Wording.Quote(text)} is not a day of the year. Write it as 1 April, or month first as 04-01."
            )
        );

    private static Kind<double> Accrual =>
        Scalars.Of("a rate such as 1/60", ["number", "string"], (text, entry) =>
            ServiceCells.ParseAccrual(text)
            ?? entry.Refuse<double>(
                $"{Wording.Quote(text)} is not a rate of accrual. Write it as 1/60 or 1.5%, up to 10%."
            )
        );

    private static Kind<Commutation> Commutation =>
        Section.Of(section =>
        {
            var share = section.Required("share", Scalars.Rate(0, 1), "The share of the pension that is given up.");
            var factor = section.Maybe(
                "factor",
                Scalars.Number(1, LargestFactor),
                "The cash for each 1 of yearly pension."
            );
            section.Require(
                () => share == 0 || factor is not null,
                null,
                "'factor' is missing. Add the cash for each 1 of yearly pension, such as 18.",
                "factor"
            );
            return new Commutation(share, factor ?? 0);
        });

    private static ActivesSpec ActivesOf(Section section)
    {
        var accrual = ReadAccrual(section);
        var growth = section.Required(
            "salary_growth",
            IndexSpec.Rise,
            "The yearly rise in salaries, or an index's name."
        );
        var withdrawal = section.Optional(
            "withdrawal",
            Withdrawal,
            "The share who leave each year: one rate, rates by age such as { 25: 10%, 55: 2% }, or { file: … }. Default: none."
        );
        return new(new(growth, withdrawal?.ByAge ?? [0]), accrual) { WithdrawalFile = withdrawal?.File };
    }

    private static Kind<WithdrawalKeys> Withdrawal =>
        Scalars
            .Rate(0, 1)
            .Keyed(Scalars.Age)
            .Select(byAge => new WithdrawalKeys(byAge.Count == 0 ? [0] : ActivesSpec.ByAge(byAge), File: null))
            .OrWith(
                "file",
                Section.Of(section => new WithdrawalKeys(
                    ByAge: null,
                    (
                        section.Required("file", Scalars.File, "A table with the columns age and withdrawal."),
                        TableKeys.Read(section, WithdrawalReader.Fields)
                    )
                ))
            )
            .OrPlain(Scalars.Rate(0, 1).Select(rate => new WithdrawalKeys([rate], File: null)));

    private static ExpenseTerms ExpensesOf(Section section)
    {
        var perPerson = section.Maybe(
            "per_person",
            Scalars.Number(0, 1e9),
            "A year's cost for each person, at the valuation date."
        );
        var escalation = section.Optional(
            "escalation",
            IndexSpec.Rise,
            "Its yearly rise, or an index's name. Default: none."
        );
        var share = section.Maybe("share", Scalars.Rate(0, 1), "The cost of each payment, as a share of it.");
        section.Require(
            () => (perPerson ?? share) is not null,
            null,
            "give 'per_person', 'share' or both.",
            "per_person",
            "share"
        );
        section.Require(
            () => escalation is null || perPerson is not null,
            "escalation",
            "this is the rise of 'per_person'. Add that, or remove this.",
            "per_person"
        );
        return new(perPerson ?? 0, escalation, share ?? 0);
    }

    private sealed record WithdrawalKeys(double[]? ByAge, (FileReference File, TableOptions Options)? File);
}
