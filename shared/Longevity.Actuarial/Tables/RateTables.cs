using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Tables;

/// <summary>Adjustments to a table of q before it becomes a basis.</summary>
internal static class RateTables
{
    /// <summary>q(x) becomes percentage × q(x + shift): a shift of −2 treats lives as two years younger.</summary>
    public static AgeYearGrid Adjust(AgeYearGrid q, double percentage, int ageShift)
    {
        var ages = new AgeRange(
            Math.Max(q.Ages.First - ageShift, 0),
            Math.Min(q.Ages.Last - ageShift, Lifetime.OldestAge)
        );
        if (ages.Count < 2)
        {
            throw new UnsuitableInputException(
                $"The table has ages {q.Ages}, which leaves none after the age shift. Use a smaller shift."
            );
        }
        return AgeYearGrid.Of(ages, q.Years, (age, year) =>
            q[age + ageShift, year] is < 1 and var rate ? Math.Min(rate * percentage, 1) : 1
        );
    }

    /// <summary>
    /// Continues a table that stops early, by the Kannisto line through its ten oldest ages that are not certain death.
    /// </summary>
    public static AgeYearGrid Extend(AgeYearGrid q, int maxAge)
    {
        var extended = AgeYearGrid.Filled(q.Ages with { Last = Math.Max(maxAge, q.Ages.Last) }, q.Years, 1);
        foreach (var year in q.Years.Each())
        {
            var uncertain = q.InYear(year).ToArray().TakeWhile(rate => rate < 1).Take(extended.Ages.Count - 1);
            double[] m = [.. uncertain.Select(rate => QFromM.Exponential.ToM(rate))];

            if (m.Length < 2)
            {
                throw new UnsuitableInputException(
                    "The table has fewer than two ages to extend from. Remove 'closure'."
                )
                {
                    Keys = ["closure"],
                };
            }
            var above = extended.InYear(year)[m.Length..^1];
            OldAges.Kannisto(m, above);
            QFromM.Exponential.ToQ(above);
            q.InYear(year)[..m.Length].CopyTo(extended.InYear(year));
        }

        return extended;
    }
}
