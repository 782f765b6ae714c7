namespace Longevity.Actuarial.Bases;

/// <summary>Years of excess mortality, and what is expected to follow the last of them.</summary>
/// <param name="Decay">What the passing part is multiplied by each year.</param>
/// <param name="Permanent">The share of the last year's excess that stays.</param>
internal sealed record Excess(YearRange Years, double Decay, double Permanent)
{
    /// <summary>The share of the last year's excess that is expected to be left in a later year.</summary>
    public double ExpectedShare(int year) => double.Lerp(Math.Pow(Decay, year - Years.Last), 1, Permanent);
}

/// <summary>One sex's excess in log m: a profile by fitted age, times an index by year.</summary>
internal sealed record ExcessTerm(double[] Profile, double[] Index);

/// <summary>What the data shows to be left of one sex's excess after its own years.</summary>
/// <param name="Term">The excess in its own years, against the trend before them.</param>
/// <param name="Left">The index in each later year of data.</param>
internal sealed record Aftermath(ExcessTerm Term, double[] Left)
{
    /// <summary>How far the last of those years lies beyond any excess that can be left, on the index's scale.</summary>
    public double Beyond { get; init; }

    /// <summary>
    /// The index in any year after the excess's own. After the data, an excess that was within its expected course
    /// follows that course in proportion. Whatever was outside it has failed to pass, and stays.
    /// </summary>
    public double IndexIn(int year, Excess excess)
    {
        var lastSeen = excess.Years.Last + Left.Length;
        if (year <= lastSeen)
            return Left[year - excess.Years.Last - 1];
        var seen = Left.LastOrDefault(Term.Index[^1]);
        var expected = Term.Index[^1] * excess.ExpectedShare(lastSeen);
        var passing = Math.Clamp(seen, Math.Min(expected, 0), Math.Max(expected, 0));
        var stillToPass = passing == 0 ? 0 : passing * excess.ExpectedShare(year) / excess.ExpectedShare(lastSeen);
        return stillToPass + (seen - passing);
    }
}
