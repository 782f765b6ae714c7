namespace Longevity.Actuarial.Bases;

internal sealed class ModelPaths(ModelBasis basis, RateWindow window) : PathGenerator
{
    private readonly Projector projector = new(basis.Projection, window);
    private Refits? bootstrap;

    public override IReadOnlyList<EffectPath> Effects => projector.Effects;

    protected override Scenario MakeCentral() => projector.Project(basis.Projection, seed: null);

    protected override Scenario? MakePath(PathSeed seed)
    {
        if (basis.Projection.Settings.Uncertainty != Uncertainty.Bootstrap)
            return projector.Project(basis.Projection, seed);
        bootstrap ??= new(basis.Fits, basis.Projection);
        foreach (var (sex, refitter) in bootstrap.BySex)
            refitter.RedrawDeaths(seed.Stream("deaths", (int)sex));
        return bootstrap.Project() is { } refitted ? projector.Project(refitted, seed) : null;
    }

    /// <summary>Refits every sex's model, then the processes.</summary>
    private sealed class Refits
    {
        private readonly Projection earlier;
        private readonly Dynamics dynamics;
        private readonly Dictionary<Sex, Predictor> predictors;

        public Refits(IReadOnlyDictionary<Sex, ModelFit> starts, Projection earlier)
        {
            this.earlier = earlier;
            BySex = starts.ToDictionary(pair => pair.Key, pair => new Refitter(pair.Value));
            predictors = BySex.ToDictionary(pair => pair.Key, pair => pair.Value.Fit.Predictor);
            dynamics = new(BySex.ToDictionary(pair => pair.Key, pair => pair.Value.Fit.Data), earlier.Settings);
        }

        public Dictionary<Sex, Refitter> BySex { get; }

        public Projection? Project() => BySex.Values.All(refitter => refitter.Refit()) ? dynamics.Refit(predictors, earlier) : null;
    }
}
