using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Bases;

/// <summary>
/// A basis whose trend was fitted without some years, with their excess laid over it. Each path keeps its ratio to the
/// centre.
/// </summary>
/// <param name="Excess">With the years that the data has.</param>
internal sealed record ExcessBasis(
    Basis Inner,
    Excess Excess,
    IReadOnlyDictionary<Sex, ExcessTerm> Terms,
    QFromM Conversion
) : LevelledBasis(Inner)
{
    private readonly int firstAge = Inner.Domain.Ages.First;

    /// <summary>
    /// The excess after its own years. Where the trend is fitted to later years too, this was taken out of them.
    /// </summary>
    public IReadOnlyDictionary<Sex, Aftermath> Aftermaths { get; init; } =
        Terms.ToDictionary(term => term.Key, term => new Aftermath(term.Value, Left: []));

    /// <summary>Whether the study says where its history ends.</summary>
    public bool HasStatedHistory { get; init; }

    internal override int? LastExcessYear => HasStatedHistory ? null : Excess.Years.Last;

    /// <summary>An excess is a level, and its passing is no improvement.</summary>
    internal override Basis Trend => Inner.Trend;

    internal override int LastObservedYear => Math.Max(Inner.LastObservedYear, Excess.Years.Last);

    internal override Basis WithHistoryUntil(int year) =>
        this with
        {
            Inner = Inner.WithHistoryUntil(year),
            HasStatedHistory = true,
        };

    /// <summary>With the excess following its expected course after its own years.</summary>
    public static ExcessBasis Fit(Basis trend, Excess excess, Population population, QFromM conversion)
    {
        var deaths = DeathsAgainst(trend, population, excess.Years.Last, conversion);
        return new(trend, excess, deaths.ToDictionary(sex => sex.Key, sex => sex.Value.Fit(excess.Years)), conversion);
    }

    /// <summary>With what is left of the excess in later years of data, which the trend has not seen.</summary>
    /// <param name="weightOf">The weight of any year in the trend.</param>
    public ExcessBasis FollowedUntil(int lastYear, Population population, Func<int, double> weightOf) =>
        this with
        {
            Aftermaths = DeathsAgainst(Inner, population, lastYear, Conversion)
                .ToDictionary(sex => sex.Key, sex => sex.Value.Follow(Excess, Terms[sex.Key], lastYear, weightOf)),
        };

    /// <summary>The excess in log m at an age where the profile is 1.</summary>
    public double IndexIn(Sex sex, int year)
    {
        if (year > Excess.Years.Last)
            return Aftermaths[sex].IndexIn(year, Excess);
        return year < Excess.Years.First ? 0 : Terms[sex].Index[year - Excess.Years.First];
    }

    /// <summary>
    /// A population whose exposures after the excess's years are raised by what is left of it, so that a trend fitted
    /// to them does not take that for a change of pace.
    /// </summary>
    public Population WithoutAftermath(Population population)
    {
        var bySex = population.BySex.ToDictionary();
        foreach (var sex in Terms.Keys.Where(population.Has))
        {
            var data = population.Of(sex);
            var exposure = AgeYearGrid.Of(data.Ages, data.Years, (age, year) =>
                data.Exposure[age, year] * Math.Exp(year > Excess.Years.Last ? InLogM(sex, age, year) : 0)
            );
            bySex[sex] = data with { Exposure = exposure };
        }

        return new(bySex);
    }

    internal override PathGenerator Paths(RateWindow window)
    {
        var domain = Domain;
        var central = Inner.Central(window.Years.Last, window.Years.First);
        var factors = new Scenario(domain.Sexes, sex =>
            AgeYearGrid.Of(domain.Ages, window.Years, (age, year) => Factor(sex, age, year))
        );
        var scenario = Scenario.Blank(domain, window);
        return new DerivedPaths(
            Inner.Paths(window),
            path => Scenario.Multiply(path, factors, scenario),
            sharesEffects: true
        );

        double Factor(Sex sex, int age, int year)
        {
            var q = central[sex][age, year];
            var excess = InLogM(sex, age, year);
            return excess == 0 || q is <= 0 or >= 1 ? 1 : Conversion.ToQ(Conversion.ToM(q) * Math.Exp(excess)) / q;
        }
    }

    private static Dictionary<Sex, ExcessDeaths> DeathsAgainst(
        Basis trend,
        Population population,
        int lastYear,
        QFromM conversion
    )
    {
        var ages = trend.Domain.Ages with { Last = trend.Domain.LastFittedAge };
        var central = trend.Central(lastYear);
        return trend.Domain.Sexes.ToDictionary(
            sex => sex,
            sex => new ExcessDeaths(population.Of(sex), ages, (age, year) => conversion.ToM(central[sex][age, year]))
        );
    }

    private double InLogM(Sex sex, int age, int year)
    {
        var profile = (year > Excess.Years.Last ? Aftermaths[sex].Term : Terms[sex]).Profile;
        return profile[Math.Clamp(age - firstAge, 0, profile.Length - 1)] * IndexIn(sex, year);
    }
}
