using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>The survival of lives of any exact age on one scenario, from the valuation date.</summary>
/// <param name="firstYearAddition">Is added to each life's rated q for the twelve months from that date.</param>
internal sealed class SurvivalCurves(Fund fund, Scenario scenario, double firstYearAddition = 0)
{
    // Enough for every age under many ratings; a file in which each member has their own must not fill the memory.
    private const int MostKept = 20_000;
    private readonly Memo<WholeLife, double[]> survival = new(MostKept, life =>
    {
        var probabilities = new double[Lifetime.Horizon + 1];
        life.Survival(scenario, fund.Date.Year, fund.YearFraction, probabilities);
        if (firstYearAddition != 0 && probabilities[1] > 0)
        {
            var stressedShare = Math.Clamp(probabilities[1] - firstYearAddition, 0, 1) / probabilities[1];
            TensorPrimitives.Multiply(probabilities.AsSpan(1), stressedShare, probabilities.AsSpan(1));
        }

        return probabilities;
    });

    public LifeTables Tables { get; } = new(fund, scenario);

    public ExactLife Of(Person person) => Of(Tables.Of(person), person.First.Age);

    /// <summary>Null if the person has no spouse's pension.</summary>
    public ExactLife? OfSpouse(Person person) =>
        person.Spouse is var (sex, age, _) ? Of(Tables.OfSpouse(person, sex, age), age) : null;

    /// <param name="life">At its age last birthday.</param>
    public ExactLife Of(WholeLife life, double exactAge)
    {
        var fraction = exactAge - life.Age;
        var younger = survival[life];
        return new(
            younger,
            fraction > 0 ? survival[life.Older] : younger,
            fraction,
            life.Rates(scenario).Ages.Last - life.Age + 1
        );
    }
}
