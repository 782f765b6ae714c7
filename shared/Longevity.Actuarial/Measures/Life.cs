using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Measures;

public enum TableKind
{
    /// <summary>q(x, t), q(x + 1, t + 1), …: the rates that a generation will meet.</summary>
    Cohort,

    /// <summary>One calendar year's rates at every age.</summary>
    Period,
}

/// <summary>Someone of a whole age on 1 January of a year.</summary>
public sealed record Life(Sex Sex, int Age, int Year, TableKind Table = TableKind.Cohort)
{
    public int Age
    {
        get;
        init => field = Argument.NotNegative(value);
    } = Argument.NotNegative(Age, nameof(Age));

    /// <summary>An age at which q is taken as 1, before the basis's own last age.</summary>
    public int? ClosingAge { get; init; }

    /// <summary>Observed q, which serve instead of the basis's wherever they are not NaN.</summary>
    public IReadOnlyDictionary<Sex, AgeYearGrid>? Observed { get; init; }

    /// <summary>Null for a life on ultimate rates. It is this life's alone, and not a spouse's.</summary>
    internal Selection? Selection { get; init; }

    internal RateWindow Window(BasisDomain domain)
    {
        domain.Require(Sex, Age, Year);
        return Table == TableKind.Cohort
            ? RateWindow.Cohorts(Age, Year, domain.Ages.Last)
            : RateWindow.Rectangle(Age, new(Year, Year));
    }

    /// <summary>Writes the probabilities of surviving 0, 1, 2, … years, with zeros after the table's end.</summary>
    internal void Survival(Scenario scenario, Span<double> survival) =>
        Survival(scenario, Sex, Age, 0, 1, survival, Selection);

    /// <summary>The same for someone else on this life's kind of table, some years on.</summary>
    /// <param name="laterFactor">Multiplies q after the first year.</param>
    internal void Survival(
        Scenario scenario,
        Sex sex,
        int age,
        int yearsOn,
        double laterFactor,
        Span<double> survival,
        Selection? selection = null
    )
    {
        var q = scenario[sex];
        var observed = Observed?.GetValueOrDefault(sex);
        var pace = Table == TableKind.Cohort ? 1 : 0;
        var year = Year + (pace * yearsOn);
        var cell = ((year - q.Years.First) * q.Ages.Count) + age - q.Ages.First;
        var step = (pace * q.Ages.Count) + 1;
        var years = Math.Clamp(Math.Min(q.Ages.Last, ClosingAge ?? int.MaxValue) - age, 0, survival.Length - 1);
        var alive = 1.0;
        survival[0] = alive;
        for (var t = 0; t < years; t++, cell += step, year += pace)
        {
            var rate = q.Values[cell];
            if (observed is not null && Has(observed, age + t, year))
                rate = observed[age + t, year];
            alive *= Lifetime.Survives(rate, selection?.Factor(age, t) ?? (t == 0 ? 1 : laterFactor));
            survival[t + 1] = alive;
        }

        survival[(years + 1)..].Clear();
    }

    private static bool Has(AgeYearGrid observed, int age, int year) =>
        observed.Years.Contains(year) && observed.Ages.Contains(age) && observed[age, year] >= 0;
}

/// <summary>A measure of one life, which can be asked for at another age or in another year.</summary>
public abstract record LifeMeasure(Life Life) : Measure
{
    internal override RateWindow Window(BasisDomain domain) => Life.Window(domain);
}
