namespace Longevity.Actuarial.Bases;

/// <summary>A basis from an age-period-cohort model, fitted to each sex and projected jointly.</summary>
public sealed record ModelBasis(IReadOnlyDictionary<Sex, ModelFit> Fits, Projection Projection) : Basis
{
    public override BasisDomain Domain => Projection.Domain;

    public override bool IsStochastic => true;

    /// <summary>Fits the model to the population's women and men, and projects it.</summary>
    public static ModelBasis Fit(MortalityModel model, Population population, AgeRange ages, YearRange years, ProjectionSettings? settings = null) =>
        Of(population.DefaultSexes.ToDictionary(sex => sex, sex => model.Fit(WeightedData.Of(population.Of(sex).Slice(ages, years)))), settings ?? new());

    /// <exception cref="CalculationException">A fit did not converge; such a fit is never projected.</exception>
    public static ModelBasis Of(IReadOnlyDictionary<Sex, ModelFit> fits, ProjectionSettings settings)
    {
        foreach (var (sex, fit) in fits.Where(pair => !pair.Value.Converged))
            throw new CalculationException($"The {sex.Name()} fit did not converge. {fit.Failure}");
        if (fits.Values.Select(fit => (fit.Data.Ages, fit.Data.Years)).Distinct().Count() > 1)
            throw new UnsuitableInputException("The sexes have data for different years. Set 'years' to those that all of them have.");
        return new(fits, Dynamics.Fit(fits, settings));
    }

    public override PathGenerator Paths(RateWindow window) => new ModelPaths(this, window);
}
