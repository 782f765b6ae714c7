using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Tables;

/// <summary>
/// A table of q, moved through time by an improvement scale: q(x, t) = q(x, t − 1) × (1 − f(x, t)).
/// Beyond the scale's ages and years its nearest value holds. Without a scale, the table's nearest year holds.
/// </summary>
/// <param name="Rates">For each sex, one year or several. q is 1 at each table's last age.</param>
/// <param name="Years">
/// The base years. A generational table's later columns are its projection, and lie after these.
/// </param>
internal sealed record TableBasis(
    IReadOnlyDictionary<Sex, AgeYearGrid> Rates,
    YearRange Years,
    IReadOnlyDictionary<Sex, AgeYearGrid>? Scale = null
) : Basis
{
    private const int YearsBackwards = 100;

    /// <summary>For a table made from a formula, the last age that the formula was fitted to.</summary>
    public int? LastFittedAge { get; init; }

    /// <summary>
    /// For a table that was given by year of birth, those that it had. Other lives have the nearest one's rates.
    /// </summary>
    public YearRange? Births { get; init; }

    /// <summary>For each sex of a select table, the ratios of <see cref="Selection"/>.</summary>
    public IReadOnlyDictionary<Sex, AgeYearGrid> SelectRatios { get; init; } = new Dictionary<Sex, AgeYearGrid>();

    /// <summary>Whether its file left open if select rates go by the age at selection.</summary>
    public bool SelectAgesAreAssumed { get; init; }

    /// <summary>The last year of its scale that is history, where that is known.</summary>
    public int? ScaleJumpOff { get; init; }

    internal override int LastObservedYear => Domain.History.LastYear;

    public override BasisDomain Domain
    {
        get
        {
            var ages = new AgeRange(Rates.Values.Max(q => q.Ages.First), Rates.Values.Max(q => q.Ages.Last));

            // A single year's table runs backwards as far as its scale goes.
            var scaleStart = Scale?.Values.Max(f => f.Years.Count > 1 ? f.Years.First - 1 : int.MinValue)
                ?? int.MinValue;
            var earliest = Rates.Values.Any(q => q.Years.Count > 1)
                ? Years.First
                : Math.Clamp(scaleStart, Years.First - YearsBackwards, Years.First);
            return new([.. Rates.Keys.Order()], ages, Years, Math.Min(LastFittedAge ?? int.MaxValue, ages.Last - 1))
            {
                EarliestYear = earliest,
                History = ScaleJumpOff is { } year
                    ? History.Until(Math.Max(year, Years.Last))
                    : History.OfTable(Years.Last),
            };
        }
    }

    public override bool IsStochastic => false;

    internal override PathGenerator Paths(RateWindow window) =>
        new FixedPaths(new(Domain.Sexes, sex => Project(sex, Domain.Ages, window.Years)));

    /// <summary>The table's own rate at the nearest year, with certain death from its last age.</summary>
    internal double BaseRate(Sex sex, int age, int year) =>
        age >= Rates[sex].Ages.Last ? 1 : Rates[sex].Nearest(age, year);

    private AgeYearGrid Project(Sex sex, AgeRange ages, YearRange years)
    {
        var own = Rates[sex].Years;
        var scale = Scale?[sex];
        var q = AgeYearGrid.Of(
            ages,
            new(Math.Min(years.First, own.First), Math.Max(years.Last, own.Last)),
            (age, year) => BaseRate(sex, age, year)
        );
        if (scale is null)
            return q;
        foreach (var age in ages.Each())
        {
            for (var year = own.Last + 1; year <= q.Years.Last && q[age, own.Last] < 1; year++)
                q[age, year] = Math.Min(q[age, year - 1] * (1 - scale.Nearest(age, year)), 1);
            for (var year = own.First - 1; year >= q.Years.First && q[age, own.First] < 1; year--)
                q[age, year] = Math.Min(q[age, year + 1] / (1 - scale.Nearest(age, year + 1)), 1);
        }

        return q;
    }
}
