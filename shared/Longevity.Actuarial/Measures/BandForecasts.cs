using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Measures;

/// <summary>The deaths that were forecast in one band of ages and one year, as shares of those that occurred.</summary>
internal sealed record BandForecast(Sex Sex, AgeRange Ages, int Year, IntervalForecast Deaths);

/// <summary>
/// Sets a basis's forecasts of deaths, on the exposures that came, against the deaths that came. Its intervals include
/// the chance in those deaths.
/// </summary>
internal sealed class BandForecasts
{
    private static readonly AgeRange[] Bands = [new(0, 49), new(50, 64), new(65, 79), new(80, 89), new(90, 100)];

    private readonly QFromM conversion;
    private readonly List<Group> groups;

    /// <param name="years">Those whose deaths are compared.</param>
    public BandForecasts(BasisDomain domain, Population population, IReadOnlyList<int> years, QFromM conversion)
    {
        this.conversion = conversion;

        // Death is certain at the basis's last age, and an open group is no single age.
        var youngest = Math.Max(domain.Ages.First, population.SingleAges.First);
        var oldest = Math.Min(domain.Ages.Last - 1, population.SingleAges.Last);
        var all =
            from sex in domain.Sexes.Where(population.Has)
            let data = population.Of(sex)
            from band in Bands
            let ages = new AgeRange(Math.Max(band.First, youngest), Math.Min(band.Last, oldest))
            from year in years
            select new Group(sex, data, ages, year);
        groups = [.. all.Where(group => group.Actual > 0)];
    }

    /// <param name="seeds">One for each path. With none, an interval is the central forecast alone.</param>
    public List<BandForecast> Of(Basis basis, int origin, IEnumerable<PathSeed> seeds, double interval)
    {
        if (groups.Count == 0)
            return [];
        var years = new YearRange(groups.Min(group => group.Year), groups.Max(group => group.Year));
        var paths = basis.Paths(RateWindow.Rectangle(groups.Min(group => group.Ages.First), years));
        var observable = groups.ConvertAll(_ => new List<double>());
        foreach (var seed in seeds)
        {
            if (paths.Simulate(seed) is not { } path)
                continue;
            var random = seed.Stream("observed deaths");
            foreach (var (group, deaths) in groups.Zip(observable))
                deaths.Add(random.Poisson(Expected(group, path)));
        }

        var central = paths.Central();
        return [.. groups.Zip(observable, Judge)];

        BandForecast Judge(Group group, List<double> deaths)
        {
            var horizon = group.Year - origin;
            var expected = Expected(group, central);
            var forecast =
                deaths.Count > 1
                    ? IntervalForecast.Of(horizon, expected, new([.. deaths]), interval, group.Actual)
                    : new(horizon, expected, expected, expected, group.Actual);
            return new(group.Sex, group.Ages, group.Year, forecast.Relative());
        }
    }

    private double Expected(Group group, Scenario rates)
    {
        var q = rates[group.Sex];
        var expected = 0.0;
        foreach (var (age, exposure) in group.Exposures)
            expected += exposure * conversion.ToM(Math.Min(q[age, group.Year], 0.999));
        return expected;
    }

    /// <summary>The observed cells of one sex, band and year.</summary>
    private sealed class Group(Sex sex, MortalityData data, AgeRange ages, int year)
    {
        public Sex Sex => sex;

        public AgeRange Ages => ages;

        public int Year => year;

        public (int Age, double Exposure)[] Exposures { get; } =
        [.. ages.Each().Where(age => data.IsObserved(age, year)).Select(age => (age, data.Exposure[age, year]))];

        public double Actual => Exposures.Sum(cell => data.Deaths[cell.Age, year]);
    }
}
