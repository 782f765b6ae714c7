using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Measures;

/// <summary>One cell of a forecast against what happened.</summary>
/// <param name="Origin">The last year that the forecast knew.</param>
/// <param name="IsOutlier">Whether the observed q lies outside the simulated interval; null without paths.</param>
internal readonly record struct ForecastCell(
    int Origin,
    int Age,
    int Year,
    double Forecast,
    double Observed,
    bool? IsOutlier
);

/// <summary>Bai et al.'s scores of some cells.</summary>
/// <param name="Mse">The mean of (central q − observed q)².</param>
/// <param name="SignTest">
/// (2 × cells overestimated − cells) / √cells: standard normal if errors were independent and unbiased.
/// </param>
internal record ForecastScore(int Cells, double Mse, double SignTest, int? Outliers, double? ExpectedOutliers)
{
    public static ForecastScore Of(IReadOnlyCollection<ForecastCell> cells, double interval)
    {
        var hasPaths = cells.All(cell => cell.IsOutlier is not null);
        return new(
            cells.Count,
            cells.Average(cell => Math.Pow(cell.Forecast - cell.Observed, 2)),
            ((2 * cells.Count(cell => cell.Forecast > cell.Observed)) - cells.Count) / Math.Sqrt(cells.Count),
            hasPaths ? cells.Count(cell => cell.IsOutlier == true) : null,
            hasPaths ? cells.Count * (1 - interval) : null
        );
    }
}

/// <summary>Sets a basis's projection against the q observed after the end of its history.</summary>
/// <param name="Observed">NaN where a cell was not observed.</param>
internal sealed record Backtest(Sex Sex, AgeYearGrid Observed)
{
    // From this many expected deaths on, a normal draw serves for a Poisson one in a sum over ages.
    private const double ManyDeaths = 10;

    /// <summary>Person-years in the same cells.</summary>
    public AgeYearGrid Exposure { get; init; } = Observed;

    public QFromM Conversion { get; init; }

    internal RateWindow Window => RateWindow.Rectangle(Observed.Ages.First, Observed.Years);

    /// <summary>Over some of the data's ages, in as many of the years as it has.</summary>
    public static Backtest Of(Sex sex, MortalityData data, AgeRange ages, YearRange years, QFromM conversion)
    {
        var tested = years with { First = Math.Max(years.First, data.Years.First) };
        return new(
            sex,
            AgeYearGrid.Of(ages, tested, (age, year) => conversion.ObservedQ(data, age, year) ?? double.NaN)
        )
        {
            Exposure = AgeYearGrid.Of(ages, tested, (age, year) =>
                data.IsObserved(age, year) ? data.Exposure[age, year] : 0
            ),
            Conversion = conversion,
        };
    }

    /// <summary>
    /// The q that would be observed in a year if a path were true: its own, with the chance in the deaths.
    /// </summary>
    public void Observe(Scenario path, int year, RandomNumbers random, Span<double> q)
    {
        var rates = path[Sex];
        foreach (var age in Observed.Ages.Each())
        {
            var exposure = Exposure[age, year];
            var mean = exposure * Conversion.ToM(Math.Min(rates[age, year], 0.999));
            var deaths =
                mean < ManyDeaths ? random.Poisson(mean) : Math.Max(mean + (Math.Sqrt(mean) * random.Normal()), 0);
            q[age - Observed.Ages.First] = exposure > 0 ? Conversion.ToQ(deaths / exposure) : double.NaN;
        }
    }

    /// <summary>
    /// Adds one to each cell where the path is below the observed q. These counts place the observation in the
    /// distribution without keeping any path.
    /// </summary>
    public void CountBelow(Scenario path, double[] counts)
    {
        var q = path[Sex];
        var cell = 0;
        for (var year = Observed.Years.First; year <= Observed.Years.Last; year++)
        {
            foreach (var rate in q.InYear(year).Slice(Observed.Ages.First - q.Ages.First, Observed.Ages.Count))
            {
                counts[cell] += rate < Observed.Values[cell] ? 1 : 0;
                cell++;
            }
        }
    }

    /// <param name="shareBelow">For each cell, the share of paths below the observed q; null without paths.</param>
    public IEnumerable<ForecastCell> Cells(Scenario central, int origin, double[]? shareBelow, double interval)
    {
        var shares = shareBelow is null ? null : Observed with { Values = shareBelow };
        return from year in Observed.Years.Each()
            from age in Observed.Ages.Each()
            where !double.IsNaN(Observed[age, year])
            select new ForecastCell(
                origin,
                age,
                year,
                central[Sex][age, year],
                Observed[age, year],
                shares is null ? null : Math.Abs(shares[age, year] - 0.5) > interval / 2
            );
    }

    /// <summary>The central projection with the observed q in every cell that has one.</summary>
    public Scenario Actual(Scenario central) =>
        central.Map(
            (q, age, year) =>
                Observed.Ages.Contains(age) && Observed.Years.Contains(year) && !double.IsNaN(Observed[age, year])
                    ? Observed[age, year]
                    : q[age, year]
        );
}
