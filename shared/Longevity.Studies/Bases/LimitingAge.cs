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

    public static IEnumerable<Notice> Warnings(BasisSpec spec, ProjectedBasis basis)
    {
        var settings = basis.Projection.Settings;
        var hasClosure = settings.Closure != Closure.None;
        var closure = hasClosure ? settings.Closure : Closure.Kannisto;
        return Warnings(spec, basis, EndingAt, hasClosure);

        Basis EndingAt(int age) =>
            basis with
            {
                Projection = basis.Projection with { Settings = settings with { Closure = closure, MaxAge = age } },
            };
    }

    /// <param name="endingAt">The same fit with another limiting age.</param>
    public static IEnumerable<Notice> Warnings(BasisSpec spec, Basis fitted, Func<int, Basis> endingAt, bool hasClosure)
    {
        var domain = fitted.Domain;
        if (domain.Ages.Last >= UsualAge)
            yield break;
        var end = $"The rates end at age {domain.Ages.Last}, and nobody lives longer.";

        // No closure is sound from so young an age, so none can give the size.
        if (!hasClosure && domain.LastFittedAge < FitWarnings.LowestSoundEnd)
        {
            var remedy = "Fit data that reaches 90, and add 'closure: kannisto'.";
            yield return new(
                "basis-ends-early",
                $"{end} Pensions for life are far too low. {remedy}",
                "ages",
                "closure"
            );
            yield break;
        }

        var cut = TrendAndExcess.WithStatedFuture(spec, fitted);
        var whole = TrendAndExcess.WithStatedFuture(spec, endingAt(UsualAge));
        var age = Math.Clamp(PensionAge, domain.Ages.First, domain.Ages.Last);
        var (sex, loss) = domain.Sexes.Select(one => (Sex: one, Loss: LossOf(one))).MaxBy(one => one.Loss);
        if (!(loss > MaterialLoss))
            yield break;
        yield return new(
            "basis-ends-early",
            $"{end} That takes about {loss:0.0} years off {sex.Name()} cohort life expectancy at {age} in "
                + $"{domain.Years.Last + 1}, against rates that go on to {UsualAge}, so pensions are undervalued. "
                + (hasClosure ? "Remove 'max_age'." : "'closure: kannisto' continues them."),
            hasClosure ? "max_age" : "closure"
        );

        double LossOf(Sex one)
        {
            var expectancy = new LifeExpectancy(new(one, age, domain.Years.Last + 1, TableKind.Cohort));
            return whole.Value(expectancy) - cut.Value(expectancy);
        }
    }
}
