namespace Longevity.Actuarial.Laws;

/// <summary>A value that a parameter reaches along a straight line, and then keeps.</summary>
internal sealed record TrendTarget(double Value, int Year);

/// <summary>The user's say on one parameter. Whatever is null is chosen automatically.</summary>
internal sealed record TrendChoice(TrendForm? Form = null, YearRange? Years = null, TrendTarget? Target = null);

/// <summary>How one parameter is projected, with the curves that were considered.</summary>
/// <param name="Start">The last fitted year that is off every bound, and the parameter's value in it.</param>
internal sealed record ParameterTrend(
    int Parameter,
    IReadOnlyList<TrendFit> Candidates,
    TrendFit Chosen,
    TrendTarget? Target,
    TrendTarget Start
)
{
    /// <summary>Before the bounds are applied.</summary>
    public double Unbounded(int year) =>
        Target is null
            ? Chosen.At(year)
            : double.Lerp(
                Start.Value,
                Target.Value,
                Math.Clamp((year - Start.Year) / (double)(Target.Year - Start.Year), 0, 1)
            );

    public double At(int year) =>
        Math.Clamp(Unbounded(year), HeligmanPollard.Bounds(Parameter).Least, HeligmanPollard.Bounds(Parameter).Most);

    /// <summary>The first of some years in which the curve is outside the parameter's bounds.</summary>
    public int? LeavesBoundsIn(YearRange years) =>
        years.Each().Select(year => (int?)year).FirstOrDefault(year => Unbounded(year ?? 0) != At(year ?? 0));

    /// <summary>
    /// The options in order of preference: the user's, or the significant and believable curves by BIC, then the
    /// median.
    /// </summary>
    internal static List<ParameterTrend> Options(
        LawHistory history,
        int parameter,
        TrendChoice choice,
        YearRange future
    )
    {
        var name = history.Law.Names[parameter];
        var fits = history
            .Fits.Where(fit => fit.AtBound.Length == 0 && (choice.Years ?? history.Years).Contains(fit.Year))
            .ToList();
        if (fits.Count == 0)
        {
            throw new CalculationException(
                $"No year of {choice.Years ?? history.Years} has a fit that is off every bound, "
                    + $"so {name} has no trend. Fit more years, or a larger population."
            );
        }
        double[] years = [.. fits.Select(fit => (double)fit.Year)];
        double[] values = [.. fits.Select(fit => fit.Parameters[parameter])];
        var origin = history.Years.First - 1;
        var candidates = Enum.GetValues<TrendForm>()
            .Select(form => TrendFit.Of(form, origin, years, values))
            .OfType<TrendFit>()
            .ToList();
        var median = new ParameterTrend(
            parameter,
            candidates,
            candidates[^1],
            choice.Target,
            new(values[^1], fits[^1].Year)
        );
        if (choice.Target?.Year <= history.Years.Last)
        {
            throw new UnsuitableInputException(
                $"The target of {name} must be reached after {history.Years.Last}. Give a later 'by'."
            )
            {
                Keys = ["by"],
            };
        }
        if (choice.Target is not null)
            return [median];
        if (choice.Form is { } form)
        {
            var chosen = candidates.Find(fit => fit.Form == form)
                ?? throw new UnsuitableInputException(
                    $"{name} has only {fits.Count} usable years, too few for that form. Widen its 'years'."
                )
                {
                    Keys = ["years"],
                };
            return [median with { Chosen = chosen }];
        }

        var significant = candidates.Where(fit => fit.IsSignificant).OrderBy(fit => fit.Bic);
        return [.. significant.Select(fit => median with { Chosen = fit }).Where(IsBelievable), median];

        // A parabola must not turn round, and the three levels of mortality must not pass the worst ever fitted.
        bool IsBelievable(ParameterTrend trend)
        {
            var pastDirection = Math.Sign(trend.Chosen.At(fits[^1].Year) - trend.Chosen.At(fits[0].Year));
            var lastDirection = Math.Sign(trend.At(future.Last) - trend.At(future.Last - 1));
            var passesTheWorst = name is 'A' or 'D' or 'G' && trend.At(future.Last) > values.Max();
            return trend.LeavesBoundsIn(future) is null && pastDirection * lastDirection >= 0 && !passesTheWorst;
        }
    }
}
