namespace Longevity.Actuarial.Laws;

/// <summary>A history of the law with a trend for each parameter.</summary>
internal sealed record LawProjection(LawHistory History, IReadOnlyList<ParameterTrend> Trends)
{
    /// <summary>Trends run this many years past the last fitted one; the rates then stay as they are.</summary>
    public const int Horizon = 120;
    private const int FirstOldAge = 60;

    // G.
    private const int FirstOldAgeParameter = 6;

    public YearRange Future => new(History.Years.Last + 1, History.Years.Last + Horizon);

    /// <summary>
    /// Takes each parameter's best option, then steps down through those of G, H and K until the rates are possible.
    /// </summary>
    /// <param name="choices">By the parameter's name.</param>
    public static LawProjection Choose(LawHistory history, IReadOnlyDictionary<char, TrendChoice> choices)
    {
        var future = new LawProjection(history, []).Future;
        var options = new List<List<ParameterTrend>>();
        foreach (var (parameter, name) in history.Law.Names.Index())
            options.Add(ParameterTrend.Options(history, parameter, choices.GetValueOrDefault(name) ?? new(), future));

        ParameterTrend[] lastResort = [.. options.Select(list => list[^1])];
        var projections = ByPreference(options).Append(lastResort).Select(trends => new LawProjection(history, trends));
        return projections.FirstOrDefault(one => one.IsPossible())
            ?? throw new UnsuitableInputException(
                "The trends give certain death at a fitted age, or rates that fall with age among the old. "
                    + "Change 'trends', or fit other years."
            )
            {
                Keys = ["trends"],
            };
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

    // Every combination of the old-age parameters' options, by the sum of their ranks.
    private static IEnumerable<ParameterTrend[]> ByPreference(List<List<ParameterTrend>> options)
    {
        List<(int Rank, ParameterTrend[] Trends)> combinations = [(0, [])];
        foreach (var ofParameter in options)
        {
            var tried = ofParameter[0].Parameter >= FirstOldAgeParameter ? ofParameter : ofParameter[..1];
            combinations =
            [
                .. from earlier in combinations
                from next in tried.Index()
                select (earlier.Rank + next.Index, earlier.Trends.Append(next.Item).ToArray()),
            ];
        }

        return combinations.OrderBy(one => one.Rank).Select(one => one.Trends);
    }

    private double[] At(int year) => [.. Trends.Select(trend => trend.At(year))];

    private bool IsPossible()
    {
        var q = new double[History.Ages.Last + 1];
        foreach (var year in Future.Each())
        {
            History.Law.Table(At(year), q);
            var areProbabilities = Array.TrueForAll(q, rate => rate is > 0 and < 1);
            var riseWithAge = new AgeRange(FirstOldAge, q.Length - 2).Each().All(age => q[age + 1] > q[age]);
            if (!areProbabilities || !riseWithAge)
                return false;
        }

        return true;
    }
}
