using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Economies;

/// <summary>
/// Paths that take a set's scenarios in turn. Where today's curve differs from the set's, each maturity keeps that
/// difference in its spot rate.
/// </summary>
internal sealed class ScenarioEconomy : IEconomy
{
    private readonly ScenarioSet set;
    private readonly TodaysCurves today;
    private readonly Func<int, double[]> loadPart;
    private readonly Markets markets;
    private readonly double[] work;
    private (int Number, double[] Rows) part = (-1, []);

    /// <param name="loadPart">Gives the rows of a part's scenarios, one after another.</param>
    public ScenarioEconomy(ScenarioSet set, TodaysCurves today, Func<int, double[]> loadPart)
    {
        (this.set, this.today, this.loadPart) = (set, today, loadPart);
        markets = new(today.Years);
        work = new double[today.Years];
        set.InterestIn(0, set.Today, work);
        InterestDifferences = Differences(today.Forwards, work);
        if (set.InflationMaturities.Length == 0)
            return;
        set.InflationIn(set.Today, work);
        InflationDifferences = Differences(Array.ConvertAll(today.Inflation[1..], double.LogP1), work);
    }

    /// <summary>By maturity from 1, today's spot rate less the set's.</summary>
    public double[] InterestDifferences { get; }

    /// <summary>The same for expected inflation; empty if the set has none.</summary>
    public double[] InflationDifferences { get; } = [];

    /// <summary>The mean of the scenarios.</summary>
    public Markets CentralFirstYear() => Fill(new(today.Years), 1, set.Means[0]);

    public IEnumerable<Markets> Path(PathSeed seed)
    {
        var (number, place) = Math.DivRem(seed.Path % set.Count, ScenarioSet.InPart);
        if (part.Number != number)
            part = (number, loadPart(number));
        for (var year = 1; year <= set.Years; year++)
            yield return Fill(markets, year, part.Rows.AsSpan(((place * set.Years) + year - 1) * set.Width, set.Width));
    }

    private static double[] Differences(double[] forwards, double[] spots)
    {
        var differences = new double[forwards.Length];
        var logAccumulation = 0.0;
        for (var n = 0; n < forwards.Length; n++)
        {
            logAccumulation += forwards[n];
            differences[n] = double.ExpM1(logAccumulation / (n + 1)) - spots[n];
        }

        return differences;
    }

    // From spot rates, which first get their differences, to each year's continuously compounded forward rate.
    private static void ToForwards(Span<double> spots, double[] differences)
    {
        Kernels.AddScaled(spots, 1, differences);
        Kernels.Rescale(spots, 1, 1);
        Logarithms.Log(spots);
        for (var n = spots.Length - 1; n > 0; n--)
            spots[n] = ((n + 1) * spots[n]) - (n * spots[n - 1]);
    }

    private Markets Fill(Markets target, int year, ReadOnlySpan<double> row)
    {
        target.Year = year;
        target.Growth = row[ScenarioSet.Growth];
        target.Surprises[year] = row[ScenarioSet.Inflation] - today.Inflation[year];
        var ahead = work.AsSpan(0, today.Years - year);
        set.InterestIn(year, row, ahead);
        ToForwards(ahead, InterestDifferences);
        TensorPrimitives.Subtract(ahead, today.Forwards.AsSpan(year), target.Shifts.AsSpan(year));

        var expected = target.Surprises.AsSpan(year + 1);
        if (InflationDifferences.Length == 0)
        {
            expected.Clear();
            return target;
        }

        set.InflationIn(row, ahead);
        ToForwards(ahead, InflationDifferences);
        Exponentials.Exp(ahead);
        for (var k = 0; k < ahead.Length; k++)
            expected[k] = ahead[k] - 1 - today.Inflation[year + 1 + k];
        return target;
    }
}
