using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.TimeSeries;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.AgePeriodCohort;

/// <summary>A model of the age-period-cohort family, fitted to one population.</summary>
internal record ModelBasisSpec(
    Place Place,
    string Model,
    DataSelection Data,
    MortalityModel Definition,
    CellWeights Weights,
    ProjectionSettings Projection,
    SeriesModel Period,
    SeriesModel? Cohort
) : ProjectedBasisSpec(Place, Model, Data, Weights, Projection)
{
    private const double WorstDispersion = 50;

    // A year, in log m. It moves a deferred pension's value by about 0.4%.
    private const double MaterialCohortDrift = 0.0005;

    // The fitted ages that the oldest ages' own trend needs on each side of its first age.
    private const int AgesBesideHandover = 5;

    protected override int RefitsASecond =>
        Definition.Cohort switch
        {
            null => 2_000,
            { PivotWithin: null } => 400,
            _ => 50,
        };

    /// <summary>Replaces the random walk of the period effects.</summary>
    public Wandering? Wandering { get; init; }

    public OldAgeTrend? OldAges { get; init; }

    /// <summary>In years of birth. It replaces the cohort effect's process.</summary>
    public double? CohortHalfLife { get; init; }

    /// <summary>Of the recommended basis.</summary>
    public int? Edition { get; protected init; }

    /// <summary>For a basis that stands for another, that one's keys.</summary>
    protected virtual Dictionary<string, string>? Recipe(Population population) => null;

    protected override bool HasCohortEffect => Definition.Cohort is not null;

    // A drift that wanders does not claim to last, and its paths widen with the horizon.
    public override int? TrendYears(BasisDomain domain) => Wandering is null ? base.TrendYears(domain) : null;

    public override IEnumerable<RecipeChoice> Choices(IReadOnlyDictionary<string, Population> populations) =>
        [.. base.Choices(populations), .. ModelChoices.Of(this, Data.SexesIn(populations[Data.Population]).Count)];

    public override CheckedBasis Check(CheckInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        Data.Require(population, Place);
        RequireEnoughData(population);
        return new(CheckCells(population, inputs.Problems));
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        RequireEnoughData(population);
        var model = OldAges is null ? Definition : Definition.WithOldAgeTrend(OldAges.Ages);
        var fits = Data.SexesIn(population)
            .ToDictionary(sex => sex, sex => Place.Blame(() => model.Fit(Cells(population, sex)), sex));
        var cohort = CohortHalfLife is { } halfLife ? SeriesModel.Fading(halfLife) : Cohort;
        var basis = Place.Blame(() => ModelBasis.Of(fits, Projection, PeriodProcess(model), cohort));
        return new(basis)
        {
            Describe = sex =>
                ProjectedFindings.Describe<ModelResult>(basis, sex, fits[sex].Data, fits[sex].Goodness()) with
                {
                    PivotAge = fits[sex].PivotAge,
                    Edition = Edition,
                    Recipe = Recipe(population),
                },
            Warnings = [.. fits.SelectMany(fit => Warnings(fit.Key, fit.Value)), .. LongRunWarnings(basis)],
        };
    }

    /// <exception cref="InvalidInputException">The selected data cannot carry the model.</exception>
    protected virtual void RequireEnoughData(Population population)
    {
        if (OldAges?.Ages.First is not { } handover)
            return;
        var needed = new AgeRange(handover - AgesBesideHandover, handover + AgesBesideHandover);
        if (!Data.AgesIn(population).Contains(needed))
        {
            throw Place.Refusal(
                "old_age_trend",
                $"it starts at {handover}, so the fitted ages must include {needed}, and they are "
                    + $"{Data.AgesIn(population)}. Widen 'ages', or start it at another age.",
                "ages"
            );
        }
    }

    protected override IEnumerable<Notice> CheckWarnings(Population population) =>
        Wandering?.Shared > 0 && Data.SexesIn(population).Count == 1
            ?
            [
                .. base.CheckWarnings(population),
                new Notice(
                    "shared-drift-not-used",
                    "'shared_drift' is not used, since only one sex is fitted.",
                    "shared_drift"
                ),
            ]
            : base.CheckWarnings(population);

    private IEnumerable<Notice> LongRunWarnings(ModelBasis basis)
    {
        if (Projection.LongRun is not { } trend)
            yield break;
        if (Convergence is { } own)
        {
            yield return new(
                "long-term-rate-wins",
                $"'long_term_rate' wins, so the centre moves to {own.LongTermRate:0.##%} a year in {own.Years} years, "
                    + $"tapered over ages {own.Taper}. The model's long-run rate of {trend.Rate:0.##%}, tapered over {trend.Taper}, "
                    + "shapes only the years before that and the range of the paths.",
                "long_term_rate"
            );
            yield break;
        }

        foreach (var (sex, predictor) in basis.Projection.Predictors)
        {
            var cohort = basis.Projection.Summaries(sex).Where(one => one.Effect.Term == EffectKey.Cohort);
            var improvement = -cohort.Sum(one => one.Summary.Drift) * predictor.Cohort?.Loading.Average() ?? 0;
            if (Math.Abs(improvement) >= MaterialCohortDrift)
            {
                yield return new(
                    "cohort-drift",
                    $"The {sex.Name()} cohort effect has a drift of its own, which changes the long-run rate of "
                        + $"{trend.Rate:0.##%} by {improvement:+0.00%;-0.00%} a year. Set 'cohort_half_life' to let it fade.",
                    "cohort_half_life"
                );
            }
        }
    }

    private SeriesModel PeriodProcess(MortalityModel model) =>
        Wandering is null
            ? Period
            : SeriesModel.Wandering(
                Wandering with
                {
                    Terms = model.PeriodLoadings.Count,
                    OldAgeLasting = OldAges?.Lasting,
                    Persistence = Projection.LongRun?.Persistence ?? 1,
                }
            );

    private static IEnumerable<Notice> Warnings(Sex sex, ModelFit fit)
    {
        if (
            GoodnessOfFit.DispersionOf(fit.Data, fit.Predictor, fit.Parameters) is >= WorstDispersion and var dispersion
        )
        {
            yield return new(
                "fit-misses-data",
                $"The {sex.Name()} deaths stray from the fit {dispersion:0} times as much as chance "
                    + "allows, by deviance. The model misses much of their pattern: see the residuals, "
                    + "and fit fewer ages or another model."
            );
        }
        if (fit.PivotIsAtLimit)
        {
            yield return new(
                "pivot-at-limit",
                $"The {sex.Name()} pivot age of {fit.PivotAge:0} is at an end of the range searched. "
                    + "'pivot_within' widens the range, but a distant pivot tends to give an absurd projection.",
                "pivot_within"
            );
        }
        if (fit.Predictor.Cohort is not null && fit.Data.ClippedCohorts == 0)
        {
            yield return new(
                "cohorts-not-clipped",
                "The oldest and the youngest cohort each rest on a single cell, and the cohort projection "
                    + "starts from the youngest. Consider 'clip_cohorts: 3'.",
                "clip_cohorts"
            );
        }
    }

    internal static ModelBasisSpec Read(Section section, string model, MortalityModel definition)
    {
        var data = DataSelection.Read(section, defaultAges: new(40, 95));
        var link = section.Get(
            "link",
            Scalars.Choice<Link>(),
            definition.Link == Link.Log ? "log" : "logit",
            "log m with Poisson deaths, or logit q with binomial deaths."
        );
        var period = section.Get(
            "period",
            ProjectionKeys.Process,
            "random-walk",
            "The period effects' process: random-walk, \"arima(p,d,q)\" or auto."
        );

        // A model with no cohort effect takes the key too, so that one list of settings can serve several models.
        const string CohortHelp = "The cohort effect's process, where the model has one.";
        var cohort = definition.Cohort is null
            ? section.Optional("cohort", ProjectionKeys.Process, CohortHelp)
            : section.Get("cohort", ProjectionKeys.Process, "arima(1,1,0)", CohortHelp);
        return new(
            section.Place,
            model,
            data,
            definition with
            {
                Link = link,
            },
            CellWeights.Read(section),
            ProjectionKeys.Read(section) with
            {
                LongRun = TrendKeys.ReadLongRun(section),
            },
            period,
            cohort
        )
        {
            Wandering = TrendKeys.ReadWandering(section, period),
            OldAges = TrendKeys.ReadOldAges(section, definition),
            CohortHalfLife = TrendKeys.ReadCohortHalfLife(section, definition),
        };
    }
}
