namespace Longevity.Actuarial.Bases;

/// <summary>
/// The cells that measures will read: in each year, every age from the youngest needed. A path computes no others.
/// </summary>
internal sealed class RateWindow
{
    private const int None = int.MaxValue;
    private readonly int[] youngest;

    private RateWindow(YearRange years, Func<int, int> youngestIn)
    {
        Years = years;
        youngest = [.. years.Each().Select(youngestIn)];
    }

    public YearRange Years { get; }

    public int YoungestAge => youngest.Min();

    public static RateWindow Rectangle(int age, YearRange years) => new(years, _ => age);

    /// <summary>The rest of the lives of everyone who is at least this old in the year.</summary>
    public static RateWindow Cohorts(int age, int year, int maxAge) =>
        new(new(year, year + Math.Max(maxAge - age, 0)), t => age + t - year);

    public static RateWindow Union(IEnumerable<RateWindow> windows) =>
        windows.Aggregate(
            (one, other) =>
                new(
                    new(Math.Min(one.Years.First, other.Years.First), Math.Max(one.Years.Last, other.Years.Last)),
                    year => Math.Min(one.YoungestIn(year), other.YoungestIn(year))
                )
        );

    /// <summary>The same cells, without the years before one.</summary>
    public RateWindow From(int year) => new(new(Math.Max(Years.First, year), Math.Max(Years.Last, year)), YoungestIn);

    /// <summary>The cells at the nearest of some ages.</summary>
    public RateWindow Within(AgeRange ages) =>
        new(Years, year => YoungestIn(year) == None ? None : Math.Clamp(YoungestIn(year), ages.First, ages.Last));

    /// <summary>Above any age in a year that is not needed.</summary>
    public int YoungestIn(int year) => Years.Contains(year) ? youngest[year - Years.First] : None;
}
