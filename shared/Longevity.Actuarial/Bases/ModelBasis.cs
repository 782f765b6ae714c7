using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.TimeSeries;

namespace Longevity.Actuarial.Bases;

/// <summary>A basis from an age-period-cohort model, fitted to each sex and projected jointly.</summary>
public sealed record ModelBasis(IReadOnlyDictionary<Sex, ModelFit> Fits, Projection Projection)
    : ProjectedBasis(Projection)
{
    /// <summary>Fits the model to the population's women and men, and projects it with the default processes.</summary>
    public static ModelBasis Fit(
        MortalityModel model,
        Population population,
        AgeRange ages,
        YearRange years,
        ProjectionSettings? settings = null
    ) =>
        Of(
            population.DefaultSexes.ToDictionary(
                sex => sex,
                sex => model.Fit(WeightedData.Of(population.Of(sex).Slice(ages, years)))
            ),
            settings ?? new()
        );

    /// <param name="period">By default a random walk with drift.</param>
    /// <param name="cohort">By default ARIMA(1,1,0).</param>
    /// <exception cref="CalculationException">A fit did not converge; such a fit is never projected.</exception>
    public static ModelBasis Of(
        IReadOnlyDictionary<Sex, ModelFit> fits,
        ProjectionSettings settings,
        SeriesModel? period = null,
        SeriesModel? cohort = null
    )
    {
        ModelFit.RequireConverged(fits);
        var any = fits.Values.First().Predictor;
        var periodTerms = new TermGroup(period ?? SeriesModel.RandomWalk, Enumerable.Range(0, any.Period.Count));
        var cohortTerm = new TermGroup(
            cohort ?? SeriesModel.Arima(1, 1, 0),
            any.Cohort is null ? [] : [EffectKey.Cohort]
        );
        var cells = fits.ToDictionary(pair => pair.Key, pair => pair.Value.Data);
        var predictors = fits.ToDictionary(pair => pair.Key, pair => pair.Value.Predictor);
        return new(fits, new Dynamics(cells, settings).Fit(predictors, periodTerms, cohortTerm));
    }

    internal override Refits CreateRefits(bool forNextYear) => new ModelRefits(this, forNextYear);

    /// <summary>Refits every sex's model, then the processes.</summary>
    private sealed class ModelRefits : Refits
    {
        private readonly ModelBasis basis;
        private readonly Dictionary<Sex, Refitter> refitters;
        private readonly Dictionary<Sex, Predictor> predictors;
        private readonly Dynamics dynamics;

        public ModelRefits(ModelBasis basis, bool forNextYear)
        {
            this.basis = basis;
            refitters = Refitters(basis, forNextYear);
            predictors = refitters.ToDictionary(pair => pair.Key, pair => pair.Value.Fit.Predictor);
            dynamics = new(
                refitters.ToDictionary(pair => pair.Key, pair => pair.Value.Fit.Data),
                basis.Projection.Settings
            );
        }

        public override IEnumerable<Part> Parts =>
            refitters.Select(pair => new Part(
                pair.Key,
                basis.Fits[pair.Key].Data,
                pair.Value.Fit.Data,
                basis.Fits[pair.Key].Predictor
            ));

        protected override Projection? Refit() =>
            refitters.Values.All(refitter => refitter.Refit()) ? dynamics.Refit(predictors, basis.Projection) : null;
    }
}
