using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Ratings;

/// <summary>
/// Another basis's intensity, −ln(1 − q), times exp(β · z) for each class of lives, centrally and on every path.
/// </summary>
/// <param name="Name">Gives its estimates their own random numbers.</param>
/// <param name="DrawsEstimates">Whether an ordinary path draws β from its asymptotic normal (Richards, 2016).</param>
internal sealed record RatedBasis(
    Basis Inner,
    FactorDesign Design,
    FactorEstimates Estimates,
    IReadOnlyList<Sex> Sexes,
    string Name,
    bool DrawsEstimates
) : LevelledBasis(Inner)
{
    public override BasisDomain Domain => DomainOf(Inner.Domain, Design, Sexes);

    public override bool IsStochastic => Inner.IsStochastic || DrawsEstimates;

    internal override Basis Unrated => Inner.Unrated;

    public static BasisDomain DomainOf(BasisDomain inner, FactorDesign design, IReadOnlyList<Sex> sexes) =>
        inner with
        {
            Sexes = sexes,
            Factors = design.Factors.All.Count > 0 ? design.Factors : null,
        };

    internal override PathGenerator Paths(RateWindow window) => new RatedPaths(this, window);

    private sealed class RatedPaths : PathGenerator
    {
        // Stands for the intensity of certain death. No multiplier brings it back into range.
        private const double Certain = 1e30;

        private readonly RatedBasis basis;
        private readonly RateWindow window;
        private readonly PathGenerator source;
        private readonly Scenario centralIntensity,
            pathIntensity,
            scenario;
        private readonly List<(Sex Sex, List<int> Terms, AgeYearGrid Q, double[] Multipliers)> tables = [];
        private double[]? multipliersOf;

        public RatedPaths(RatedBasis basis, RateWindow window)
        {
            this.basis = basis;
            this.window = window;
            source = basis.Inner.Paths(window);
            var central = source.Central();
            pathIntensity = central.Copy();
            centralIntensity = Intensity(central, central.Copy());
            List<Scenario> classes = [];
            for (var number = 0; number < basis.Design.Factors.Classes; number++)
            {
                classes.Add(new(basis.Sexes, sex => central[sex].Copy()));
                foreach (var sex in basis.Sexes)
                {
                    tables.Add(
                        (
                            sex,
                            basis.Design.TermsOf(sex, number),
                            classes[number][sex],
                            new double[central[sex].Ages.Count]
                        )
                    );
                }
            }

            scenario = basis.Domain.Factors is { } factors ? new(classes, factors) : classes[0];
        }

        public override bool CanRefit => source.CanRefit;

        protected override bool HasLevelRisk => true;

        protected override Scenario MakeCentral() => Rate(centralIntensity, basis.Estimates.Beta);

        protected override Scenario? MakePath(PathSeed seed)
        {
            var drawsLevel = seed.Risks == Risks.AsStated ? basis.DrawsEstimates : seed.Risks.HasFlag(Risks.Level);
            var beta = drawsLevel ? Draw(seed) : basis.Estimates.Beta;
            if (seed.Risks == Risks.Level)
                return Rate(centralIntensity, beta);
            return source.Simulate(seed) is { } path ? Rate(Intensity(path, pathIntensity), beta) : null;
        }

        // The fund's own deaths of next year are not drawn, so its estimates stay.
        protected override Scenario? MakeNextYear(PathSeed seed) =>
            source.NextYear(seed) is { } central ? Rate(Intensity(central, pathIntensity), basis.Estimates.Beta) : null;

        private double[] Draw(PathSeed seed)
        {
            var beta = new double[basis.Estimates.Beta.Length];
            Covariance.Draw(basis.Estimates.Root, seed.Stream($"estimates/{basis.Name}"), beta);
            Kernels.AddScaled(beta, 1, basis.Estimates.Beta);
            return beta;
        }

        private Scenario Intensity(Scenario rates, Scenario intensity)
        {
            foreach (var sex in basis.Sexes)
            {
                for (var year = window.Years.First; year <= window.Years.Last; year++)
                {
                    var m = Wanted(intensity[sex], year);
                    TensorPrimitives.Subtract(1, Wanted(rates[sex], year), m);
                    TensorPrimitives.Log(m, m);
                    TensorPrimitives.Negate(m, m);
                    TensorPrimitives.Min(m, Certain, m);
                }
            }

            return intensity;
        }

        private Scenario Rate(Scenario intensity, double[] beta)
        {
            foreach (var (sex, terms, rates, multipliers) in tables)
            {
                if (beta != multipliersOf)
                    basis.Design.Multipliers(beta, terms, rates.Ages.First, multipliers);
                for (var year = window.Years.First; year <= window.Years.Last; year++)
                {
                    var q = Wanted(rates, year);
                    TensorPrimitives.Multiply(Wanted(intensity[sex], year), multipliers.AsSpan(^q.Length), q);
                    QFromM.Exponential.ToQ(q);
                }
            }

            multipliersOf = beta;
            return scenario;
        }

        private Span<double> Wanted(AgeYearGrid grid, int year) =>
            grid.InYear(year)[Math.Clamp(window.YoungestIn(year) - grid.Ages.First, 0, grid.Ages.Count)..];
    }
}
