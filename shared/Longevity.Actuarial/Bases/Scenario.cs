namespace Longevity.Actuarial.Bases;

/// <summary>One future: for each sex, q(x, t), the probability that a life aged x on 1 January of year t dies within the year.</summary>
public sealed class Scenario
{
    private readonly AgeYearGrid?[] bySex = new AgeYearGrid?[3];

    public Scenario(IEnumerable<Sex> sexes, Func<Sex, AgeYearGrid> table)
    {
        Sexes = [.. sexes];
        foreach (var sex in Sexes)
            bySex[(int)sex] = table(sex);
    }

    public IReadOnlyList<Sex> Sexes { get; }

    /// <summary>The path that it is; null for a central projection.</summary>
    internal PathSeed? Seed { get; set; }

    /// <summary>q by age and year. It is 1 at the table's last age.</summary>
    public AgeYearGrid this[Sex sex] => bySex[(int)sex] ?? throw new UnsuitableInputException($"The basis has no {sex.Name()} rates. Add that sex to the basis.");

    /// <summary>Changes every q, keeping it between 0 and 1. Certain death stays certain.</summary>
    public Scenario Map(Func<AgeYearGrid, int, int, double> atAgeAndYear) => new(Sexes, sex =>
    {
        var q = this[sex];
        return AgeYearGrid.Of(q.Ages, q.Years, (age, year) => q[age, year] >= 1 ? 1 : Math.Clamp(atAgeAndYear(q, age, year), 0, 1));
    });

    /// <summary>Certain death everywhere, for a generator to fill.</summary>
    internal static Scenario Blank(BasisDomain domain, RateWindow window) => new(domain.Sexes, _ => AgeYearGrid.Filled(domain.Ages, window.Years, 1));
}
