namespace Longevity.Studies.Changes;

/// <summary>Something about one person that an administrator should explain.</summary>
/// <param name="Code">That of its warning, and its word in the members' file.</param>
/// <param name="Text">Says what was found, and what was done about it.</param>
internal sealed record Anomaly(string Code, string Text)
{
    /// <summary>A pension that rises by more than this in a year has jumped.</summary>
    public const double LargestRise = 0.2;

    public static Anomaly Absent { get; } = new("no-longer-in-file", "Valued earlier, and no longer in the file");

    public static Anomaly NoId { get; } =
        new(
            "no-id",
            "Some rows have no id, and cannot be followed. All their changes are under amounts, and they are "
                + "in no count of deaths"
        );

    public static Anomaly SexChanged { get; } =
        new("sex-changed", "A person's sex has changed. The effect is under corrections");

    public static Anomaly BirthChanged { get; } =
        new(
            "birth-changed",
            "A date of birth has changed, or an age has not moved with the date. The effect is under corrections"
        );

    public static Anomaly StatusReversed { get; } =
        new("status-reversed", "A later status cannot follow from the earlier one. The effect is under corrections");

    public static Anomaly AliveAgain { get; } =
        new(
            "dead-alive-again",
            "Someone who was dead in the earlier file is alive in the later one, and counts as new"
        );

    public static Anomaly PensionFell { get; } =
        new("pension-fell", "A pension in payment or in deferment has fallen. The effect is under increases");

    public static Anomaly PensionJumped { get; } =
        new(
            "pension-jumped",
            $"A pension in payment or in deferment has risen by more than {LargestRise:0%} a year. "
                + "The effect is under increases"
        );

    public static Anomaly PensionUnlikely { get; } =
        new(
            "pension-unlikely",
            "The pension of someone who was active or has retired is far from what the earlier file implies. "
                + "Check the salary and the pension's units. The effect is under amounts"
        );

    public static Anomaly RatingChanged { get; } =
        new(
            "rating-changed",
            "A mortality rating has changed. The effect is under corrections, and not under the mortality assumption"
        );

    public static Anomaly EscalationChanged { get; } =
        new(
            "escalation-changed",
            "The member file gives another escalation than before. The effect is under amounts, and not under inflation"
        );

    public static Anomaly LateDeath { get; } =
        new(
            "death-reported-late",
            "Someone who was valued in the earlier file had died by its date, and counts among this period's deaths"
        );

    public static Anomaly SurvivorKeptId { get; } =
        new(
            "survivor-kept-id",
            "A dependant or child has the id of a member of another sex or age. That counts as a death and a new dependant"
        );

    public static Anomaly IdRewritten { get; } =
        new(
            "id-rewritten",
            "An id differs only in leading zeros or capitals, and the sex and birth agree. It is taken as the same person"
        );

    public static Anomaly Renumbered { get; } =
        new(
            "ids-renumbered",
            "An id has gone, and a new id has the same sex and age and about the same pension. "
                + "They count as two people, so correct any id that was renumbered"
        );
}

/// <param name="Earlier">The person's place in the earlier roster, if they have one.</param>
internal readonly record struct Finding(Anomaly Anomaly, int? Earlier, int? Later);
