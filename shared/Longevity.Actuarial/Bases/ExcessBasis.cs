using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Bases;

/// <summary>Years of excess mortality, and what follows the last of them.</summary>
/// <param name="Decay">What the passing part is multiplied by each year.</param>
/// <param name="Permanent">The share of the last year's excess that stays.</param>
internal sealed record Excess(YearRange Years, double Decay, double Permanent);

/// <summary>One sex's excess in log m: a profile by fitted age, times an index by year.</summary>
internal sealed record ExcessTerm(double[] Profile, double[] Index);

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
    private const int Iterations = 50;
    private readonly int firstAge = Inner.Domain.Ages.First;

    /// <summary>
    /// Where the trend is fitted to later years too, the terms that were taken out of those years. They give the
    /// excess after its own years.
    /// </summary>
    public IReadOnlyDictionary<Sex, ExcessTerm>? Aftermath { get; init; }

    /// <summary>An excess is a level, and its passing is no improvement.</summary>
    internal override Basis Trend => Inner.Trend;

    internal override int LastObservedYear => Math.Max(Inner.LastObservedYear, Excess.Years.Last);

    public static ExcessBasis Fit(Basis trend, Excess excess, Population population, QFromM conversion)
    {
        var domain = trend.Domain;
        var ages = domain.Ages with { Last = domain.LastFittedAge };
        var central = trend.Central(excess.Years.Last);
        var terms = domain.Sexes.ToDictionary(
            sex => sex,
            sex => FitTerm(population.Of(sex), central[sex], ages, excess.Years, conversion)
        );
        return new(trend, excess, terms, conversion);
    }

    /// <summary>The excess in log m at an age where the profile is 1.</summary>
    public double IndexIn(Sex sex, int year)
    {
        var index = TermIn(sex, year).Index;
        if (year <= Excess.Years.Last)
            return year < Excess.Years.First ? 0 : index[year - Excess.Years.First];
        return index[^1] * double.Lerp(Math.Pow(Excess.Decay, year - Excess.Years.Last), 1, Excess.Permanent);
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

    private ExcessTerm TermIn(Sex sex, int year) => (year > Excess.Years.Last ? Aftermath ?? Terms : Terms)[sex];

    private double InLogM(Sex sex, int age, int year)
    {
        var profile = TermIn(sex, year).Profile;
        return profile[Math.Clamp(age - firstAge, 0, profile.Length - 1)] * IndexIn(sex, year);
    }

    // The nearest profile times index to the smoothed log ratios, weighted by expected deaths.
    private static ExcessTerm FitTerm(
        MortalityData data,
        AgeYearGrid q,
        AgeRange ages,
        YearRange years,
        QFromM conversion
    )
    {
        var actual = AgeYearGrid.Of(ages, years, (age, year) => IsSeen(age, year) ? data.Deaths[age, year] : 0);
        var expected = AgeYearGrid.Of(ages, years, (age, year) =>
            IsSeen(age, year) ? data.Exposure[age, year] * conversion.ToM(q[age, year]) : 0
        );
        var logRatios = years
            .Each()
            .Select(year =>
                Array.ConvertAll(SmoothRatios.Of(actual.InYear(year), expected.InYear(year), prior: 1), Math.Log)
            )
            .ToList();
        double[] weights = [.. ages.Each().Select(age => years.Each().Sum(year => expected[age, year]))];
        var profile = Array.ConvertAll(weights, _ => 1.0);
        var index = new double[years.Count];
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            index = [.. logRatios.Select(ofYear => Mean(x => profile[x] * ofYear[x]))];
            double[] next =
            [
                .. profile.Select((_, x) => logRatios.Zip(index, (ofYear, size) => ofYear[x] * size).Sum()),
            ];
            var norm = Math.Sqrt(Mean(x => next[x] * next[x]));
            if (!(norm > 0))
                break;
            profile = Array.ConvertAll(next, value => value / norm);
        }

        return new(profile, index);

        bool IsSeen(int age, int year) => data.Ages.Contains(age) && data.IsObserved(age, year);

        double Mean(Func<int, double> byAge) =>
            weights.Select((weight, x) => weight * byAge(x)).Sum() / Math.Max(weights.Sum(), double.Epsilon);
    }
}
