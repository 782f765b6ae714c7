using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

internal sealed class ProjectedPaths(ProjectedBasis basis, RateWindow window) : PathGenerator
{
    private readonly Projector projector = new(basis.Projection, window);
    private Refits? bootstrap,
        nextYear;

    public override IReadOnlyList<EffectPath> Effects => projector.Effects;

    public override bool CanRefit => true;

    protected override Scenario MakeCentral() => projector.Project(basis.Projection, seed: null);

    protected override Scenario? MakePath(PathSeed seed)
    {
        if (basis.Projection.Settings.Uncertainty != Uncertainty.Bootstrap || seed.LastShockedYear is not null)
            return projector.Project(basis.Projection, seed);

        // Poisson deaths around those observed, as in Brouhns, Denuit and van Keilegom (2005).
        bootstrap ??= basis.CreateRefits(forNextYear: false);
        foreach (var (index, part) in bootstrap.Parts.Index())
            DrawDeathsAgain(part, seed.Stream("deaths", index));
        return bootstrap.Project() is { } refitted ? projector.Project(refitted, seed) : null;
    }

    // The one-year view: one year of the path, Poisson deaths on it, then a refit.
    protected override Scenario? MakeNextYear(PathSeed seed)
    {
        nextYear ??= basis.CreateRefits(forNextYear: true);
        projector.ProjectEffects(basis.Projection, seed);
        foreach (var (index, part) in nextYear.Parts.Index())
            DrawNextYearsDeaths(part, seed.Stream("next year's deaths", index), seed.Deaths);
        return nextYear.Project() is { } refitted ? projector.Project(refitted, seed: null) : null;
    }

    // A cell with no weight keeps its deaths.
    private static void DrawDeathsAgain(Refits.Part part, RandomNumbers random)
    {
        var observed = part.Observed.Data.Deaths.Values;
        var weights = part.Observed.Weights.Values;
        var drawn = part.Working.Data.Deaths.Values;
        random.Poisson(observed, drawn);
        for (var cell = 0; cell < drawn.Length; cell++)
        {
            if (!(weights[cell] > 0))
                drawn[cell] = observed[cell];
        }
    }

    private void DrawNextYearsDeaths(Refits.Part part, RandomNumbers random, SharedDeaths? shared)
    {
        var data = part.Working.Data;
        var year = data.Years.Last;
        var exposure = data.Exposure.InYear(year);
        var deaths = data.Deaths.InYear(year);
        Span<double> m = stackalloc double[deaths.Length];
        var conversion = basis.Projection.Settings.QFromM;
        projector.DeathRates(part.Sex, part.Predictor, year, conversion, withJumpOff: !part.IsReference, m);
        for (var x = 0; x < deaths.Length; x++)
        {
            var mean = exposure[x] > 0 ? exposure[x] * m[x] : 0;
            var cell = ((int)part.Sex, data.Ages.First + x, year, exposure[x]);
            deaths[x] = mean > 0 ? shared?.Poisson(cell, mean, random) ?? random.Poisson(mean) : 0;
        }
    }
}
