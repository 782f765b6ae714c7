using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;

namespace Longevity.Studies.Bases;

/// <summary>Warns where a fitted basis ends at an age that many would outlive.</summary>
internal static class LimitingAge
{
    private const int PensionAge = 65;

    // In years of life expectancy, which is about 0.2% of a pension's value.
    private const double MaterialLoss = 0.05;

    private static readonly int UsualAge = new ProjectionSettings().MaxAge;

    public static IEnumerable<Notice> Warnings(ProjectedBasis basis)
    {
        var domain = basis.Domain;
        if (domain.Ages.Last >= UsualAge)
            yield break;
        var settings = basis.Projection.Settings;
        var hasClosure = settings.Closure != Closure.None;
        var usual = settings with { Closure = hasClosure ? settings.Closure : Closure.Kannisto, MaxAge = UsualAge };
        var continued = basis with { Projection = basis.Projection with { Settings = usual } };
        var age = Math.Clamp(PensionAge, domain.Ages.First, domain.Ages.Last);
        var (sex, loss) = domain.Sexes.Select(one => (Sex: one, Loss: LossOf(one))).MaxBy(one => one.Loss);
        if (!(loss > MaterialLoss))
            yield break;

        var remedy = hasClosure ? "Remove 'max_age'." : "'closure: kannisto' continues them.";
        yield return new(
            "basis-ends-early",
            $"The rates end at age {domain.Ages.Last}, and nobody lives longer. That takes about {loss:0.0} years off "
                + $"{sex.Name()} cohort life expectancy at {age}, against rates that go on to {UsualAge}, so pensions "
                + $"are undervalued. {remedy}",
            hasClosure ? "max_age" : "closure"
        );

        double LossOf(Sex one)
        {
            var expectancy = new LifeExpectancy(new(one, age, domain.Years.Last + 1, TableKind.Cohort));
            return continued.Value(expectancy) - basis.Value(expectancy);
        }
    }
}
