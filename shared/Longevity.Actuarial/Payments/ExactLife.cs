using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Payments;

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
