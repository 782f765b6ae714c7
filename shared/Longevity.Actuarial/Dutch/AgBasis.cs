using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Dutch;

/// <param name="Fits">What it was calibrated from; null if only its parameters are known.</param>
internal sealed record AgBasis(AgModel Model, IReadOnlyList<AgFits>? Fits) : Basis
{
    public override BasisDomain Domain =>
        DomainOf([.. Model.Sexes.Select(sex => sex.Sex).Order()], Model.Ages, Model.Years);

    public override bool IsStochastic => true;

    public static BasisDomain DomainOf(IReadOnlyList<Sex> sexes, AgeRange fitted, YearRange years) =>
        new(sexes, fitted with { Last = Math.Max(AgModel.LastPublishedAge, fitted.Last) + 1 }, years, fitted.Last);

    internal override PathGenerator Paths(RateWindow window) => new AgPaths(this, window);

    private sealed class AgPaths : PathGenerator
    {
        private readonly AgBasis basis;
        private readonly AgProjector projector;
        private readonly double[][] root;
        private AgRefits? refits;
        private AgDynamics? estimated;

        public AgPaths(AgBasis basis, RateWindow window)
        {
            this.basis = basis;
            projector = new(basis.Domain, window);
            root = Covariance.RootOf(basis.Model.Dynamics.Covariance)
                ?? throw new CalculationException(
                    "The covariance of the two effects' shocks is not positive definite. Fit more years."
                );
        }

        public override IReadOnlyList<EffectPath> Effects => projector.Effects;

        public override bool CanRefit => true;

        protected override Scenario MakeCentral() => projector.Project(basis.Model, root, innovations: null);

        protected override Scenario? MakePath(PathSeed seed) =>
            projector.Project(basis.Model, root, seed.Innovations(basis.Model.Years.Last));

        protected override Scenario? MakeNextYear(PathSeed seed)
        {
            if (basis.Fits is { } fits)
                refits ??= new(fits, WithNextYear(innovations: null));
            var drawn = WithNextYear(seed.Stream("innovations"));
            var refitted = refits is null ? WithNewDynamics(drawn) : refits.Refit(drawn, seed);
            return refitted is null ? null : projector.Project(refitted, root, innovations: null);
        }

        private List<AgSex> WithNextYear(RandomNumbers? innovations)
        {
            var model = basis.Model;
            projector.ProjectEffects(model, root, innovations);
            return
            [
                .. model.Sexes.Select(sex =>
                {
                    var (common, own) = projector.EffectsIn(sex.Sex, model.Years.Last + 1);
                    return sex with { Common = sex.Common.With(common), Own = sex.Own.With(own) };
                }),
            ];
        }

        // The published parameters move as much as their estimates do, in case they were not estimated just so.
        private AgModel WithNewDynamics(List<AgSex> drawn)
        {
            var model = basis.Model;
            estimated ??= AgTimeSeries.Fit(model.Sexes);
            var moved = model
                .Dynamics.BySex.Zip(estimated.BySex, AgTimeSeries.Fit(drawn).BySex)
                .Select(one => new AgProcess(
                    one.First.Theta + one.Third.Theta - one.Second.Theta,
                    one.First.A + one.Third.A - one.Second.A,
                    one.First.C + one.Third.C - one.Second.C
                ));
            return model with { Sexes = drawn, Dynamics = model.Dynamics with { BySex = [.. moved] } };
        }
    }
}
