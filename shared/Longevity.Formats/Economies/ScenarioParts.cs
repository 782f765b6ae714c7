using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Numerics;

namespace Longevity.Formats.Economies;

/// <summary>Collects scenarios' rows, and hands each part over as soon as it is whole.</summary>
/// <param name="width">The figures in a row.</param>
internal sealed class ScenarioParts(int years, int width, Action<int, double[]> keep)
{
    private readonly Dictionary<int, (double[] Rows, int Filled)> open = [];
    private readonly double[][] sums = [.. Enumerable.Range(0, years).Select(_ => new double[width])];

    /// <param name="scenario">Counted from 0.</param>
    /// <param name="year">From 1. Each scenario has each year once.</param>
    public void Add(int scenario, int year, ReadOnlySpan<double> row)
    {
        var (number, place) = Math.DivRem(scenario, ScenarioSet.InPart);
        var (rows, filled) = open.TryGetValue(number, out var part)
            ? part
            : (new double[ScenarioSet.InPart * years * width], 0);
        row.CopyTo(rows.AsSpan(((place * years) + year - 1) * width));
        Kernels.AddScaled(sums[year - 1], 1, row);
        open[number] = (rows, filled + 1);
        if (filled + 1 == ScenarioSet.InPart * years && open.Remove(number))
            keep(number, rows);
    }

    /// <summary>Hands over the last part, and gives each year's mean row.</summary>
    public double[][] Finish(int scenarios)
    {
        foreach (var (number, (rows, filled)) in open)
            keep(number, rows[..(filled * width)]);
        return Array.ConvertAll(sums, ofYear => Array.ConvertAll(ofYear, sum => sum / scenarios));
    }
}
