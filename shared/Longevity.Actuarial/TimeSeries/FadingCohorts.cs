using Longevity.Actuarial.Numerics;
using MathNet.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>
/// Cohort effects that fade: g(c) = ρ g(c − 1) + e, with ρ given. A fitted effect is the true one plus the chance in its
/// cohort's deaths. A Kalman smoother takes that chance out, so a cohort with few deaths leans on its neighbours.
/// </summary>
/// <param name="Persistence">ρ.</param>
/// <param name="Volatilities">The standard deviation of e in each series.</param>
/// <param name="Correlation">The lower-triangular root of the series' correlation.</param>
/// <param name="Smoothed">The best estimate of each effect, up to the last cohort with weight.</param>
internal sealed record FadingCohorts(
    double Persistence,
    double[] Volatilities,
    double[][] Correlation,
    double[][] Smoothed
) : EffectProcess
{
    // The volatility is sought between these. They are far apart, since an effect's scale depends on its loading.
    private const double LeastVolatility = 1e-6,
        MostVolatility = 1e3;

    /// <summary>Each volatility is found by maximum likelihood.</summary>
    public static FadingCohorts Fit(IReadOnlyList<Series> series, double halfLife)
    {
        var persistence = Math.Pow(0.5, 1 / halfLife);
        return Smooth(series, persistence, [.. series.Select(one => LikeliestVolatility(one, persistence))]);
    }

    internal override SeriesSummary Summary(int series) =>
        new("fading", Drift: 0, Volatilities[series], [Coefficient.Of("ar1", Persistence, error: null)]);

    // One more cohort hardly moves the volatility, so a refit keeps it.
    internal override EffectProcess Refit(IReadOnlyList<Series> series) => Smooth(series, Persistence, Volatilities);

    internal override void Project(
        ReadOnlySpan<Memory<double>> future,
        RandomNumbers? innovations,
        RandomNumbers? parameters
    )
    {
        DrawInnovations(future, Correlation, innovations);
        for (var i = 0; i < future.Length; i++)
        {
            var effect = Smoothed[i][^1];
            foreach (ref var value in future[i].Span)
            {
                effect = (Persistence * effect) + (Volatilities[i] * value);
                value = effect;
            }
        }
    }

    private static double LikeliestVolatility(Series series, double persistence)
    {
        var logarithm = FindMinimum.OfScalarFunctionConstrained(
            trial => new Filter(series, persistence, Math.Exp(trial)).Deviance(),
            Math.Log(LeastVolatility),
            Math.Log(MostVolatility),
            tolerance: 1e-7
        );
        return Math.Exp(logarithm);
    }

    private static FadingCohorts Smooth(IReadOnlyList<Series> series, double persistence, double[] volatilities)
    {
        Filter[] filters = [.. series.Zip(volatilities, (one, volatility) => new Filter(one, persistence, volatility))];
        var correlation = Covariance.CorrelationRoot([.. filters.Select(filter => filter.Surprises)]);
        return new(persistence, volatilities, correlation, [.. filters.Select(filter => filter.Smoothed())]);
    }

    /// <summary>One series, filtered from the oldest cohort to the youngest.</summary>
    private sealed class Filter
    {
        private readonly double persistence;
        private readonly double innovationVariance;
        private readonly double[] means;
        private readonly double[] variances;

        // Of each surprise; 1 where there is none.
        private readonly double[] surpriseVariances;

        public Filter(Series series, double persistence, double volatility)
        {
            this.persistence = persistence;
            innovationVariance = volatility * volatility;
            means = new double[series.Values.Length];
            variances = new double[means.Length];
            Surprises = new double[means.Length];
            surpriseVariances = Array.ConvertAll(means, _ => 1.0);

            // Nothing is assumed of the first cohort with weight. The older ones take its effect.
            var first = series.Weights.AsSpan().IndexOfAnyExcept(0.0);
            First = first;
            Array.Fill(means, series.Values[first], 0, first + 1);
            variances[first] = series.SamplingVariance(first);
            for (var cohort = first + 1; cohort < means.Length; cohort++)
            {
                means[cohort] = persistence * means[cohort - 1];
                variances[cohort] = ForecastVariance(cohort);
                if (series.Weights[cohort] > 0)
                    Observe(cohort, series.Values[cohort], series.SamplingVariance(cohort));
            }
        }

        /// <summary>In standard deviations; 0 for a cohort with no weight.</summary>
        public double[] Surprises { get; }

        private int First { get; }

        /// <summary>−2 times the log-likelihood, less a constant.</summary>
        public double Deviance() => Kernels.Dot(Surprises, Surprises) + surpriseVariances.Sum(Math.Log);

        /// <summary>By Rauch, Tung and Striebel's backward pass.</summary>
        public double[] Smoothed()
        {
            double[] smoothed = [.. means];
            for (var cohort = means.Length - 2; cohort >= First; cohort--)
            {
                var gain = persistence * variances[cohort] / ForecastVariance(cohort + 1);
                smoothed[cohort] += gain * (smoothed[cohort + 1] - (persistence * means[cohort]));
            }

            Array.Fill(smoothed, smoothed[First], 0, First);
            return smoothed;
        }

        private double ForecastVariance(int cohort) =>
            (persistence * persistence * variances[cohort - 1]) + innovationVariance;

        private void Observe(int cohort, double fitted, double samplingVariance)
        {
            var surprise = fitted - means[cohort];
            surpriseVariances[cohort] = variances[cohort] + samplingVariance;
            Surprises[cohort] = surprise / Math.Sqrt(surpriseVariances[cohort]);
            var credibility = variances[cohort] / surpriseVariances[cohort];
            means[cohort] += credibility * surprise;
            variances[cohort] *= 1 - credibility;
        }
    }
}
