using Longevity.Formats.Members;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;
using static Longevity.Formats.Members.Headers.Concept;

namespace Longevity.Formats.Records;

/// <summary>The columns of a history of members. Those that a member file has too are recognised as it does.</summary>
internal static class RecordFields
{
    public static Field EntryDate { get; } = new("entry_date", "entry", "observed from", "exposure start", "on risk");

    public static Field ExitDate { get; } = new("exit_date", "exit", "observed to", "exposure end", "off risk");

    public static Field ExitReason { get; } = new("exit_reason", "reason", "event", "outcome");

    public static Field EntryAge { get; } = new("entry_age", "enter");

    public static Field ExitAge { get; } = new("exit_age");

    public static Field DeathAge { get; } = new("death_age");

    /// <summary>The time from entry to exit or death.</summary>
    public static Field Duration { get; } =
        new("duration", "time", "futime", "follow up", "follow up time", "survival time", "time observed");

    public static IReadOnlyList<Field> All { get; } =
    [
        MemberFields.Id,
        MemberFields.Sex,
        MemberFields.DateOfBirth,
        EntryDate,
        ExitDate,
        MemberFields.DateOfDeath,
        EntryAge,
        ExitAge,
        DeathAge,
        Duration,
        MemberFields.Dead,
        ExitReason,
        MemberFields.Status,
        MemberFields.Tranche,
        MemberFields.Pension,
        MemberFields.Segment,
    ];

    public static FileColumns Columns { get; } =
        new(
            All,
            RulesFor,
            [
                [MemberFields.Sex],
                [MemberFields.DateOfBirth, EntryAge, ExitAge],
                [EntryDate, EntryAge, Duration],
                [MemberFields.DateOfDeath, MemberFields.Dead, ExitReason, MemberFields.Status, DeathAge],
            ],
            "Name any that bears on who was alive when under 'columns', or a rating factor under 'factors'"
        )
        {
            ByValues = AgeOrDate,
            Superfluous = NeedlessBesideDates,
        };

    /// <summary>Where the study states the sex, the file need not.</summary>
    public static FileColumns OfOneSex { get; } =
        Columns with
        {
            Essentials =
            [
                [],
                .. Columns.Essentials.Skip(1),
            ],
        };

    private const Concept OfWhat = Holder | Policy | Pension | Payment;

    private const Concept OfSpan = Holder | At | Years | Yearly | Months | Days;

    // Years alone, and a policy's issue, serve only where no other column gives that time.
    private static readonly HeaderRule[] LastResorts =
    [
        new(MemberFields.DateOfBirth, Birth, Holder | Date | Yearly, values => values.AreYears),
        new(MemberFields.DateOfDeath, Death, Holder | Date | Yearly, values => values.AreYears),
        .. HeaderRules.Each(
            EntryDate,
            [Joining, Entry, Start, Retirement, Issue],
            OfWhat | Date | Yearly | At,
            values => values.AreYears
        ),
        .. HeaderRules.Each(ExitDate, [Exit, End], OfWhat | Date | Yearly | At, values => values.AreYears),
        new(EntryDate, Issue, OfWhat | Date, values => values.AreDates && !values.IsEmpty),
        new(EntryAge, Issue | Age, OfSpan, values => values.AreNumbers),
    ];

    private static readonly HeaderRule[] Own =
    [
        .. HeaderRules.Each(
            EntryDate,
            [Joining, Entry, Start, Retirement],
            OfWhat | Joining | Entry | Start | Retirement | Date | At,
            values => values.AreDates && !values.AreNumbers
        ),
        .. HeaderRules.Each(
            EntryDate,
            [Joining | Date, Entry | Date, Start | Date, Retirement | Date],
            OfWhat | Joining | Entry | Start | Retirement | At,
            values => values.AreDates
        ),
        .. HeaderRules.Each(ExitDate, [Exit, End], OfWhat | Exit | End | Date | At, values =>
            values.AreDates && !values.AreNumbers
        ),
        .. HeaderRules.Each(ExitDate, [Exit | Date, End | Date], OfWhat | Exit | End | At, values => values.AreDates),
        .. HeaderRules.Each(
            ExitReason,
            [Reason, Exit | Kind, Exit | Flag, Exit | Status, End | Kind],
            OfWhat | Exit | End | Kind | Flag | Status,
            _ => true
        ),
        .. HeaderRules.Each(EntryAge, [Joining | Age, Entry | Age], OfSpan, values => values.AreNumbers),
        .. HeaderRules.Each(ExitAge, [Exit | Age, Exit | Death | Age], OfSpan, values => values.AreNumbers),
        new(DeathAge, Death | Age, OfSpan, values => values.AreNumbers),
        new(Duration, Concept.Duration, OfSpan, values => values.AreNumbers),
        new(MemberFields.Pension, Pension | Exit, Amount | At | Death | Periods | Scales, values =>
            values.AreLargeAmounts
        ),
    ];

    /// <summary>Whether its header has a birth, a word for entering, and a death or an exit.</summary>
    public static bool IsHistory(Sheet sheet)
    {
        if (Table.FindHeader(sheet, [MemberFields.Sex], new()) is not (var header, 1))
            return false;
        var phrases = sheet.Cells(header).Select(Phrase.Of).ToList();
        Concept[] needed = [Birth, Joining | Entry, Death | Exit];
        return needed.All(any => phrases.Exists(phrase => phrase.Has(any)));
    }

    private static IEnumerable<HeaderRule> RulesFor(Phrase header) =>
        [
            .. Own.Where(rule => rule.Matches(header)),
            .. HeaderRules.For(header).Where(rule => All.Contains(rule.Field)),
            .. LastResorts.Where(rule => rule.Matches(header)).Select(rule => rule with { IsLastResort = true }),
        ];

    // Beside dates, an age or a duration is more often a rating factor, such as the age at retirement.
    private static Field[] NeedlessBesideDates(MemberLayout layout)
    {
        var hasEnd = layout[ExitDate] is not null || layout[MemberFields.DateOfDeath] is not null;
        var hasStart = layout[MemberFields.DateOfBirth] is not null && layout[EntryDate] is not null;
        return hasStart && hasEnd ? [EntryAge, ExitAge, DeathAge, Duration] : [];
    }

    // Survival data calls its ages 'entry' and 'exit'.
    private static Field AgeOrDate(Field listed, ValueSample values) =>
        listed == EntryDate && values.AreAgesInYearsOrMonths ? EntryAge
        : listed == ExitDate && values.AreAgesInYearsOrMonths ? ExitAge
        : listed == EntryAge && values is { IsEmpty: false, AreDates: true, AreNumbers: false } ? EntryDate
        : listed;
}
