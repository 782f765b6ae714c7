namespace Longevity.Actuarial.Funds;

/// <summary>Someone of a whole age at the valuation date, whose q is multiplied by a rating.</summary>
internal readonly record struct WholeLife(Sex Sex, int Age, double Rating)
{
    /// <summary>
    /// Writes the probabilities of surviving to each anniversary of the valuation date, and returns how many are above zero.
    /// A year that straddles two calendar years blends their rates by the time spent in each.
    /// </summary>
    internal int Survival(Scenario scenario, int year, double yearFraction, Span<double> survival)
    {
        var q = scenario[Sex];
        if (Age < q.Ages.First || year < q.Years.First)
            throw new UnsuitableInputException($"The rates start at age {q.Ages.First} and in {q.Years.First}, so they do not reach a life aged {Age} in {year}. Widen the basis.");
        var (values, ages) = (q.Values, q.Ages.Count);
        var cell = ((year - q.Years.First) * ages) + Age - q.Ages.First;
        var years = Math.Max(q.Ages.Last - Age, 0);
        var alive = survival[0] = 1;
        for (var t = 1; t <= years; t++, cell += ages + 1)
        {
            var rate = yearFraction == 0 ? values[cell] : values[cell] + (yearFraction * (values[cell + ages] - values[cell]));
            survival[t] = alive *= Lifetime.Survives(rate, Rating);
        }

        return years + 1;
    }
}
