using System.Runtime.CompilerServices;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funding;

/// <summary>
/// A path's mortality as it is seen some years after the valuation date: the rates that have passed, and the central
/// projection from there. It is not safe to share between threads.
/// </summary>
/// <param name="subject">Names the model whose paths the basis follows.</param>
internal sealed class MortalityOutlooks(Basis basis, RateWindow window, string subject, DateOnly date)
{
    private readonly PathGenerator paths = basis.Paths(window);
    private readonly PathGenerator projections = basis.Paths(window);
    private readonly Scenario spliced = basis.Paths(window).Central().Map((q, age, year) => q[age, year]);
    private (int Number, Scenario? Rates) path = (-1, null);

    /// <summary>Whether every outlook is the central projection.</summary>
    public bool IsCertain => !basis.IsStochastic && !paths.CanRefit;

    /// <summary>The calendar year whose end is nearest to an anniversary of a date.</summary>
    public static int LastYearKnown(DateOnly date, int years) => date.AddYears(years).AddMonths(6).Year - 1;

    public Scenario Central() => projections.Central();

    /// <summary>Null if it needs a refit that has no optimum. Each overwrites the one before.</summary>
    public Scenario? After(int years, PathSeed seed) =>
        years == 1 && projections.CanRefit
            ? projections.NextYear(seed with { Subject = subject })
            : OnTodaysParameters(years, seed);

    /// <summary>The same with no refit, as in every year but the first.</summary>
    public Scenario? OnTodaysParameters(int years, PathSeed seed)
    {
        seed = seed with { Subject = subject };
        if (path.Number != seed.Path)
            path = (seed.Path, paths.Simulate(seed));
        var lastYear = LastYearKnown(date, years);
        if (path.Rates is null || projections.Simulate(seed with { LastShockedYear = lastYear }) is not { } projection)
            return null;
        foreach (var (passed, projected, target) in path.Rates.Grids().Zip(projection.Grids(), spliced.Grids()))
            Splice(passed, projected, lastYear, target);
        return spliced;
    }

    // The projection has today's parameters, so it is moved to the level that the path has reached at each age.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Splice(AgeYearGrid passed, AgeYearGrid projected, int lastYear, AgeYearGrid target)
    {
        // A part of a combined basis may start later than the window.
        lastYear = Math.Clamp(lastYear, Math.Max(window.Years.First, target.Years.First), window.Years.Last);
        var known = (lastYear - target.Years.First + 1) * target.Ages.Count;
        passed.Values.AsSpan(0, known).CopyTo(target.Values);
        Span<double> ratios = stackalloc double[target.Ages.Count];
        for (var x = 0; x < ratios.Length; x++)
            ratios[x] = projected.InYear(lastYear)[x] is > 0 and < 1 and var q ? passed.InYear(lastYear)[x] / q : 1;
        for (var year = lastYear + 1; year <= window.Years.Last; year++)
        {
            var from = projected.InYear(year);
            var to = target.InYear(year);
            for (var x = Math.Max(window.YoungestIn(year) - target.Ages.First, 0); x < to.Length; x++)
                to[x] = from[x] < 1 ? double.MinNative(from[x] * ratios[x], 1) : 1;
        }
    }
}
