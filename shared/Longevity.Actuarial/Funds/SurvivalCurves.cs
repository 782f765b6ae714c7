using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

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

/// <summary>
/// A life aged x + f, between the generations aged x and x + 1. In each year it dies as the younger does until its
/// birthday, then as the older does. Without improvements that is l(x + f + t) / l(x + f), with deaths uniform in each
/// year of age.
/// </summary>
/// <param name="Years">After this many years nobody is left.</param>
internal readonly record struct ExactLife(double[] Younger, double[] Older, double Fraction, int Years)
{
    /// <summary>The older generation's share in the survival to each anniversary.</summary>
    public double OlderShare => Fraction * Younger[1] / Reached;

    /// <summary>l(x + f) / l(x).</summary>
    public double Reached { get; } = 1 - (Fraction * (1 - Younger[1]));

    /// <summary>Writes the probabilities of surviving to each anniversary of the valuation date.</summary>
    public void Survival(Span<double> survival)
    {
        survival.Clear();
        Kernels.AddScaled(survival, (1 - Fraction) / Reached, Younger);
        Kernels.AddScaled(survival, OlderShare, Older);
    }

    /// <summary>The probability of surviving some years and a part of the next.</summary>
    public double At(int year, double within)
    {
        if (year >= Years)
            return 0;
        var beforeBirthday = Math.Min(within, 1 - Fraction);
        var afterBirthday = Math.Max(within + Fraction - 1, 0);
        var younger = ((1 - Fraction - beforeBirthday) * Younger[year]) + (beforeBirthday * Younger[year + 1]);
        var older = Fraction > 0 ? ((Fraction - afterBirthday) * Older[year]) + (afterBirthday * Older[year + 1]) : 0;
        return (younger + (Younger[1] * older)) / Reached;
    }
}
