using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>Someone of a whole age at the valuation date, whose q is multiplied by a rating.</summary>
/// <param name="Table">Which of the scenario's tables has the rates.</param>
/// <param name="RetiresAt">Below this age the scenario's table before the start has them instead; 0 for none.</param>
internal readonly record struct WholeLife(
    Sex Sex,
    int Age,
    double Rating,
    int Table = TableRoles.Members,
    int RetiresAt = 0
)
{
    /// <summary>Its class in its table, where that has rating factors.</summary>
    internal short Class { get; init; }

    /// <summary>Likewise in the table before the start.</summary>
    internal short ClassBeforeStart { get; init; }

    /// <summary>
    /// If above 0, its survival stays as it is from this anniversary on. It then stands for having reached a start.
    /// </summary>
    internal short SettledAfter { get; init; }

    /// <summary>The same life, a year older.</summary>
    internal WholeLife Older => this with { Age = Age + 1, RetiresAt = RetiresAt > Age + 1 ? RetiresAt : 0 };

    /// <summary>Lives are looked up several times for each member, and mostly differ in these.</summary>
    public override int GetHashCode() =>
        (((((((Age * 3) + (int)Sex) * 131) + RetiresAt) * 31) + Table + (Class * 8191) + (SettledAfter * 127)) * 31)
        + Rating.GetHashCode();

    /// <summary>The rates that it meets from <see cref="RetiresAt"/> on.</summary>
    internal AgeYearGrid Rates(Scenario scenario) => scenario.Table(Table, Sex, Class);

    internal AgeYearGrid RatesBeforeStart(Scenario scenario) =>
        scenario.Roles.BeforeStart is { } table ? scenario.Table(table, Sex, ClassBeforeStart) : Rates(scenario);

    /// <summary>
    /// Writes the probabilities of surviving to each anniversary of the valuation date, and returns how many it wrote.
    /// </summary>
    internal int Survival(Scenario scenario, int year, double yearFraction, Span<double> survival)
    {
        var q = Rates(scenario);
        var years = Math.Max(q.Ages.Last - Age, 0);
        var yearsBeforeStart = Math.Max(RetiresAt - Age, 0);
        survival[0] = 1;
        if (yearsBeforeStart > 0)
            Follow(RatesBeforeStart(scenario), Age, year, yearFraction, survival[..(yearsBeforeStart + 1)]);
        Follow(
            q,
            Age + yearsBeforeStart,
            year + yearsBeforeStart,
            yearFraction,
            survival[yearsBeforeStart..(years + 1)]
        );
        if (SettledAfter == 0 || SettledAfter > years)
            return years + 1;
        survival[SettledAfter..].Fill(survival[SettledAfter]);
        return survival.Length;
    }

    // Carries the first probability on. A year that straddles two calendar years blends their rates by the time spent
    // in each.
    private void Follow(AgeYearGrid q, int age, int year, double yearFraction, Span<double> survival)
    {
        if (age < q.Ages.First || year < q.Years.First)
        {
            throw new UnsuitableInputException(
                $"The rates start at age {q.Ages.First} and in {q.Years.First}, "
                    + $"so they do not reach a life aged {age} in {year}. Widen the basis."
            );
        }

        var values = q.Values;
        var ages = q.Ages.Count;
        var cell = ((year - q.Years.First) * ages) + age - q.Ages.First;
        var alive = survival[0];
        for (var t = 1; t < survival.Length; t++, cell += ages + 1)
        {
            var rate =
                yearFraction == 0 ? values[cell] : values[cell] + (yearFraction * (values[cell + ages] - values[cell]));
            alive *= Lifetime.Survives(rate, Rating);
            survival[t] = alive;
        }
    }
}
