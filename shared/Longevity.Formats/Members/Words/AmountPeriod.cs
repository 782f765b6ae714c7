namespace Longevity.Formats.Members.Words;

/// <summary>The period that an amount is for.</summary>
internal sealed record AmountPeriod(string Name, int InAYear)
{
    public static AmountPeriod Week { get; } = new("week", 52);

    public static AmountPeriod Fortnight { get; } = new("fortnight", 26);

    public static AmountPeriod HalfMonth { get; } = new("half-month", 24);

    public static AmountPeriod FourWeeks { get; } = new("four-weeks", 13);

    public static AmountPeriod Month { get; } = new("month", 12);

    public static AmountPeriod Quarter { get; } = new("quarter", 4);

    public static AmountPeriod HalfYear { get; } = new("half-year", 2);

    public static AmountPeriod Year { get; } = new("year", 1);

    public static IReadOnlyList<AmountPeriod> All { get; } =
    [Week, Fortnight, HalfMonth, FourWeeks, Month, Quarter, HalfYear, Year];
}
