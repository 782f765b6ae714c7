namespace Longevity.Fitting;

/// <summary>Fits a basis of the age-period-cohort family, and reports on the fit.</summary>
internal static class ModelFitting
{
    public static Basis Fit(ModelBasisSpec spec, Population population, BasisFindings findings)
    {
        var fits = spec.Data.SexesIn(population).ToDictionary(sex => sex, sex => spec.Place.Blame(() => spec.Definition.Fit(spec.Cells(population, sex)), sex));
        var basis = spec.Place.Blame(() => ModelBasis.Of(fits, spec.Projection));
        foreach (var (sex, fit) in fits)
        {
            var processes = fit.Predictor.Period.Select((_, term) => basis.Projection.ProcessOf(new(sex, term))).ToList();
            findings.Add(sex, BasisResult.Of(fit.Goodness()) with
            {
                Ages = fit.Data.Ages,
                Drift = processes.ConvertAll(one => one.Process.Drift(one.Series)),
                Volatility = processes.ConvertAll(one => one.Process.Volatility(one.Series)),
            });

            // Years after the fit are shown too: they test the projection.
            findings.AddObserved(sex, basis.Domain, population.Of(sex).Slice(fit.Data.Ages, population.Years with { First = fit.Data.Years.First }));
        }

        findings.Warn(ProjectionWarnings.Of(basis.Projection, basis.Central(basis.Domain.Years.Last + RateTableCsv.ProjectedYears)));
        return basis;
    }
}
