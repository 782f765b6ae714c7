using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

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
    public override BasisDomain Domain => DomainOf(Table.Domain, Source.Domain, YearsPerRise, MaxAge);

    public override bool IsStochastic => Source.IsStochastic;

    internal override int? LastExcessYear => Source.LastExcessYear;

    internal override int LastDataYear => Source.LastDataYear;

    internal override int LastSettledYear => Source.LastSettledYear;

    /// <summary>The table's last column, from which the improvements start.</summary>
    private int BaseYear => Table.Rates.Values.Max(q => q.Years.Last);

    public static BasisDomain DomainOf(BasisDomain table, BasisDomain source, int yearsPerRise, int maxAge) =>
        table with
        {
            Ages = table.Ages with { Last = Math.Max(table.Ages.Last, yearsPerRise > 0 ? maxAge : 0) },
            EarliestYear = table.Years.First,
            History = source.History.AtLeastUntil(table.Years.Last),
        };

    internal override PathGenerator Paths(RateWindow window)
    {
        var improver = new Improver(this, window);
        return new DerivedPaths(improver.SourcePaths(BaseYear), improver.Improve, sharesEffects: false)
        {
            PrepareNextYear = improver.PrepareNextYear,
        };
    }

    /// <summary>Working memory for improving the table by one path of the source after another.</summary>
    private sealed class Improver
    {
        private readonly ImprovedTable basis;
        private readonly BasisDomain source;
        private readonly int baseYear;
        private readonly int youngest;
        private readonly YearRange years;
        private readonly Scenario scenario;

        public Improver(ImprovedTable basis, RateWindow window)
        {
            var domain = basis.Domain;
            this.basis = basis;
            source = basis.Source.Domain;
            baseYear = basis.BaseYear;
            youngest = Math.Max(window.YoungestAge, domain.Ages.First);
            years = new(Math.Min(window.Years.First, baseYear), Math.Max(window.Years.Last, baseYear));
            scenario = new(domain.Sexes, sex =>
                AgeYearGrid.Of(domain.Ages, years, (age, year) => basis.Table.BaseRate(sex, age, year))
            );
            foreach (var sex in domain.Sexes)
                source.Require(source.SexFor(sex), source.Ages.First, baseYear);
        }

        // A jump to observed rates is the source's level, and no improvement.
        public PathGenerator SourcePaths(int firstYear, int lastYear = 0)
        {
            var age = Math.Clamp(youngest, source.Ages.First, source.LastFittedAge);
            return basis.Source.Trend.Paths(RateWindow.Rectangle(age, new(firstYear, Math.Max(years.Last, lastYear))));
        }

        public Scenario Improve(Scenario path) => Improve(path, scenario);

        // New deaths revise the source from the last year of its data on, and the table moves by that revision whatever
        // its own year. Otherwise a table for a later year would hold the new year's shock in its base, where it
        // cancels.
        public Func<PathSeed, Scenario?> PrepareNextYear()
        {
            var anchor = basis.LastSettledYear;
            var revisedYears = new YearRange(Math.Min(Math.Max(anchor + 1, years.First), baseYear), baseYear);
            var refits = SourcePaths(Math.Max(Math.Min(anchor, revisedYears.First), source.EarliestYear), anchor);
            var before = refits.Central().Map((q, age, year) => q[age, year]);
            var revised = new Scenario(scenario.Sexes, sex => scenario[sex].Copy());
            return seed =>
            {
                if (refits.NextYear(seed) is not { } after)
                    return null;
                foreach (var sex in revised.Sexes)
                {
                    Revise(
                        sex,
                        before[source.SexFor(sex)],
                        after[source.SexFor(sex)],
                        anchor,
                        revisedYears,
                        revised[sex]
                    );
                }
                return Improve(after, revised);
            };
        }

        private void Revise(
            Sex sex,
            AgeYearGrid before,
            AgeYearGrid after,
            int anchor,
            YearRange revisedYears,
            AgeYearGrid q
        )
        {
            var limit = FirstLimit(sex);
            for (var age = youngest; age < Math.Min(limit, q.Ages.Last); age++)
            {
                var x = Math.Clamp(age, source.Ages.First, source.LastFittedAge);
                var atAnchor = anchor >= source.EarliestYear ? Revision(x, anchor) : 1;
                foreach (var year in revisedYears.Each().Where(year => year >= source.EarliestYear))
                {
                    var change = Taper(age, limit) * ((Revision(x, year) / atAnchor) - 1);
                    q[age, year] = Math.Min(basis.Table.BaseRate(sex, age, year) * (1 + change), 1);
                }
            }

            double Revision(int age, int year) =>
                before[age, year] > 0 && after[age, year] > 0 ? after[age, year] / before[age, year] : 1;
        }

        private Scenario Improve(Scenario path, Scenario target)
        {
            foreach (var sex in target.Sexes)
                Improve(target[sex], path[source.SexFor(sex)], FirstLimit(sex));
            return target;
        }

        private void Improve(AgeYearGrid q, AgeYearGrid path, int firstLimit)
        {
            var first = q.Ages.First;
            var sourceFirst = source.Ages.First;
            var lastFitted = source.LastFittedAge;
            for (var year = baseYear + 1; year <= q.Years.Last; year++)
            {
                var limit = firstLimit + (basis.YearsPerRise > 0 ? (year - baseYear) / basis.YearsPerRise : 0);
                var before = q.InYear(year - 1);
                var now = q.InYear(year);
                var sourceBefore = path.InYear(year - 1);
                var sourceNow = path.InYear(year);
                for (var age = youngest; age < Math.Min(limit, q.Ages.Last); age++)
                {
                    var x = Math.Clamp(age, sourceFirst, lastFitted) - path.Ages.First;
                    var improvement = sourceBefore[x] > 0 ? 1 - (sourceNow[x] / sourceBefore[x]) : 0;
                    now[age - first] = Math.Min(before[age - first] * (1 - (Taper(age, limit) * improvement)), 1);
                }
            }
        }

        private int FirstLimit(Sex sex) => scenario[sex].Ages.First + scenario[sex].InYear(baseYear).IndexOf(1.0);

        private double Taper(int age, int limit) =>
            age > source.LastFittedAge ? (limit - age) / (double)(limit - source.LastFittedAge) : 1;
    }
}
