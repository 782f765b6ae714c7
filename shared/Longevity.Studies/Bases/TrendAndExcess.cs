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

        // Later years still hold some of the excess. It is measured on a fit that ends with it, and taken out of them.
        var earlier =
            projected.Data.YearsIn(population).Last > excess.Years.Last
                ? (ExcessBasis)Fit(EndingWith(excess), inputs).Whole
                : null;
        var populations = inputs.Populations.ToDictionary(
            one => one.Key,
            one => earlier?.WithoutAftermath(one.Value) ?? one.Value
        );
        var fit = WithFuture(spec, inputs with { Populations = populations });
        return fit with
        {
            Whole = ExcessBasis.Fit(fit.Trend, excess, population, spec.QFromM) with { Aftermath = earlier?.Terms },
        };

        BasisSpec EndingWith(Excess years) =>
            (projected with { Data = projected.Data with { Years = projected.Data.YearsIn(population) } }).Until(
                years.Years.Last
            );
    }

    /// <summary>A kind that is fitted knows its history, even if it gives its rates as a table.</summary>
    public static int? StatedHistory(BasisSpec spec, BasisDomain domain) =>
        spec.HistoryUntil ?? (spec is FittedBasisSpec && !domain.History.IsKnown ? domain.Years.Last : null);

    // The end of history first, since the long-term rate starts there.
    private static TrendAndExcess WithFuture(BasisSpec spec, FitInputs inputs)
    {
        var fitted = spec.Fit(inputs);
        var basis = fitted.Basis;
        if (StatedHistory(spec, basis.Domain) is { } year)
            basis = basis.WithHistoryUntil(year);
        if (spec.Convergence is { } convergence)
            basis = basis.Converging(convergence);
        return new(fitted, basis, spec.Deviations is { } risk ? new DeviatedBasis(basis, inputs.Bases[risk]) : basis);
    }
}
