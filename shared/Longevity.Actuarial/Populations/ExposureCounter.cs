using System.Runtime.InteropServices;

namespace Longevity.Actuarial.Populations;

/// <summary>A life, while its profile and its yearly pension stay the same.</summary>
internal readonly record struct ExposedLife(Sex Sex, DateOnly Birth, int Profile, double Pension)
{
    /// <summary>Multiplies the life's time, where whole days miss the length that its record states.</summary>
    public double Stretch { get; init; } = 1;
}

/// <summary>
/// Counts exposure to the day, split at each birthday and each 1 January. A day is a share of its own calendar year,
/// and someone born on 29 February has a birthday on the 28th in other years.
/// </summary>
internal sealed class ExposureCounter(YearRange years)
{
    private const int LastDayOfFebruary = 58;

    // For each profile and sex, by age and then by year. Ages that nobody has take no room.
    private readonly Dictionary<(int Profile, Sex Sex), ExposureSums[]?[]> sums = [];
    private readonly int[] newYears =
    [
        .. Enumerable.Range(years.First, years.Count + 1).Select(year => new DateOnly(year, 1, 1).DayNumber),
    ];

    /// <summary>From the start of one day to the start of another.</summary>
    public void Expose(in ExposedLife life, DateOnly start, DateOnly end)
    {
        var byAge = SumsOf(life);
        var birthYear = life.Birth.Year;
        var daysIntoLeapYear = new DateOnly(2000, life.Birth.Month, life.Birth.Day).DayOfYear - 1;
        for (var t = start.Year - years.First; t < years.Count && newYears[t] < end.DayNumber; t++)
        {
            var daysInYear = newYears[t + 1] - newYears[t];
            var from = Math.Max(start.DayNumber, newYears[t]);
            var to = Math.Min(end.DayNumber, newYears[t + 1]);
            var daysIntoYear = daysIntoLeapYear - (daysInYear == 365 && daysIntoLeapYear > LastDayOfFebruary ? 1 : 0);
            var birthday = Math.Clamp(newYears[t] + daysIntoYear, from, to);
            var age = years.First + t - birthYear;
            if (birthday > from)
                Add(ref Cell(byAge, age - 1, t), life.Stretch * (birthday - from) / daysInYear, life.Pension);
            if (to > birthday)
                Add(ref Cell(byAge, age, t), life.Stretch * (to - birthday) / daysInYear, life.Pension);
        }
    }

    /// <summary>At the age last birthday.</summary>
    public void Die(in ExposedLife life, DateOnly day)
    {
        var ageThisYear = day.Year - life.Birth.Year;
        var age = life.Birth.AddYears(ageThisYear) <= day ? ageThisYear : ageThisYear - 1;
        ref var cell = ref Cell(SumsOf(life), age, day.Year - years.First);
        cell.Deaths++;
        cell.AmountDied += life.Pension;
    }

    public RecordCell[] Cells() =>
        [
            .. from lives in sums
            from age in lives.Value.Index()
            from year in (age.Item ?? []).Index()
            where year.Item != default
            select new RecordCell(lives.Key.Profile, lives.Key.Sex, age.Index, years.First + year.Index, year.Item),
        ];

    private static void Add(ref ExposureSums cell, double time, double pension)
    {
        cell.Exposure += time;
        cell.AmountExposed += time * pension;
        cell.SquaredAmountExposed += time * pension * pension;
    }

    private ExposureSums[]?[] SumsOf(in ExposedLife life) =>
        CollectionsMarshal.GetValueRefOrAddDefault(sums, (life.Profile, life.Sex), out _) ??= new ExposureSums[]?[
            Lifetime.OldestAge + 1
        ];

    // No life is that old: its reader refuses the file.
    private ref ExposureSums Cell(ExposureSums[]?[] byAge, int age, int t) =>
        ref (byAge[Math.Min(age, Lifetime.OldestAge)] ??= new ExposureSums[years.Count])[t];
}
