using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <summary>A long-term yearly improvement in q, and the way to it.</summary>
/// <param name="Years">From the end of history until the improvement is the long-term one.</param>
/// <param name="Taper">Over these ages the long-term rate falls linearly to nothing.</param>
internal sealed record Convergence(double LongTermRate, int Years, AgeRange Taper)
{
    internal double RateAt(int age) => LongTermRate * (1 - Taper.ShareReached(age));
}

/// <summary>
/// A basis whose central improvements move linearly to a long-term rate, from the end of its history. Each path keeps
/// its ratio to the centre.
/// </summary>
internal sealed record ConvergingBasis(Basis Inner, Convergence Convergence) : WrappedBasis(Inner)
{
    internal override PathGenerator Paths(RateWindow window)
    {
        var domain = Domain.For(window);
        var end = domain.History.End;
        var endNextYear = Math.Max(end, LastDataYear + 1);
        var years = new YearRange(
            Math.Min(window.Years.First, (int)end),
            Math.Max(window.Years.Last, (int)endNextYear)
        );
        var trend = Inner.Trend.Paths(RateWindow.Rectangle(domain.Ages.First, years)).Central();
        var factors = new Scenario(domain.Sexes, sex => AgeYearGrid.Filled(domain.Ages, years, 1));
        foreach (var sex in domain.Sexes)
            Converge(trend[sex], end, domain.Ages.First, factors[sex]);

        var scenario = Scenario.Blank(domain, window);
        return new DerivedPaths(
            Inner.Paths(window),
            path => Scenario.Multiply(path, factors, scenario),
            sharesEffects: true
        )
        {
            PrepareNextYear = NextYear,
        };

        // The refit makes one more year history, and the long-term rate is laid over the new projection from there.
        Func<PathSeed, Scenario?> NextYear()
        {
            var youngest = Math.Max(window.YoungestAge, domain.Ages.First);
            var refits = Inner.Paths(RateWindow.Rectangle(youngest, years));
            var revised = new Scenario(domain.Sexes, sex => factors[sex].Copy());
            return seed =>
            {
                if (refits.NextYear(seed) is not { } central)
                    return null;
                foreach (var sex in domain.Sexes)
                    Converge(central[sex], endNextYear, youngest, revised[sex]);
                return Scenario.Multiply(central, revised, scenario);
            };
        }
    }

    // Carries the factors, converged q over the inner q, on from those of the last known year.
    private void Converge(AgeYearGrid q, double end, int youngest, AgeYearGrid factors)
    {
        var lastKnown = (int)end;
        for (var age = youngest; age <= factors.Ages.Last; age++)
        {
            var longTerm = 1 - Convergence.RateAt(age);
            var converged = q[age, lastKnown] * factors[age, lastKnown];
            for (
                var year = lastKnown + 1;
                year <= factors.Years.Last && q[age, year - 1] > 0 && q[age, year] > 0;
                year++
            )
            {
                var own = q[age, year] / q[age, year - 1];
                converged *= double.Lerp(own, longTerm, Math.Min((year - end) / Convergence.Years, 1));
                factors[age, year] = converged / q[age, year];
            }
        }
    }
}
