namespace Longevity.Actuarial.TimeSeries;

/// <summary>
/// An effect by year or cohort, with the weight of each value: 0 where it was not estimated or is left out.
/// </summary>
internal sealed record Series(double[] Values, double[] Weights)
{
    /// <summary>
    /// What the process expects after the last year of full weight; null to go on at those years' drift.
    /// </summary>
    internal double[]? Forecast { get; init; }

    /// <summary>For a drift that returns, the yearly change that it returns to.</summary>
    internal double LongRunDrift { get; init; }

    /// <summary>Fisher's information on each value, from the deaths behind it. Null if the values are exact.</summary>
    internal Lazy<double[]>? Information { get; init; }

    /// <summary>The variance that chance in the deaths gives a value.</summary>
    internal double SamplingVariance(int index) =>
        Information is null ? 0 : 1 / Math.Max(Information.Value[index], 1e-12);

    /// <summary>
    /// A year has a period effect of its own, so a part weight hardly changes its estimate. It acts here instead: the
    /// effect keeps only that part of its distance from the line between the years of full weight, or at the ends from
    /// their drift.
    /// </summary>
    internal Series Shrunk()
    {
        if (!Array.Exists(Weights, weight => weight is > 0 and < 1))
            return this;
        var first = Array.IndexOf(Weights, 1.0);
        var last = Array.LastIndexOf(Weights, 1.0);
        if (first == last)
        {
            throw new UnsuitableInputException(
                "The projection needs at least two years of full weight. Give fewer years a part weight."
            );
        }
        return new(
            [
                .. Values.Select(
                    (value, t) => Weights[t] is > 0 and < 1 ? double.Lerp(Line(t), value, Weights[t]) : value
                ),
            ],
            Weights
        );

        double Line(int t)
        {
            if (t > last && Forecast is not null)
                return Forecast[t - last - 1];
            var (from, to) =
                t < first || t > last
                    ? (first, last)
                    : (Array.LastIndexOf(Weights, 1.0, t), Array.IndexOf(Weights, 1.0, t));
            return double.Lerp(Values[from], Values[to], (t - from) / (double)(to - from));
        }
    }
}
