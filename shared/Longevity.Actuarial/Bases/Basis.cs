using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <summary>Gives q by sex, age and year, centrally and path by path, whatever model or table is behind it.</summary>
public abstract record Basis
{
    public abstract BasisDomain Domain { get; }

    /// <summary>Whether its paths differ from its central projection.</summary>
    public abstract bool IsStochastic { get; }

    /// <summary>The larger population's basis that this one takes its trend from, if any.</summary>
    internal virtual Basis? Reference => null;

    /// <summary>
    /// The same basis with no jump to observed rates, whose changes from year to year are all improvements.
    /// </summary>
    internal virtual Basis Trend => this;

    /// <summary>The basis as it would be without a fund's own experience.</summary>
    internal virtual Basis Unrated => this;

    /// <summary>The model or table inside any wrappers.</summary>
    internal virtual Basis Core => this;

    /// <summary>The tables that it gives a fund's lives: itself, unless it combines several.</summary>
    internal virtual IReadOnlyList<Basis> Tables => [this];

    /// <summary>The last year of the data behind its paths. A one-year refit adds the next.</summary>
    internal virtual int LastDataYear => Domain.Years.Last;

    /// <summary>The last of those years that no later deaths will move, as they do one of part weight.</summary>
    internal virtual int LastSettledYear => Math.Min(LastDataYear, (int)Core.Domain.History.End);

    /// <summary>The last year whose deaths shape its rates, if only their level.</summary>
    internal virtual int LastObservedYear => Domain.Years.Last;

    /// <summary>
    /// The last year of an excess that its trend was fitted without. Those years have passed, so no stress acts on them.
    /// Null if there is none, or if the end of its history is stated.
    /// </summary>
    internal virtual int? LastExcessYear => null;

    /// <summary>The same rates, with the end of their history stated.</summary>
    internal virtual Basis WithHistoryUntil(int year) => new KnownUntil(this, year);

    /// <summary>The same basis, with improvements that move to a long-term rate.</summary>
    internal virtual Basis Converging(Convergence convergence) => new ConvergingBasis(this, convergence);

    /// <summary>A scenario for a fund, from the rates that a function gives for each table that it has.</summary>
    internal virtual Scenario ForEachTable(Func<Basis, Scenario> rates) => rates(this);

    /// <summary>Working memory for any number of paths. It is not safe to share between threads.</summary>
    internal abstract PathGenerator Paths(RateWindow window);

    /// <summary>The central projection at every age, over the basis's own years and any others asked for.</summary>
    public Scenario Central(int lastYear, int firstYear = int.MaxValue) =>
        CentralFrom(Domain.Ages.First, lastYear, firstYear);

    /// <summary>The same for every life that the basis can value, which may be younger than its own ages.</summary>
    internal Scenario CentralForLives(int lastYear, int firstYear) =>
        ForEachTable(table =>
        {
            var domain = table.Domain;
            var first = ReferenceEquals(table, this) ? firstYear : Math.Max(firstYear, domain.EarliestYear);
            return table.CentralFrom(domain.YoungestAge, lastYear, first);
        });

    /// <summary>A measure on the central projection.</summary>
    public double Value(Measure measure) => measure.Value(Paths(measure.Window(Domain)).Central());

    /// <summary>
    /// A measure's distribution over simulated futures. With the same seed, all measures see the same paths.
    /// </summary>
    /// <exception cref="CalculationException">A path needs a refit that has no optimum.</exception>
    public Sample Simulate(Measure measure, int paths, long seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(paths, 2);
        var generator = Paths(measure.Window(Domain));
        var valuer = measure.Valuer();
        var values = new double[paths];
        for (var path = 0; path < paths; path++)
        {
            var scenario = generator.Simulate(new(seed, "", path))
                ?? throw new CalculationException(
                    $"The refit on path {path} has no optimum. Use a simpler model, or process uncertainty."
                );
            values[path] = valuer(scenario);
        }

        return new(values);
    }

    private Scenario CentralFrom(int age, int lastYear, int firstYear)
    {
        var years = new YearRange(Math.Min(firstYear, Domain.Years.First), Math.Max(lastYear, Domain.Years.Last));
        return Paths(RateWindow.Rectangle(age, years)).Central();
    }
}
