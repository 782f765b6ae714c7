using Longevity.Actuarial;
using Longevity.Formats.Members;

namespace Longevity.Formats.Records;

/// <summary>What a study says of a population that is counted from individual records.</summary>
/// <param name="From">The first day that is observed; null for the start of the first death's month.</param>
/// <param name="To">The last; null for the end of the last death's month.</param>
/// <param name="Settings">Its date is not used.</param>
internal sealed record RecordSource(
    Place Place,
    FileReference File,
    DateOnly? From,
    DateOnly? To,
    MemberSettings Settings
)
{
    /// <summary>The one sex to keep.</summary>
    public Sex? Sex { get; init; }

    /// <summary>The file's own reasons for exit, or statuses, that mean death.</summary>
    public IReadOnlyList<string> DeathCodes { get; init; } = [];

    /// <summary>The yearly rise that brings a pension from the life's exit or death to <see cref="PensionsAt"/>.</summary>
    public double? Revaluation { get; init; }

    /// <summary>The day at which the pensions of the living stand; null for the last that the file shows.</summary>
    public DateOnly? PensionsAt { get; init; }

    /// <summary>Whether whole durations are rounded down; null if the study does not say.</summary>
    public bool? DurationsAreCompleted { get; init; }

    /// <summary>Null for what each header says, or years.</summary>
    public TimeUnit? AgeUnit { get; init; }

    /// <inheritdoc cref="AgeUnit"/>
    public TimeUnit? DurationUnit { get; init; }

    /// <summary>Whether whole ages are rounded down; null if the study does not say.</summary>
    public bool? AgesAreLastBirthday { get; init; }

    /// <summary>Whether a life whose times cannot all be true is left out and named, where it would be refused.</summary>
    public bool LeavesOutImpossible { get; init; }
}

internal sealed record TimeUnit(string Name, double InAYear)
{
    public static TimeUnit Years { get; } = new("years", 1);

    public static TimeUnit Months { get; } = new("months", 12);

    public static TimeUnit Days { get; } = new("days", 365.25);

    public static IReadOnlyList<TimeUnit> All { get; } = [Years, Months, new("weeks", 365.25 / 7), Days];
}

/// <summary>What was understood of a file of records. It holds no life's own data.</summary>
/// <param name="Lives">Those with any time in the period.</param>
internal sealed record RecordSummary(
    DateOnly From,
    DateOnly To,
    int Rows,
    int Lives,
    IReadOnlyList<ColumnReading> Columns,
    IReadOnlyList<string> Assumptions
);
