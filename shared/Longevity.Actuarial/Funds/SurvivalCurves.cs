namespace Longevity.Actuarial.Funds;

/// <summary>The survival of lives of any exact age on one scenario, from the valuation date.</summary>
internal sealed class SurvivalCurves(Fund fund, Scenario scenario)
{
    // Enough for every age under many ratings; a file in which each member has their own must not fill the memory.
    private const int MostKept = 20_000;
    private readonly Dictionary<WholeLife, double[]> kept = [];

    public ExactLife Of(Sex sex, double age, double rating)
    {
        var whole = new WholeLife(sex, (int)age, rating);
        var fraction = age - whole.Age;
        return new(Of(whole), fraction > 0 ? Of(whole with { Age = whole.Age + 1 }) : [], fraction, scenario[sex].Ages.Last - whole.Age + 1);
    }

    private double[] Of(WholeLife life)
    {
        if (kept.TryGetValue(life, out var survival))
            return survival;
        if (kept.Count == MostKept)
            kept.Clear();
        survival = kept[life] = new double[Lifetime.Horizon + 1];
        life.Survival(scenario, fund.Date.Year, fund.YearFraction, survival);
        return survival;
    }
}

/// <summary>
/// A life aged x + f, between the generations aged x and x + 1. In each year it dies as the younger does until its birthday,
/// then as the older does. Without improvements that is l(x + f + t) / l(x + f), with deaths uniform in each year of age.
/// </summary>
/// <param name="Years">After this many years nobody is left.</param>
internal readonly record struct ExactLife(double[] Younger, double[] Older, double Fraction, int Years)
{
    /// <summary>The older generation's share in the survival to each anniversary.</summary>
    public double OlderShare => Fraction * Younger[1] / Reached;

    // l(x + f) / l(x).
    private double Reached => 1 - (Fraction * (1 - Younger[1]));

    /// <summary>Writes the probabilities of surviving t + <paramref name="within"/> years, for t = 0, 1, …</summary>
    public void Survival(double within, Span<double> survival)
    {
        survival.Clear();
        var (beforeBirthday, afterBirthday) = (Math.Min(within, 1 - Fraction), Math.Max(within + Fraction - 1, 0));
        var (younger, older) = (1 / Reached, Younger[1] / Reached);
        Add(survival, younger * (1 - Fraction - beforeBirthday), Younger, 0);
        Add(survival, younger * beforeBirthday, Younger, 1);
        Add(survival, older * (Fraction - afterBirthday), Older, 0);
        Add(survival, older * afterBirthday, Older, 1);
    }

    /// <summary>One of those probabilities.</summary>
    public double At(int year, double within)
    {
        if (year >= Years)
            return 0;
        var (beforeBirthday, afterBirthday) = (Math.Min(within, 1 - Fraction), Math.Max(within + Fraction - 1, 0));
        var older = Fraction > 0 ? ((Fraction - afterBirthday) * Older[year]) + (afterBirthday * Older[year + 1]) : 0;
        return (((1 - Fraction - beforeBirthday) * Younger[year]) + (beforeBirthday * Younger[year + 1]) + (Younger[1] * older)) / Reached;
    }

    private static void Add(Span<double> survival, double share, double[] curve, int shift)
    {
        if (share > 0 && curve.Length > 0)
            Kernels.AddScaled(survival, share, curve.AsSpan(shift));
    }
}
