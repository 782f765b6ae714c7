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
        if (basis.Projection.Settings.Uncertainty != Uncertainty.Bootstrap)
            return projector.Project(basis.Projection, seed);

        // Poisson deaths around those observed, as in Brouhns, Denuit and van Keilegom (2005).
        bootstrap ??= basis.CreateRefits(forNextYear: false);
        foreach (var (index, part) in bootstrap.Parts.Index())
        {
            var random = seed.Stream("deaths", index);
            var observed = part.Observed.Data.Deaths.Values;
            var drawn = part.Working.Data.Deaths.Values;
            for (var cell = 0; cell < drawn.Length; cell++)
                drawn[cell] = part.Observed.Weights.Values[cell] > 0 ? random.Poisson(observed[cell]) : observed[cell];
        }

        return bootstrap.Project() is { } refitted ? projector.Project(refitted, seed) : null;
    }

    protected override Scenario? MakeNextYear(PathSeed seed)
    {
        nextYear ??= basis.CreateRefits(forNextYear: true);
        projector.ProjectEffects(basis.Projection, seed);
        foreach (var (index, part) in nextYear.Parts.Index())
        {
            var random = seed.Stream("next year's deaths", index);
            var data = part.Working.Data;
            var deaths = data.Deaths.InYear(data.Years.Last);
            projector.DeathRates(
                part.Sex,
                part.Predictor,
                data.Years.Last,
                basis.Projection.Settings.QFromM,
                withJumpOff: !part.IsReference,
                deaths
            );
            foreach (var age in data.Ages.Each())
            {
                deaths[age - data.Ages.First] = data.Exposure[age, data.Years.Last] is > 0 and var exposure
                    ? random.Poisson(exposure * deaths[age - data.Ages.First])
                    : 0;
            }
        }

        return nextYear.Project() is { } refitted ? projector.Project(refitted, seed: null) : null;
    }
}
