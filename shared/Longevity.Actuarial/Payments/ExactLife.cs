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

    /// <summary>l(x + f) / l(x), or the same for the later age at which the life is known to be alive.</summary>
    public double Reached { get; private init; } = 1 - (Fraction * (1 - Younger[1]));

    /// <summary>The same life, given that it survives some months. Its survival holds only from then on.</summary>
    public ExactLife GivenAliveAfter(int months) => this with { Reached = Reached * After(months) };

    /// <summary>The probability of surviving some months.</summary>
    public double After(int months) => months == 0 ? 1 : At(months / 12, months % 12 / 12.0);

    /// <summary>The probability of being alive when a leg's first period begins.</summary>
    public double Reaches(LegTerm term) => term.First == 0 ? 1 : Math.Min(At(term.StartYear, term.StartShareOfYear), 1);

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
