using Longevity.Actuarial.Bases;

namespace Longevity.Studies.Bases;

/// <summary>A kind's own fit, and the same with what the study assumes of the future and of excess mortality.</summary>
/// <param name="Trend">With the end of its history and its long-term rate.</param>
/// <param name="Whole">With any excess, or another basis's deviations, laid over that.</param>
internal sealed record TrendAndExcess(FittedBasis Fitted, Basis Trend, Basis Whole)
{
    public static TrendAndExcess Fit(BasisSpec spec, FitInputs inputs)
    {
        if (spec is not ProjectedBasisSpec projected)
            return WithFuture(spec, inputs);
        var population = inputs.Populations[projected.Data.Population];
        if (projected.ExcessIn(population) is not { } excess)
            return WithFuture(spec, inputs);

        var years = projected.Data.YearsIn(population);
        if (years.Last <= excess.Years.Last)
        {
            var only = WithFuture(spec, inputs);
            return only with { Whole = WithExcess(only.Trend) };
        }

        // Later years may still hold some of the excess. That is measured against the trend before it, and taken out of
        // them.
        var endingWithExcess = (projected with { Data = projected.Data with { Years = years } }).Until(
            excess.Years.Last
        );
        var earlier = ExcessBasis
            .Fit(WithFuture(endingWithExcess, inputs).Trend, excess, population, spec.Reads.QFromM)
            .FollowedUntil(years.Last, population, year => projected.Weights.ByYear.GetValueOrDefault(year, 1));
        var populations = inputs.Populations.ToDictionary(one => one.Key, one => earlier.WithoutAftermath(one.Value));
        var fit = WithFuture(spec, inputs with { Populations = populations });
        return fit with { Whole = WithExcess(fit.Trend) with { Aftermaths = earlier.Aftermaths } };

        ExcessBasis WithExcess(Basis trend)
        {
            var whole = ExcessBasis.Fit(trend, excess, population, spec.Reads.QFromM);
            return whole with { HasStatedHistory = spec.HistoryUntil is not null };
        }
    }

    /// <summary>A kind that is fitted knows its history, even if it gives its rates as a table.</summary>
    public static int? StatedHistory(BasisSpec spec, BasisDomain domain) =>
        spec.HistoryUntil ?? (spec is FittedBasisSpec && !domain.History.IsKnown ? domain.Years.Last : null);

    /// <summary>The end of history comes first, since the long-term rate starts there.</summary>
    public static Basis WithStatedFuture(BasisSpec spec, Basis basis)
    {
        if (StatedHistory(spec, basis.Domain) is { } year)
            basis = basis.WithHistoryUntil(year);
        return spec.Convergence is { } convergence ? basis.Converging(convergence) : basis;
    }

    private static TrendAndExcess WithFuture(BasisSpec spec, FitInputs inputs)
    {
        var fitted = spec.Fit(inputs);
        var basis = WithStatedFuture(spec, fitted.Basis);
        return new(fitted, basis, spec.Deviations is { } risk ? new DeviatedBasis(basis, inputs.Bases[risk]) : basis);
    }
}
