using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Danish;

/// <summary>
/// The Danish regulator's longevity benchmark as a basis. Before its reference year the surface runs backwards.
/// </summary>
internal sealed record DanishBenchmark(IReadOnlyDictionary<Sex, BenchmarkCurve> Curves, int Year) : Basis
{
    public const int MaxAge = 120;

    public override BasisDomain Domain => DomainOf([.. Curves.Keys.Order()], Year);

    public override bool IsStochastic => false;

    public static BasisDomain DomainOf(IReadOnlyList<Sex> sexes, int year) =>
        new(sexes, new(0, MaxAge), new(year, year), BenchmarkCurve.LastAge) { EarliestYear = year - 100 };

    internal override PathGenerator Paths(RateWindow window) =>
        new FixedPaths(
            new(Domain.Sexes, sex => AgeYearGrid.Of(Domain.Ages, window.Years, (age, year) => Q(sex, age, year)))
        );

    private double Q(Sex sex, int age, int year) =>
        age == MaxAge ? 1 : QFromM.Exponential.ToQ(Curves[sex].Intensity(age, year - Year));
}
