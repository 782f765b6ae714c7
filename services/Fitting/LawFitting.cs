namespace Longevity.Fitting;

/// <summary>Fits Heligman-Pollard year by year, projects its parameters, and reports on both.</summary>
internal static class LawFitting
{
    // Years of life expectancy at 65 by which the first projected year may differ from the last fitted ones without a
    // warning.
    private const double LargestJump = 1;

    public static Basis Fit(LawBasisSpec spec, Population population, BasisFindings findings, CancellationToken cancel)
    {
        var projections = spec
            .Data.SexesIn(population)
            .ToDictionary(
                sex => sex,
                sex =>
                    spec.Place.Blame(
                        () =>
                            LawProjection.Choose(
                                LawHistory.Fit(spec.Law, spec.Data.Slice(population, sex), cancel),
                                spec.Trends
                            ),
                        sex
                    )
            );
        var basis = new TableBasis(
            projections.ToDictionary(pair => pair.Key, pair => pair.Value.Table(spec.MaxAge)),
            spec.Data.YearsIn(population)
        )
        {
            LastFittedAge = spec.Data.AgesIn(population).Last,
        };
        foreach (var (sex, projection) in projections)
        {
            findings.Add(sex, Describe(projection));
            findings.AddObserved(sex, basis.Domain, population.Of(sex), spec.QFromM);
            findings.Warn(Warnings(sex, projection, basis));
        }

        return basis;
    }

    private static BasisResult Describe(LawProjection projection)
    {
        var names = projection.History.Law.Names;
        return new()
        {
            Converged = true,
            Years = projection.History.Fits.ToDictionary(
                fit => fit.Year,
                fit => new LawYear(
                    fit.Loss,
                    names.Zip(fit.Parameters).ToDictionary(one => $"{one.First}", one => one.Second),
                    [.. fit.AtBound.Select(name => $"{name}")]
                )
            ),
            Trends = projection.Trends.ToDictionary(
                trend => $"{names[trend.Parameter]}",
                trend => new LawTrend(
                    trend.Target is null ? Word(trend.Chosen.Form) : "target",
                    trend.Candidates.ToDictionary(
                        fit => Word(fit.Form),
                        fit => new LawCandidate(fit.Bic, fit.IsSignificant, fit.Coefficients)
                    ),
                    Curve.Of(projection.Future with { Last = projection.Future.First + 49 }, year => trend.At(year))
                )
            ),
        };

        static string Word(TrendForm form) => form.ToString().ToLowerInvariant();
    }

    private static IEnumerable<string> Warnings(Sex sex, LawProjection projection, Basis basis)
    {
        var history = projection.History;
        var leftOut = history
            .Years.Each()
            .Except(history.Fits.Where(fit => fit.AtBound.Length == 0).Select(fit => fit.Year))
            .ToList();
        if (leftOut.Count > 0)
        {
            yield return $"In {Wording.Count(leftOut.Count, "year")} the {sex.Name()} fit hits a bound or has too few "
                + "deaths, and is left out of the trends: "
                + $"{string.Join(", ", leftOut.Take(12))}{(leftOut.Count > 12 ? ", …" : ".")}";
        }
        foreach (var trend in projection.Trends)
        {
            if (trend.LeavesBoundsIn(projection.Future) is { } year)
            {
                yield return $"The {sex.Name()} {history.Law.Names[trend.Parameter]} reaches its bound in {year}, "
                    + "and is held there.";
            }
        }

        var age = Math.Min(65, basis.Domain.Ages.Last - 1);
        var last = Expectancy(history.Years.Last);
        var next = Expectancy(history.Years.Last + 1);
        if (Math.Abs(next - last) > LargestJump)
        {
            yield return $"The {sex.Name()} life expectancy at {age} jumps from {last:0.0} in the last fitted year to "
                + $"{next:0.0} in the next, as the trends miss the recent parameters. "
                + "Shorten 'years', or set 'trends' for G and H.";
        }

        double Expectancy(int year) => basis.Value(new LifeExpectancy(new(sex, age, year, TableKind.Period)));
    }
}
