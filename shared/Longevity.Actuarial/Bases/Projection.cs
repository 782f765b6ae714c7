using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.TimeSeries;

namespace Longevity.Actuarial.Bases;

/// <summary>Points at one effect of one sex: a period effect by its index, or the cohort effect.</summary>
public readonly record struct EffectKey(Sex Sex, int Term)
{
    public const int Cohort = Predictor.CohortTerm;

    /// <summary>k1, k2, … or g.</summary>
    public string Name => Term == Cohort ? "g" : $"k{Term + 1}";
}

/// <summary>A process and the effects that it continues.</summary>
/// <param name="Last">The last year, or year of birth, that is not projected.</param>
/// <param name="IsSpread">Whether the effects belong to a population's spread from a reference.</param>
public sealed record Driver(EffectProcess Process, IReadOnlyList<EffectKey> Effects, int Last, bool IsSpread)
{
    /// <summary>
    /// Where some year has a part weight, each effect up to the last year as the process saw it. Rates follow these, so
    /// that the step back to the trend is not taken for an improvement. For cohorts that fade, their smoothed effects.
    /// </summary>
    internal IReadOnlyList<double[]>? Shrunk { get; init; }
}

/// <summary>Each sex's observed m by age in one year, and that year's weight.</summary>
internal sealed record ObservedYear(int Year, double Weight, IReadOnlyDictionary<Sex, double[]> Rates)
{
    // A model seldom misses the true rates by more than 5%, which is the chance in this many deaths.
    private const double PriorDeaths = 400;

    /// <summary>0 where a rate is not observed.</summary>
    public IReadOnlyDictionary<Sex, double[]>? Exposures { get; init; }

    /// <summary>Observed over fitted m at each age.</summary>
    public double[] Over(Sex sex, double[] fitted, JumpOff jumpOff)
    {
        var rates = Rates[sex];
        if (jumpOff != JumpOff.Smoothed || Exposures?[sex] is not { } exposures)
            return [.. rates.Zip(fitted, (rate, model) => rate > 0 ? rate / model : 1)];
        var deaths = new double[exposures.Length];
        var expected = new double[exposures.Length];
        for (var x = 0; x < exposures.Length; x++)
        {
            deaths[x] = exposures[x] > 0 ? exposures[x] * rates[x] : 0;
            expected[x] = exposures[x] * fitted[x];
        }

        return SmoothRatios.Of(deaths, expected, PriorDeaths);
    }
}

/// <summary>Fitted predictors with the processes that carry their effects into the future.</summary>
/// <param name="LastObserved">
/// For an observed jump-off, each sex's m by age in the last year; NaN or 0 where the fitted rate must serve.
/// </param>
public sealed record Projection(
    IReadOnlyDictionary<Sex, Predictor> Predictors,
    IReadOnlyList<Driver> Drivers,
    ProjectionSettings Settings,
    IReadOnlyDictionary<Sex, double[]>? LastObserved
)
{
    public BasisDomain Domain
    {
        get
        {
            var any = Predictors.Values.First();
            var domain = Settings.Domain([.. Predictors.Keys.Order()], any.Ages, any.Years);
            return domain with { History = History ?? domain.History };
        }
    }

    /// <summary>Null for the predictors' last year.</summary>
    internal History? History { get; init; }

    /// <summary>
    /// If the last year has a part weight, an observed jump-off blends these: the last of full weight, and those after
    /// it.
    /// </summary>
    internal IReadOnlyList<ObservedYear>? JumpOffYears { get; init; }

    /// <summary>Present if the settings have a long-run trend.</summary>
    internal IReadOnlyDictionary<Sex, LongRunShares>? LongRunShares { get; init; }

    /// <summary>Whether the jump-off's ratios apply to every year, so that no year has a jump.</summary>
    internal bool LevelsAllYears { get; init; }

    /// <summary>
    /// The jump-off's ratios apply to the years above this. Smoothed rates are the better estimate of the last year
    /// itself, so they start there.
    /// </summary>
    internal double JumpOffStart =>
        LevelsAllYears ? double.NegativeInfinity : Domain.History.End + (IsSmoothed ? -0.5 : 0.5);

    private bool IsSmoothed => Settings.JumpOff == JumpOff.Smoothed;

    /// <summary>The same projection with no jump in any year.</summary>
    internal Projection WithoutJump() =>
        IsSmoothed
            ? this with
            {
                LevelsAllYears = true,
            }
            : this with
            {
                Settings = Settings with { JumpOff = JumpOff.Fitted },
                LastObserved = null,
            };

    /// <summary>One sex's effects, period effects first, with what their processes say about them.</summary>
    internal IReadOnlyList<(EffectKey Effect, SeriesSummary Summary)> Summaries(Sex sex) =>
        [
            .. from driver in Drivers
            from effect in driver.Effects.Index()
            where effect.Item.Sex == sex
            orderby (uint)effect.Item.Term
            select (effect.Item, driver.Process.Summary(effect.Index)),
        ];
}
