using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
        var shares = Shares(Fraction, within);
        var younger = (shares[0] * Younger[year]) + (shares[1] * Younger[year + 1]);
        var older = Fraction > 0 ? (shares[2] * Older[year]) + (shares[3] * Older[year + 1]) : 0;
        return (younger + (Younger[1] * older)) / Reached;
    }

    /// <summary>
    /// Each generation's survival to the start and the end of a year below <see cref="Years"/>. The probability of
    /// being alive within that year is their sum, weighted by <see cref="Shares"/>.
    /// </summary>
    public Vector256<double> Anchors(int year) =>
        Vector256.Create(Younger[year], Younger[year + 1], Younger[1] * Older[year], Younger[1] * Older[year + 1])
        / Reached;

    /// <summary>The weights of the <see cref="Anchors"/> after a part of a year. They do not depend on mortality.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Shares(double fraction, double within)
    {
        var beforeBirthday = Math.Min(within, 1 - fraction);
        var afterBirthday = Math.Max(within + fraction - 1, 0);
        return Vector256.Create(1 - fraction - beforeBirthday, beforeBirthday, fraction - afterBirthday, afterBirthday);
    }
}
