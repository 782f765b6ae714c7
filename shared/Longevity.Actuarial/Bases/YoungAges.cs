using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Bases;

/// <summary>
/// A fitted basis, continued below its first age x₀ by m(x, t) = m(x₀, t) × r(x) / r(x₀), where r is the population's
/// deaths over exposure in the last ten fitted years. Its own ages, and so its exported table, stay as they are.
/// </summary>
/// <param name="Ratios">For each sex, r(x) / r(x₀) from the youngest age up to x₀ − 1.</param>
internal sealed record YoungAges(Basis Inner, IReadOnlyDictionary<Sex, double[]> Ratios, QFromM Conversion)
    : LevelledBasis(Inner)
{
    private const int RecentYears = 10;

    public override BasisDomain Domain => Inner.Domain with { AgesBelow = Ratios.Values.First().Length };

    /// <summary>The ratios, as far down as every sex has exposure.</summary>
    /// <param name="yearWeights">Of the years that count for less in the fit.</param>
    public static Dictionary<Sex, double[]> RatiosOf(
        BasisDomain domain,
        Population population,
        IReadOnlyDictionary<int, double> yearWeights
    )
    {
        var years = domain.Years.Each().TakeLast(RecentYears).Where(population.Years.Contains).ToList();
        var ratios = domain.Sexes.ToDictionary(
            sex => sex,
            sex => RatiosOf(population.Of(sex), domain.Ages.First, years, yearWeights)
        );
        var reach = ratios.Values.Min(byAge => byAge.Length);
        return ratios.ToDictionary(pair => pair.Key, pair => pair.Value[^reach..]);
    }

    internal override PathGenerator Paths(RateWindow window)
    {
        var domain = Domain;
        var inner = Inner.Paths(window);
        if (window.YoungestAge >= domain.Ages.First)
            return inner;
        var scenario = Scenario.Blank(domain.For(window), window);
        return new DerivedPaths(inner, Derive, sharesEffects: true);

        Scenario Derive(Scenario path)
        {
            foreach (var sex in domain.Sexes)
                Extend(path[sex], Ratios[sex], window, scenario[sex]);
            return scenario;
        }
    }

    private static double[] RatiosOf(
        MortalityData data,
        int firstFitted,
        List<int> years,
        IReadOnlyDictionary<int, double> yearWeights
    )
    {
        // From x₀ downwards.
        var cells = Enumerable
            .Range(0, firstFitted - data.Ages.First + 1)
            .Select(below => Recent(firstFitted - below))
            .TakeWhile(cell => cell.Exposure > 0)
            .ToList();
        if (!cells.Exists(cell => cell.Deaths > 0))
            return [];
        var atFirstFitted = PooledRate(cells, 0);
        return
        [
            .. Enumerable.Range(1, cells.Count - 1).Reverse().Select(below => PooledRate(cells, below) / atFirstFitted),
        ];

        (double Deaths, double Exposure) Recent(int age)
        {
            var observed = years.FindAll(year => data.IsObserved(age, year));
            return (Sum(data.Deaths), Sum(data.Exposure));

            double Sum(AgeYearGrid counts) =>
                observed.Sum(year => yearWeights.GetValueOrDefault(year, 1) * counts[age, year]);
        }
    }

    // An age with no deaths is pooled with its neighbours until there are some, so that nobody is immortal.
    private static double PooledRate(List<(double Deaths, double Exposure)> cells, int at)
    {
        for (var reach = 0; ; reach++)
        {
            var band = cells[Math.Max(at - reach, 0)..Math.Min(at + reach + 1, cells.Count)];
            var deaths = band.Sum(cell => cell.Deaths);
            if (deaths > 0)
                return deaths / band.Sum(cell => cell.Exposure);
        }
    }

    private void Extend(AgeYearGrid fitted, double[] ratios, RateWindow window, AgeYearGrid extended)
    {
        for (var year = window.Years.First; year <= window.Years.Last; year++)
        {
            var rates = extended.InYear(year);
            var skipped = Math.Clamp(window.YoungestIn(year) - extended.Ages.First, 0, rates.Length - 1);
            var firstCopied = Math.Max(skipped, ratios.Length);
            fitted.InYear(year)[(firstCopied - ratios.Length)..].CopyTo(rates[firstCopied..]);
            if (skipped >= ratios.Length)
                continue;
            var young = rates[skipped..ratios.Length];
            TensorPrimitives.Multiply(ratios.AsSpan(skipped), Conversion.ToM(rates[ratios.Length]), young);
            Conversion.ToQ(young);
        }
    }
}
