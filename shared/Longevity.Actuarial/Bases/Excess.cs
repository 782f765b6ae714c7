namespace Longevity.Actuarial.Bases;

/// <summary>Years of excess mortality, and what is expected to follow the last of them.</summary>
/// <param name="Decay">What the passing part is multiplied by each year.</param>
/// <param name="Permanent">The share of the last year's excess that stays.</param>
internal sealed record Excess(YearRange Years, double Decay, double Permanent)
{
    /// <summary>The share of the last year's excess that is expected to be left in a later year.</summary>
    public double ExpectedShare(int year) => double.Lerp(Math.Pow(Decay, year - Years.Last), 1, Permanent);

    /// <summary>
    /// The same, once a share has been seen in an earlier year. An excess that was below its expected course follows
    /// that course in proportion. Whatever was above it has failed to pass, and stays.
    /// </summary>
    public double ExpectedShare(int year, int seenIn, double seen)
    {
        var expected = ExpectedShare(seenIn);
        return seen >= expected ? ExpectedShare(year) + (seen - expected) : ExpectedShare(year) * seen / expected;
    }
}

/// <summary>One sex's excess in log m: a profile by fitted age, times an index by year.</summary>
internal sealed record ExcessTerm(double[] Profile, double[] Index);

/// <summary>What the data shows to be left of one sex's excess after its own years.</summary>
/// <param name="Term">The excess in its own years, against the trend before them.</param>
/// <param name="Shares">For each later year of data, the share that is left of the last of those years' excess.</param>
internal sealed record Aftermath(ExcessTerm Term, double[] Shares)
{
    /// <summary>The index in any year after the excess's own.</summary>
    public double IndexIn(int year, Excess excess)
    {
        var lastSeen = excess.Years.Last + Shares.Length;
        var share =
            year <= lastSeen
                ? Shares[year - excess.Years.Last - 1]
                : excess.ExpectedShare(year, lastSeen, Shares.LastOrDefault(1));
        return share * Term.Index[^1];
    }
}
