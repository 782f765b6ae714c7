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

    public override int? RefitsASecond =>
        Definition.Cohort switch
        {
            null => 2_000,
            { PivotWithin: null } => 400,
            _ => 50,
        };

    /// <summary>Replaces the random walk of the period effects.</summary>
    public Wandering? Wandering { get; init; }

    /// <summary>For a basis that stands for another, that one's keys.</summary>
    protected virtual Dictionary<string, string>? Recipe(Population population) => null;

    protected override bool HasCohortEffect => Definition.Cohort is not null;

    // A drift that wanders does not claim to last, and its paths widen with the horizon.
    public override int? TrendYears(BasisDomain domain) => Wandering is null ? base.TrendYears(domain) : null;

    public override CheckedBasis Check(CheckInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        Data.Require(population, Place);
        return new(CheckCells(population, inputs.Problems));
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        var fits = Data.SexesIn(population)
            .ToDictionary(sex => sex, sex => Place.Blame(() => Definition.Fit(Cells(population, sex)), sex));
        var period = Wandering is { } gains
            ? SeriesModel.Wandering(gains with { Terms = fits.Values.First().Predictor.Period.Count })
            : Period;
        var basis = Place.Blame(() => ModelBasis.Of(fits, Projection, period, Cohort));
        return new(basis)
        {
            Describe = sex =>
                ProjectedFindings.Describe<ModelResult>(basis, sex, fits[sex].Data, fits[sex].Goodness()) with
                {
                    PivotAge = fits[sex].PivotAge,
                    Recipe = Recipe(population),
                },
            Warnings = [.. fits.SelectMany(fit => Warnings(fit.Key, fit.Value))],
        };
    }

    protected override IEnumerable<string> UnusedKeys(Population population) =>
        Wandering?.Shared > 0 && Data.SexesIn(population).Count == 1
            ? [.. base.UnusedKeys(population), "'shared_drift' is not used, since only one sex is fitted."]
            : base.UnusedKeys(population);

    private static IEnumerable<string> Warnings(Sex sex, ModelFit fit)
    {
        if (fit.Goodness().Dispersion is >= WorstDispersion and var dispersion)
        {
            yield return $"The {sex.Name()} deaths stray from the fit {dispersion:0} times as much as chance "
                + "allows, by deviance. The model misses much of their pattern: see the residuals, "
                + "and fit fewer ages or another model.";
        }
        if (fit.PivotIsAtLimit)
        {
            yield return $"The {sex.Name()} pivot age of {fit.PivotAge:0} is at an end of the range searched. "
                + "'pivot_within' widens the range, but a distant pivot tends to give an absurd projection.";
        }
        if (fit.Predictor.Cohort is not null && fit.Data.ClippedCohorts == 0)
        {
            yield return "The oldest and the youngest cohort each rest on a single cell, and the cohort projection "
                + "starts from the youngest. Consider 'clip_cohorts: 3'.";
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
            ProjectionKeys.Read(section),
            period,
            cohort
        )
        {
            Wandering = ReadWandering(section, period),
        };
    }

    private static Wandering? ReadWandering(Section section, SeriesModel period)
    {
        var halfLife = section.Maybe(
            "drift_half_life",
            Scalars.Number(1, 1000),
            "Lets the drift wander: a change this many years old counts half as much in it."
        );
        var lasting = section.Maybe(
            "lasting_shocks",
            Scalars.Rate(0.1, 1),
            "With it, the share of a year's surprise that stays in the level. Default: 100%."
        );
        var shared = section.Maybe(
            "shared_drift",
            Scalars.Rate(0, 1),
            "With it, how far each sex's drift is drawn towards the sexes' mean. Default: 0%."
        );
        section.Require(
            () => halfLife is not null || (lasting is null && shared is null),
            null,
            "'lasting_shocks' and 'shared_drift' need 'drift_half_life'. Add it; 1000 keeps the drift steady."
        );
        section.Require(
            () => halfLife is null || period == SeriesModel.RandomWalk,
            "drift_half_life",
            "this is for the random walk. Remove it, or 'period'."
        );
        return halfLife is { } years ? new(years, lasting ?? 1, shared ?? 0) : null;
    }
}
