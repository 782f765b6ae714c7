namespace Longevity.Studies.Changes;

/// <summary>Something about one person that an administrator should explain.</summary>
/// <param name="Code">That of its warning, and its word in the members' file.</param>
/// <param name="Text">Says what was found and what was done, after the number of people.</param>
internal sealed record Anomaly(string Code, string Text)
{
    /// <summary>A pension that rises by more than this in a year has jumped.</summary>
    public const double LargestRise = 0.2;

    public static Anomaly Absent { get; } = new("no-longer-in-file", "Valued earlier, and no longer in the file");

    public static Anomaly NoId { get; } =
        new(
            "no-id",
            "Rows with no id, which cannot be followed. All their changes are under amounts, and they are in no count of deaths"
        );

    public static Anomaly SexChanged { get; } =
        new("sex-changed", "The sex has changed. The effect is under corrections");

    public static Anomaly BirthChanged { get; } =
        new(
            "birth-changed",
            "The date of birth has changed, or the age has not moved with the date. The effect is under corrections"
        );

    public static Anomaly StatusReversed { get; } =
        new("status-reversed", "The later status cannot follow the earlier one. The effect is under corrections");

    public static Anomaly AliveAgain { get; } =
        new("dead-alive-again", "Dead in the earlier file and alive in the later one. They count as new people");

    public static Anomaly PensionFell { get; } =
        new("pension-fell", "A pension in payment or in deferment has fallen. The effect is under increases");

    public static Anomaly PensionJumped { get; } =
        new(
            "pension-jumped",
            $"A pension in payment or in deferment has risen by more than {LargestRise:0%} a year. The effect is under increases"
        );

    public static Anomaly EscalationChanged { get; } =
        new(
            "escalation-changed",
            "The member file gives another escalation than before. The effect is under amounts, and not under inflation"
        );

    public static Anomaly LateDeath { get; } =
        new(
            "death-reported-late",
            "Died before the earlier file's date, and were valued in it. They count among this period's deaths"
        );

    public static Anomaly SurvivorKeptId { get; } =
        new(
            "survivor-kept-id",
            "A dependant or child has the id of a member of another sex or age. Each counts as a death and a new dependant"
        );

    public static Anomaly IdRewritten { get; } =
        new(
            "id-rewritten",
            "The id differs only in leading zeros or capitals, and the sex and birth agree. Each is taken as the same person"
        );

    public static Anomaly Renumbered { get; } =
        new(
            "ids-renumbered",
            "No longer in the file, while a new id has their sex, age and about their pension. Each counts as two people, so correct any id that was renumbered"
        );
}

/// <param name="Earlier">The person's place in the earlier roster, if they have one.</param>
internal readonly record struct Finding(Anomaly Anomaly, int? Earlier, int? Later);
