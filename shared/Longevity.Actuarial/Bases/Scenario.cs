using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Bases;

/// <summary>
/// One future: for each sex, q(x, t), the probability that a life aged x on 1 January of year t dies within the year.
/// </summary>
public sealed class Scenario
{
    private readonly AgeYearGrid?[] bySex = new AgeYearGrid?[3];

    public Scenario(IEnumerable<Sex> sexes, Func<Sex, AgeYearGrid> table)
    {
        Sexes = [.. sexes];
        foreach (var sex in Sexes)
            bySex[(int)sex] = table(sex);
    }

    /// <summary>Several tables, for different kinds of life. Its own rates are those of the first.</summary>
    internal Scenario(IReadOnlyList<Scenario> parts, TableRoles roles)
        : this(parts[0].Sexes, sex => parts[0][sex])
    {
        Parts = parts;
        Roles = roles;
    }

    /// <summary>Rates for each class of lives. Its own are those of the first.</summary>
    internal Scenario(IReadOnlyList<Scenario> classes, RatingFactors factors)
        : this(classes[0].Sexes, sex => classes[0][sex])
    {
        Classes = classes;
        Factors = factors;
    }

    public IReadOnlyList<Sex> Sexes { get; }

    /// <summary>Empty unless <see cref="Factors"/> divide the lives.</summary>
    internal IReadOnlyList<Scenario> Classes { get; } = [];

    internal RatingFactors? Factors { get; }

    /// <summary>Empty where one table serves every life.</summary>
    internal IReadOnlyList<Scenario> Parts { get; } = [];

    internal TableRoles Roles { get; } = TableRoles.Single;

    /// <summary>The path that it is; null for a central projection.</summary>
    internal PathSeed? Seed { get; set; }

    /// <summary>q by age and year. It is 1 at the table's last age.</summary>
    public AgeYearGrid this[Sex sex] =>
        bySex[(int)sex]
        ?? throw new UnsuitableInputException($"The basis has no {sex.Name()} rates. Add that sex to the basis.");

    /// <summary>Changes every q, keeping it between 0 and 1. Certain death stays certain.</summary>
    public Scenario Map(Func<AgeYearGrid, int, int, double> atAgeAndYear)
    {
        if (Parts.Count > 0)
            return MapParts(part => part.Map(atAgeAndYear));
        if (Factors is not null)
            return new([.. Classes.Select(rates => rates.Map(atAgeAndYear))], Factors);
        return new(Sexes, sex =>
            AgeYearGrid.Of(this[sex].Ages, this[sex].Years, (age, year) => Changed(this[sex], age, year))
        );

        double Changed(AgeYearGrid q, int age, int year) =>
            q[age, year] >= 1 ? 1 : Math.Clamp(atAgeAndYear(q, age, year), 0, 1);
    }

    /// <summary>Of its own rates, which a generator would overwrite.</summary>
    internal Scenario Copy() => new(Sexes, sex => this[sex].Copy());

    internal Scenario MapParts(Func<Scenario, Scenario> change) => new([.. Parts.Select(change)], Roles);

    /// <summary>The rates of each table, class and sex.</summary>
    internal IEnumerable<AgeYearGrid> Grids() =>
        Parts.Count + Classes.Count > 0
            ? Parts.Concat(Classes).SelectMany(part => part.Grids())
            : Sexes.Select(sex => this[sex]);

    /// <summary>Whether some table's rating factors lack the value of one of these lives.</summary>
    internal bool Lacks(IReadOnlyList<LifeProfile> lives) =>
        Parts.Any(part => part.Lacks(lives)) || lives.Any(life => Factors?.Lacking(life) is not null);

    /// <summary>One of the tables that <see cref="Roles"/> numbers.</summary>
    internal Scenario Table(int table) => Parts.Count == 0 ? this : Parts[table];

    /// <summary>The rates of one class of lives in such a table.</summary>
    internal AgeYearGrid Table(int table, Sex sex, int lifeClass = 0) =>
        lifeClass == 0 ? Table(table)[sex] : Table(table).Classes[lifeClass][sex];

    /// <summary>Writes rates times factors into a scenario with the same ages. Certain death stays certain.</summary>
    internal static Scenario Multiply(Scenario rates, Scenario factors, Scenario product)
    {
        foreach (var sex in product.Sexes)
        {
            for (var year = product[sex].Years.First; year <= product[sex].Years.Last; year++)
            {
                var from = rates[sex].InYear(year);
                var by = factors[sex].InYear(year);
                var to = product[sex].InYear(year);
                for (var x = 0; x < to.Length; x++)
                    to[x] = from[x] < 1 ? Math.Min(from[x] * by[x], 1) : 1;
            }
        }

        return product;
    }

    /// <summary>Certain death everywhere, for a generator to fill.</summary>
    internal static Scenario Blank(BasisDomain domain, RateWindow window) =>
        new(domain.Sexes, _ => AgeYearGrid.Filled(domain.Ages, window.Years, 1));
}
