using Longevity.Actuarial.Bases;
using Longevity.Actuarial.TimeSeries;
using Longevity.Studies.Results;

namespace Longevity.Studies.Bases;

/// <summary>What every stochastic model reports: its goodness of fit, its effects and their processes.</summary>
internal abstract record ProjectedResult : BasisResult
{
    /// <summary>A fit that has not converged gives no results.</summary>
    public bool Converged { get; init; } = true;

    public int Cells { get; init; }

    public int Parameters { get; init; }

    public double Deviance { get; init; }

    public double LogLikelihood { get; init; }

    public double Aic { get; init; }

    public double Bic { get; init; }

    public double? Dispersion { get; init; }

    /// <summary>poisson or binomial.</summary>
    public string Likelihood { get; init; } = "";

    /// <summary>
    /// The same for two fits exactly when they have the same cells, weights and likelihood. Absent if no other fit
    /// compares with it.
    /// </summary>
    public string? DataHash { get; init; }

    /// <summary>Of each period effect.</summary>
    public IReadOnlyList<double> Drift { get; init; } = [];

    public IReadOnlyList<double> Volatility { get; init; } = [];

    /// <summary>Present if its trend returns to a long-run rate.</summary>
    public LongRunTrend? LongRun { get; init; }

    /// <summary>a, b1, b2, … and the cohort loading b0.</summary>
    public Dictionary<string, Curve> AgeEffects { get; init; } = [];

    /// <summary>k1, k2, … by year and g by year of birth, fitted and projected.</summary>
    public Dictionary<string, Fan> Effects { get; init; } = [];

    public Dictionary<string, SeriesSummary> TimeSeries { get; init; } = [];

    public Dictionary<int, FittedRates> Fit { get; init; } = [];

    public Residuals? Residuals { get; init; }

    public override BasisResult WithoutCells() =>
        (ProjectedResult)base.WithoutCells() with
        {
            Fit = [],
            Residuals = null,
        };

    /// <summary>The age at which its cohort effect vanishes, if it has one.</summary>
    public virtual double? Pivot() => null;
}
