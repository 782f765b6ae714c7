using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;
using static Longevity.Formats.Members.Headers.Concept;

namespace Longevity.Formats.Members.Headers;

/// <summary>
/// A header means a field if it has the needed concepts and no others but the allowed ones, and the values fit.
/// </summary>
internal sealed record HeaderRule(Field Field, Concept Needed, Concept Allowed, Func<ValueSample, bool> Fits)
{
    /// <summary>Whether any other column that could be the field wins over this one.</summary>
    public bool IsLastResort { get; init; }

    public bool Matches(Phrase header) =>
        (header.Concepts & Needed) == Needed && (header.Concepts & ~(Needed | Allowed)) == None;
}

/// <summary>Which words make a header one of our columns. The first rule that matches and fits decides.</summary>
internal static class HeaderRules
{
    private const Concept OfStart = Holder | Pension | Retirement | Normal | Start | Payment | At;
    private const Concept OfAmount =
        Holder | Pension | Amount | Total | Normal | Payment | InPayment | Periods | Scales;
    private const Concept Pensionable = Retirement | Age;
    private const Concept OfRise = Pension | Percent | Share | Yearly;

    private static readonly HeaderRule[] All =
    [
        .. Each(
            MemberFields.Id,
            [Holder | Number, Policy | Number, Pension | Number, Reference],
            Holder | Policy | Number | Reference,
            _ => true
        ),
        new(MemberFields.Sex, Gender, Holder | Flag, _ => true),
        new(MemberFields.Age, Age, Holder | Years | Yearly, values => values.AreAges),
        new(MemberFields.DateOfBirth, Birth, Holder | Date | At, values => values.AreDates),
        new(MemberFields.DateOfDeath, Death, Holder | Date | At, values => values.AreDates),
        new(MemberFields.Dead, Death, Holder | Flag | Status | Date, values => values.AreYesOrNo),
        new(MemberFields.Status, Status, Holder | Policy | Pension | Payment | Normal | Kind | Flag, values =>
            !values.AreMaritalStatuses
        ),
        new(MemberFields.Status, Kind, Holder | Pension | Flag, values => values.AreStatuses),
        new(MemberFields.Tranche, Tranche, Pension | Kind | Flag, values => values.IsEmpty || !values.AreLargeAmounts),
        new(MemberFields.Segment, Segment, Holder | Flag, _ => true),
        .. Each(
            MemberFields.StartAge,
            [Pension | Age, Retirement | Age, Start | Age],
            OfStart | Years | Yearly,
            values => values.AreStartAges
        ),
        .. Each(MemberFields.StartDate, [Retirement | Date, Start | Date], OfStart, values => values.AreDates),
        new(MemberFields.StartDate, Pension | Date, Normal, values => values.AreDates),
        .. Each(MemberFields.StartAge, [Pension | Entry | Age, Retirement | Entry | Age], OfStart, values =>
            values.AreStartAges
        ),
        .. Each(MemberFields.StartDate, [Pension | Entry, Retirement | Entry], OfStart | Date, values =>
            values.AreDates
        ),
        // With no word for an age or a date, the values tell which it is. Beside a word for a pension they may be
        // amounts.
        .. Each(MemberFields.StartAge, [Retirement, Pension | Start, Payment | Start], OfStart, values =>
            values.AreStartAges
        ),
        .. Each(MemberFields.StartDate, [Retirement, Pension | Start, Payment | Start], OfStart, values =>
            values.AreDates && !values.AreNumbers
        ),
        new(MemberFields.StartDate, Retirement | Age, OfStart, values => values.AreDates && !values.AreNumbers),
        .. Each(
            MemberFields.EndAge,
            [End | Age | Pension, End | Age | Payment],
            Pension | Payment | At | Years,
            values => values.AreAges
        ),
        new(MemberFields.EndAge, End | Age, None, values => values.AreAges),
        new(MemberFields.Pension, Pension, OfAmount | Deferment, values => values.AreAmounts),
        .. Each(
            MemberFields.Pension,
            [Amount | Yearly, Amount | Quarterly, Amount | Monthly, Amount | Weekly],
            OfAmount,
            values => values.AreAmounts
        ),
        .. Each(
            MemberFields.Pension,
            [Retirement | Pension, Retirement | Amount, Retirement | Yearly, Retirement | Monthly],
            OfAmount,
            values => values.AreLargeAmounts
        ),
        new(MemberFields.LumpSum, Lump, Holder | Amount | Payment | Deferment | Retirement | Scales, values =>
            values.AreLargeAmounts
        ),
        new(MemberFields.Revaluation, Increase | Deferment, OfRise | Retirement, values => values.AreRises),
        new(MemberFields.Revaluation, Increase | Deferment | Kind, OfRise | Retirement, values => values.AreNamedRises),
        new(MemberFields.Escalation, Increase, OfRise | Payment | InPayment | Retirement, values => values.AreRises),
        new(MemberFields.Escalation, Increase | Kind, OfRise | Payment | InPayment | Retirement, values =>
            values.AreNamedRises
        ),
        new(MemberFields.Salary, Salary, Pensionable | Periods | Scales, values => values.AreAmounts),
        new(MemberFields.Service, Service, Pensionable | Total | Years | Months, values => values.AreNumbers),
        new(MemberFields.Frequency, Frequency, Pension | Payment, _ => true),
        .. Each(
            MemberFields.Guarantee,
            [Guarantee | Duration, Guarantee | Years, Guarantee | Months],
            Pension | Duration | Years | Months,
            values => values.AreAmounts
        ),
        new(MemberFields.Rating, Mortality | Factor, Holder | Percent, values => values.AreNumbers),
        new(MemberFields.SpouseDateOfBirth, Spouse | Birth, Date, values => values.AreDates),
        new(MemberFields.SpouseAge, Spouse | Age, Years | Yearly, values => values.AreAges),
        new(MemberFields.SpouseSex, Spouse | Gender, Flag, _ => true),
        .. Each(MemberFields.SpouseFraction, [Spouse | Percent, Spouse | Share], Pension | Percent | Share, values =>
            values.AreShares
        ),
        .. Each(
            MemberFields.SpousePension,
            [Spouse | Pension, Spouse | Amount],
            Pension | Amount | Periods | Scales,
            values => values.AreLargeAmounts
        ),
        .. Each(MemberFields.SpousePension, [Spouse | Yearly, Spouse | Monthly], None, values =>
            values.AreLargeAmounts
        ),
        new(MemberFields.SpousePension, Spouse | Thousands, Pension | Amount | Periods, values => values.AreAmounts),
        new(MemberFields.SpouseFraction, Spouse, Pension, values => values.AreFractions && !values.IsEmpty),
    ];

    /// <summary>The rules that a header's words allow. One that names two periods is not clear, and has none.</summary>
    public static IEnumerable<HeaderRule> For(Phrase header) =>
        header.Periods.Count > 1 ? [] : All.Where(rule => rule.Matches(header));

    public static IEnumerable<HeaderRule> Each(
        Field field,
        Concept[] needed,
        Concept allowed,
        Func<ValueSample, bool> fits
    ) => needed.Select(concepts => new HeaderRule(field, concepts, allowed, fits));
}
