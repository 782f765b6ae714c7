namespace Longevity.Actuarial.Bases;

/// <summary>A long-term yearly improvement in q, and the way to it.</summary>
/// <param name="Years">From the last fitted or base year until the improvement is the long-term one.</param>
/// <param name="Taper">Over these ages the long-term rate falls linearly to nothing.</param>
internal sealed record Convergence(double LongTermRate, int Years, AgeRange Taper)
{
    internal double RateAt(int age)
    {
        if (age <= Taper.First)
            return LongTermRate;
        var shareLeft = age >= Taper.Last ? 0 : (Taper.Last - age) / (double)(Taper.Last - Taper.First);
        return LongTermRate * shareLeft;
    }
}

/// <summary>
/// A basis whose central improvements move linearly to a long-term rate. Each path keeps its ratio to the centre.
/// </summary>
internal sealed record ConvergingBasis(Basis Inner, Convergence Convergence) : Basis
{
    public override BasisDomain Domain => Inner.Domain;

    public override bool IsStochastic => Inner.IsStochastic;

    internal override Basis? Reference => Inner.Reference;

    internal override PathGenerator Paths(RateWindow window)
    {
        var domain = Domain;
        var central = Inner.Central(window.Years.Last, window.Years.First);
        var factors = new Scenario(domain.Sexes, sex => Factors(central[sex], domain.Years.Last));
        var scenario = Scenario.Blank(domain, window);
        return new DerivedPaths(Inner.Paths(window), Derive, sharesEffects: true);

        Scenario Derive(Scenario path)
        {
            foreach (var sex in domain.Sexes)
            {
                for (var year = window.Years.First; year <= window.Years.Last; year++)
                {
                    Span<double> from = path[sex].InYear(year),
                        by = factors[sex].InYear(year),
                        to = scenario[sex].InYear(year);
                    for (var x = 0; x < to.Length; x++)
                        to[x] = from[x] < 1 ? Math.Min(from[x] * by[x], 1) : 1;
                }
            }

            return scenario;
        }
    }

    // Converged q over the inner central q.
    private AgeYearGrid Factors(AgeYearGrid q, int start)
    {
        var factors = AgeYearGrid.Filled(q.Ages, q.Years, 1);
        foreach (var age in q.Ages.Each())
        {
            var converged = q[age, start];
            for (var year = start + 1; year <= q.Years.Last && q[age, year - 1] > 0 && q[age, year] > 0; year++)
            {
                converged *= double.Lerp(
                    q[age, year] / q[age, year - 1],
                    1 - Convergence.RateAt(age),
                    Math.Min((year - start) / (double)Convergence.Years, 1)
                );
                factors[age, year] = converged / q[age, year];
            }
        }

        return factors;
    }
}
