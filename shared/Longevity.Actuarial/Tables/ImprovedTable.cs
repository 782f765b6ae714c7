using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Tables;

/// <summary>
/// A table moved on by another basis's q(x, t) / q(x, t − 1), path by path (Wan and Bertschi, section 4.2.1). Above the
/// source's fitted ages the improvement tapers linearly to none at the limiting age; below them, that of its youngest
/// age serves.
/// </summary>
/// <param name="YearsPerRise">The limiting age rises by one after every so many projected years; 0 to hold it.</param>
/// <param name="MaxAge">
/// However far the limiting age rises, q is 1 here, or at the table's last age if that is higher.
/// </param>
internal sealed record ImprovedTable(TableBasis Table, Basis Source, int YearsPerRise = 3, int MaxAge = 120) : Basis
{
    public override BasisDomain Domain => DomainOf(Table.Domain, YearsPerRise, MaxAge);

    public override bool IsStochastic => Source.IsStochastic;

    public static BasisDomain DomainOf(BasisDomain table, int yearsPerRise, int maxAge) =>
        table with
        {
            Ages = table.Ages with { Last = Math.Max(table.Ages.Last, yearsPerRise > 0 ? maxAge : 0) },
            EarliestYear = table.Years.First,
        };

    /// <summary>The source's sex that improves one of the table's: the same, or else the total.</summary>
    public static Sex SourceSex(BasisDomain source, Sex sex) => source.Sexes.Contains(sex) ? sex : Sex.Total;

    internal override PathGenerator Paths(RateWindow window)
    {
        var domain = Domain;
        var source = Source.Domain;
        var baseYear = Table.Rates.Values.Max(q => q.Years.Last);
        var youngest = Math.Max(window.Years.Each().Min(window.YoungestIn), domain.Ages.First);
        foreach (var sex in domain.Sexes)
            source.Require(SourceSex(source, sex), source.Ages.First, baseYear);
        var years = new YearRange(Math.Min(window.Years.First, baseYear), Math.Max(window.Years.Last, baseYear));
        var scenario = new Scenario(domain.Sexes, sex =>
            AgeYearGrid.Of(domain.Ages, years, (age, year) => Table.BaseRate(sex, age, year))
        );
        var sourcePaths = Source.Paths(
            RateWindow.Rectangle(
                Math.Clamp(youngest, source.Ages.First, source.LastFittedAge),
                years with
                {
                    First = baseYear,
                }
            )
        );
        return new DerivedPaths(sourcePaths, Derive, sharesEffects: false);

        Scenario Derive(Scenario path)
        {
            foreach (var sex in domain.Sexes)
                Improve(scenario[sex], path[SourceSex(source, sex)], source.LastFittedAge, baseYear, youngest);
            return scenario;
        }
    }

    private void Improve(AgeYearGrid q, AgeYearGrid source, int lastFitted, int baseYear, int youngest)
    {
        var first = q.Ages.First;
        var sourceFirst = source.Ages.First;
        var firstLimit = first + q.InYear(baseYear).IndexOf(1.0);
        for (var year = baseYear + 1; year <= q.Years.Last; year++)
        {
            var limit = firstLimit + (YearsPerRise > 0 ? (year - baseYear) / YearsPerRise : 0);
            Span<double> before = q.InYear(year - 1),
                now = q.InYear(year),
                sourceBefore = source.InYear(year - 1),
                sourceNow = source.InYear(year);
            for (var age = youngest; age < Math.Min(limit, q.Ages.Last); age++)
            {
                var x = Math.Clamp(age, sourceFirst, lastFitted) - sourceFirst;
                var improvement = sourceBefore[x] > 0 ? 1 - (sourceNow[x] / sourceBefore[x]) : 0;
                var taper = age > lastFitted ? (limit - age) / (double)(limit - lastFitted) : 1;
                now[age - first] = Math.Min(before[age - first] * (1 - (taper * improvement)), 1);
            }
        }
    }
}
