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

    public static IReadOnlyList<Field> All { get; } =
    [
        MemberFields.Id,
        MemberFields.Sex,
        MemberFields.DateOfBirth,
        EntryDate,
        ExitDate,
        MemberFields.DateOfDeath,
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
                [MemberFields.DateOfBirth],
                [EntryDate],
                [MemberFields.DateOfDeath, ExitReason, MemberFields.Dead, MemberFields.Status],
            ],
            "Name any that bears on who was alive when under 'columns', or a rating factor under 'factors'"
        );

    private const Concept OfWhat = Holder | Policy | Pension | Payment;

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
        Own.Where(rule => rule.Matches(header)).Concat(HeaderRules.For(header).Where(rule => All.Contains(rule.Field)));
}
