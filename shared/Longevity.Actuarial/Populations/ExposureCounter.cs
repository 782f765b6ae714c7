using System.Runtime.InteropServices;

namespace Longevity.Actuarial.Populations;

/// <summary>A life, while its profile and its yearly pension stay the same.</summary>
internal readonly record struct ExposedLife(Sex Sex, DateOnly Birth, int Profile, double Pension);

/// <summary>
/// Counts exposure to the day, split at each birthday and each 1 January. A day is a share of its own calendar year,
/// and someone born on 29 February has a birthday on the 28th in other years.
/// </summary>
internal sealed class ExposureCounter(YearRange years)
{
    private readonly Dictionary<(int Profile, Sex Sex, int Age), ExposureSums[]> byYear = [];

    /// <summary>From the start of one day to the start of another.</summary>
    public void Expose(in ExposedLife life, DateOnly start, DateOnly end)
    {
        for (var year = start.Year; year <= Math.Min(end.Year, years.Last); year++)
        {
            var newYear = new DateOnly(year, 1, 1).DayNumber;
            var daysInYear = DateTime.IsLeapYear(year) ? 366 : 365;
            var from = Math.Max(start.DayNumber, newYear);
            var to = Math.Min(end.DayNumber, newYear + daysInYear);
            var age = year - life.Birth.Year;
            var birthday = Math.Clamp(life.Birth.AddYears(age).DayNumber, from, to);
            Add(life, age - 1, year, (birthday - from) / (double)daysInYear);
            Add(life, age, year, (to - birthday) / (double)daysInYear);
        }
    }

    /// <summary>At the age last birthday.</summary>
    public void Die(in ExposedLife life, DateOnly day)
    {
        var ageThisYear = day.Year - life.Birth.Year;
        var age = life.Birth.AddYears(ageThisYear) <= day ? ageThisYear : ageThisYear - 1;
        ref var sums = ref SumsOf(life, age, day.Year);
        sums.Deaths++;
        sums.AmountDied += life.Pension;
    }

    public RecordCell[] Cells() =>
        [
            .. from lives in byYear
            from year in lives.Value.Index()
            where year.Item != default
            select new RecordCell(lives.Key.Profile, lives.Key.Sex, lives.Key.Age, years.First + year.Index, year.Item),
        ];

    private void Add(in ExposedLife life, int age, int year, double time)
    {
        if (time == 0)
            return;
        ref var sums = ref SumsOf(life, age, year);
        sums.Exposure += time;
        sums.AmountExposed += time * life.Pension;
        sums.SquaredAmountExposed += time * life.Pension * life.Pension;
    }

    private ref ExposureSums SumsOf(in ExposedLife life, int age, int year)
    {
        ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(byYear, (life.Profile, life.Sex, age), out _);
        sums ??= new ExposureSums[years.Count];
        return ref sums[year - years.First];
    }
}
