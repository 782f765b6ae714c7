using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Laws;
using Longevity.Actuarial.Measures;
using Longevity.Formats;
using Longevity.Studies.Results;

namespace Longevity.Studies.Kinds.Laws;

/// <summary>Reports on Heligman-Pollard's yearly fits and their trends.</summary>
internal static class LawFindings
{
    // Years of life expectancy at 65 by which the first projected year may differ from the last fitted ones without a
    // warning.
    private const double LargestJump = 1;
    private const int YearsShown = 50;

    public static LawResult Describe(LawProjection projection)
    {
        var names = projection.History.Law.Names;
        var shown = projection.Future with { Last = projection.Future.First + YearsShown - 1 };
        return new()
        {
            Years = projection.History.Fits.ToDictionary(
                fit => fit.Year,
                fit => new LawYear(fit.Loss, ByName(fit.Parameters), [.. fit.AtBound.Select(name => $"{name}")])
            ),
            Trends = projection.Trends.ToDictionary(
                trend => $"{names[trend.Parameter]}",
                trend => Describe(trend, shown)
            ),
        };

        Dictionary<string, double> ByName(double[] parameters) =>
            names.Zip(parameters).ToDictionary(one => $"{one.First}", one => one.Second);
    }

    private static LawTrend Describe(ParameterTrend trend, YearRange years) =>
        new(
            trend.Target is null ? Word(trend.Chosen.Form) : "target",
            trend.Candidates.ToDictionary(
                fit => Word(fit.Form),
                fit => new LawCandidate(fit.Bic, fit.IsSignificant, fit.Coefficients)
            ),
            Curve.Of(years, year => trend.At(year))
        );

    private static string Word(TrendForm form) => form.ToString().ToLowerInvariant();

    public static IEnumerable<Notice> Warnings(Sex sex, LawProjection projection, Basis basis)
    {
        var history = projection.History;
        var leftOut = history
            .Years.Each()
            .Except(history.Fits.Where(fit => fit.AtBound.Length == 0).Select(fit => fit.Year))
            .ToList();
        if (leftOut.Count > 0)
        {
            yield return new(
                "years-left-out-of-trends",
                $"In {Wording.Count(leftOut.Count, "year")} the {sex.Name()} fit hits a bound or has too few "
                    + "deaths, and is left out of the trends: "
                    + $"{string.Join(", ", leftOut.Take(12))}{(leftOut.Count > 12 ? ", …" : ".")}"
            );
        }
        foreach (var trend in projection.Trends)
        {
            if (trend.LeavesBoundsIn(projection.Future) is { } year)
            {
                yield return new(
                    "parameter-at-bound",
                    $"The {sex.Name()} {history.Law.Names[trend.Parameter]} reaches its bound in {year}, "
                        + "and is held there."
                );
            }
        }

        var age = Math.Min(65, basis.Domain.Ages.Last - 1);
        var last = Expectancy(history.Years.Last);
        var next = Expectancy(history.Years.Last + 1);
        if (Math.Abs(next - last) > LargestJump)
        {
            yield return new(
                "life-expectancy-jumps",
                $"The {sex.Name()} life expectancy at {age} jumps from {last:0.0} in the last fitted year to "
                    + $"{next:0.0} in the next, as the trends miss the recent parameters. "
                    + "Shorten 'years', or set 'trends' for G and H.",
                "years",
                "trends"
            );
        }

        double Expectancy(int year) => basis.Value(new LifeExpectancy(new(sex, age, year, TableKind.Period)));
    }
}
