namespace Longevity.Actuarial.Bases;

/// <summary>
/// One basis's centre with another's risk: on each path, q is the centre's times that basis's q on the path over its
/// central q, in the same year and at the nearest age that it has.
/// </summary>
internal sealed record DeviatedBasis(Basis Inner, Basis Risk) : LevelledBasis(Inner)
{
    public override bool IsStochastic => Risk.IsStochastic;

    internal override Basis Trend => new DeviatedBasis(Inner.Trend, Risk.Trend);

    internal override int LastDataYear => Risk.LastDataYear;

    internal override int LastSettledYear => Risk.LastSettledYear;

    internal override PathGenerator Paths(RateWindow window)
    {
        var risk = Risk.Domain;

        // Certain death at its last age has no deviation to lend.
        var ages = new AgeRange(risk.YoungestAge, risk.Ages.Last - 1);
        var source = Risk.Paths(window.From(risk.EarliestYear).Within(ages));
        var riskCentre = source.Central().Copy();
        var centre = Inner.Paths(window).Central();
        var scenario = centre.Copy();
        var years = window.Years with { First = Math.Max(window.Years.First, risk.EarliestYear) };
        return new DerivedPaths(source, Deviate, sharesEffects: false);

        Scenario Deviate(Scenario path)
        {
            foreach (var sex in scenario.Sexes)
            {
                var sourceSex = risk.SexFor(sex);
                for (var year = years.First; year <= years.Last; year++)
                    DeviateYear(sex, year, path[sourceSex], riskCentre[sourceSex]);
            }

            return scenario;
        }

        void DeviateYear(Sex sex, int year, AgeYearGrid path, AgeYearGrid pathCentre)
        {
            var firstAge = centre[sex].Ages.First;
            var central = centre[sex].InYear(year);
            var rates = scenario[sex].InYear(year);
            var onPath = path.InYear(year);
            var expected = pathCentre.InYear(year);
            for (var x = Math.Max(window.YoungestIn(year) - firstAge, 0); x < rates.Length; x++)
            {
                var near = Math.Clamp(firstAge + x, ages.First, ages.Last) - path.Ages.First;
                var ratio = expected[near] > 0 ? onPath[near] / expected[near] : 1;
                rates[x] = central[x] < 1 ? Math.Min(central[x] * ratio, 1) : 1;
            }
        }
    }
}
