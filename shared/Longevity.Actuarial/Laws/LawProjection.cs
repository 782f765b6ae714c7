namespace Longevity.Actuarial.Laws;

/// <summary>A history of the law with a trend for each parameter.</summary>
internal sealed record LawProjection(LawHistory History, IReadOnlyList<ParameterTrend> Trends)
{
    /// <summary>Trends run this many years past the last fitted one; the rates then stay as they are.</summary>
    public const int Horizon = 120;
    private const int FirstOldAge = 60;

    public YearRange Future => new(History.Years.Last + 1, History.Years.Last + Horizon);

    /// <summary>
    /// Takes each parameter's best option, then steps down through those of G, H and K until the rates are possible.
    /// </summary>
    /// <param name="choices">By the parameter's name.</param>
    public static LawProjection Choose(LawHistory history, IReadOnlyDictionary<char, TrendChoice> choices)
    {
        var future = new LawProjection(history, []).Future;
        var options = history
            .Law.Names.Select(
                (name, i) => ParameterTrend.Options(history, i, choices.GetValueOrDefault(name) ?? new(), future)
            )
            .ToList();
        IEnumerable<(int Rank, ParameterTrend[] Trends)> combinations = [(0, [])];
        foreach (var list in options)
        {
            combinations = combinations
                .SelectMany(
                    _ => list.Index().Take(list[0].Parameter >= 6 ? list.Count : 1),
                    (earlier, next) => (earlier.Rank + next.Index, (ParameterTrend[])[.. earlier.Trends, next.Item])
                )
                .ToList();
        }
        return combinations
            .OrderBy(one => one.Rank)
            .Select(one => one.Trends)
            .Append([.. options.Select(list => list[^1])])
            .Select(trends => new LawProjection(history, trends))
            .FirstOrDefault(one => one.IsPossible())
            ?? throw new UnsuitableInputException(
                "The trends give certain death at a fitted age, or rates that fall with age among the old. "
                    + "Change 'trends', or fit other years."
            );
    }

    /// <summary>Each fitted year has its own rates, and every other year those of the trends.</summary>
    public AgeYearGrid Table(int maxAge)
    {
        var q = AgeYearGrid.Filled(new(0, maxAge), History.Years with { Last = Future.Last }, 1);
        foreach (var year in q.Years.Each())
        {
            History.Law.Table(
                History.Fits.FirstOrDefault(fit => fit.Year == year)?.Parameters ?? At(year),
                q.InYear(year)[..^1]
            );
        }
        return q;
    }

    private double[] At(int year) => [.. Trends.Select(trend => trend.At(year))];

    private bool IsPossible()
    {
        var q = new double[History.Ages.Last + 1];
        return Future
            .Each()
            .All(year =>
            {
                History.Law.Table(At(year), q);
                return Array.TrueForAll(q, rate => rate is > 0 and < 1)
                    && Enumerable.Range(FirstOldAge, q.Length - 1 - FirstOldAge).All(age => q[age + 1] > q[age]);
            });
    }
}
