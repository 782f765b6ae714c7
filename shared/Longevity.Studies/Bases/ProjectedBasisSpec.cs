using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Formats;

namespace Longevity.Studies.Bases;

/// <summary>
/// A stochastic model: predictors fitted to weighted cells, and processes that carry their effects on.
/// </summary>
internal abstract record ProjectedBasisSpec(
    Place Place,
    string Model,
    DataSelection Data,
    CellWeights Weights,
    ProjectionSettings Projection
) : FittedBasisSpec(Place, Model, Data)
{
    public override PathTraits Paths =>
        new()
        {
            IsStochastic = true,
            HasParameterRisk = Projection.Uncertainty != Uncertainty.Process || Projection.LongRun?.Uncertainty > 0,
            PathsASecond = Projection.Uncertainty == Uncertainty.Bootstrap ? RefitsASecond : base.Paths.PathsASecond,
            RefitsASecond = RefitsASecond,
        };

    public override DataUse Reads => base.Reads with { YearWeights = Weights.ByYear, QFromM = Projection.QFromM };

    protected abstract bool HasCohortEffect { get; }

    /// <summary>Roughly how many times a second one core fits both sexes again.</summary>
    protected abstract int RefitsASecond { get; }

    public override int? TrendYears(BasisDomain domain) =>
        Math.Min(domain.Years.Count, Projection.DriftYears ?? int.MaxValue);

    public override BasisSpec WithoutYears(YearRange years) => this with { Weights = Weights.Without(years) };

    public override IEnumerable<int> DataYears(IReadOnlyDictionary<string, Population> populations) =>
        base.DataYears(populations).Concat(ExcessIn(populations[Data.Population])?.Years.Each() ?? []);

    public override IEnumerable<RecipeChoice> Choices(IReadOnlyDictionary<string, Population> populations) =>
        [.. base.Choices(populations), .. RecipeChoice.OfProjection(this, populations[Data.Population])];

    /// <summary>Null unless its centre returns to a long-run rate. A 'long_term_rate' takes that rate's place.</summary>
    public ProjectedBasisSpec? WithLongRunShifted(double shift) =>
        Projection.LongRun is { } trend && Convergence is null
            ? this with
            {
                Projection = Projection with { LongRun = trend with { Rate = trend.Rate + shift } },
            }
            : null;

    /// <summary>With the years of it that are fitted and have data. Null if there are none.</summary>
    public Excess? ExcessIn(Population population)
    {
        var years = (Weights.Excess?.Years.Each() ?? [])
            .Where(year => Data.YearsIn(population).Contains(year) && population.HasDataIn(year))
            .ToList();
        return years.Count > 0 && Weights.Excess is { } excess
            ? excess with
            {
                Years = new(years[0], years[^1]),
            }
            : null;
    }

    /// <summary>The cells of one sex, with their weights.</summary>
    public WeightedData Cells(Population population, Sex sex)
    {
        var cells = Weights.Apply(Data.Slice(population, sex));
        return HasCohortEffect || Weights.ClipCohorts > 0 ? cells.WithCohortsOfWeightyYears() : cells;
    }

    /// <summary>
    /// The ratios of <see cref="YoungAges"/>, from the first of its populations that reaches furthest down.
    /// </summary>
    public Dictionary<Sex, double[]> YoungRatios(
        BasisDomain domain,
        IReadOnlyDictionary<string, Population> populations
    ) =>
        Reads
            .Populations.Select(name => YoungAges.RatiosOf(domain, populations[name], Weights.ByYear))
            .MaxBy(ratios => ratios.Values.First().Length)
        ?? [];

    /// <summary>Checks the cells and the closure, and gives what the fit will reach.</summary>
    protected BasisDomain CheckCells(Population population, Problems problems)
    {
        var sexes = Data.SexesIn(population);
        var cells = sexes.Select(sex => Place.Blame(() => Cells(population, sex), sex)).ToList();
        CheckClosure(lastFitted: cells[0].Ages.Last);

        if (
            Weights.Excess is { } excess
            && excess.Years.First <= cells[0].Years.First
            && Data.YearsIn(population).First <= excess.Years.Last
        )
        {
            throw Place.Refusal(
                "years",
                $"the trend needs years before the excess of {excess.Years}. Start the years earlier."
            );
        }

        // A backtest's shorter fit would only repeat these.
        if (Data.Until is null)
        {
            problems.Warn(Place.Subject, CheckWarnings(population));
        }

        return Projection.Domain(sexes, cells[0].Ages, cells[0].Years);
    }

    /// <summary>What its keys and its data show before any fit.</summary>
    protected virtual IEnumerable<Notice> CheckWarnings(Population population)
    {
        var outside = Weights.ByYear.Keys.Where(year => !Data.YearsIn(population).Contains(year)).ToList();
        if (outside.Count > 0)
        {
            yield return new(
                "weighted-year-not-fitted",
                $"{string.Join(", ", outside)} is excluded or weighted, but lies outside the fitted years."
            );
        }
    }

    private void CheckClosure(int lastFitted)
    {
        if (Projection.Closure != Closure.None && Projection.MaxAge <= lastFitted)
        {
            throw Place.Refusal(
                "max_age",
                $"it must be above the last fitted age, {lastFitted}. Raise it, or end 'ages' lower.",
                "ages"
            );
        }
        if (Projection.Closure == Closure.CoaleKisker && lastFitted >= 110)
        {
            throw Place.Refusal(
                "closure",
                "coale-kisker aims at age 110, so it needs the fitted ages to end below that. End 'ages' lower.",
                "ages"
            );
        }
    }
}
