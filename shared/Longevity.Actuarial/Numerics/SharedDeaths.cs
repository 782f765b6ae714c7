namespace Longevity.Actuarial.Numerics;

/// <summary>Next year's deaths on one path, which several models of the same people are all fitted to.</summary>
internal sealed class SharedDeaths
{
    private readonly Dictionary<(int Sex, int Age, int Year, double Exposure), double> cells = [];

    /// <summary>The first to ask for a cell draws it. A cell with another exposure is another population's.</summary>
    public double Poisson((int Sex, int Age, int Year, double Exposure) cell, double mean, RandomNumbers random)
    {
        if (!cells.TryGetValue(cell, out var deaths))
        {
            deaths = random.Poisson(mean);
            cells[cell] = deaths;
        }
        return deaths;
    }
}
