using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Longevity.Fitting;

/// <summary>Fits a basis of the age-period-cohort family, and reports on the fit.</summary>
internal static class ModelFitting
{
    public static Basis Fit(ModelBasisSpec spec, Population population, BasisFindings findings)
    {
        var fits = spec
            .Data.SexesIn(population)
            .ToDictionary(
                sex => sex,
                sex => spec.Place.Blame(() => spec.Definition.Fit(spec.Cells(population, sex)), sex)
            );
        var basis = spec.Place.Blame(() => ModelBasis.Of(fits, spec.Projection, spec.Period, spec.Cohort));
        var effects = CentralEffects(basis);
        foreach (var (sex, fit) in fits)
        {
            findings.Add(
                sex,
                Diagnose(fit.Data, fit.Predictor, fit.Goodness(), basis.Domain) with
                {
                    PivotAge = fit.PivotAge,
                }
            );
            findings.Add(sex, BasisFindings.Effects(sex, basis.Projection, effects));
            findings.AddObserved(sex, basis.Domain, population.Of(sex), spec.QFromM);
            if (fit.PivotIsAtLimit)
            {
                findings.Warn(
                    $"The {sex.Name()} pivot age of {fit.PivotAge:0} is at an end of the range searched. "
                        + "'pivot_within' widens the range, but a distant pivot tends to give "
                        + "an absurd projection."
                );
            }
            if (fit.Predictor.Cohort is not null && fit.Data.ClippedCohorts == 0)
            {
                findings.Warn(
                    "The oldest and the youngest cohort each rest on a single cell, "
                        + "and the cohort projection starts from the youngest. Consider 'clip_cohorts: 3'."
                );
            }
        }

        findings.Warn(Warnings(spec, fits.Values, basis.Projection));
        return basis;
    }

    public static IEnumerable<string> Warnings(BasisSpec spec, IEnumerable<ModelFit> fits, Projection projection) =>
        ProjectionWarnings
            .OfData(fits.Select(fit => fit.Data))
            .Concat(ProjectionWarnings.Of(projection, spec.Convergence));

    public static IReadOnlyList<EffectPath> CentralEffects(Basis basis)
    {
        var paths = basis.Paths(RateWindow.Rectangle(basis.Domain.Ages.Last, Fan.YearsOf(basis.Domain)));
        paths.Central();
        return paths.Effects;
    }

    public static BasisResult Diagnose(
        WeightedData cells,
        Predictor predictor,
        GoodnessOfFit goodness,
        BasisDomain domain
    ) =>
        BasisResult.Of(goodness) with
        {
            Likelihood = predictor.Link == Link.Log ? "poisson" : "binomial",
            DataHash = Hash(cells, predictor.Link),
            Residuals = Residuals.Of(FitDiagnostics.DevianceResiduals(cells, predictor)),
            Fit = Fan.AgesOf(domain)
                .Where(cells.Ages.Contains)
                .ToDictionary(
                    age => age,
                    age =>
                    {
                        var fitted = cells
                            .Years.Each()
                            .Where(year => cells.Weights[age, year] > 0)
                            .ToDictionary(
                                year => year,
                                year => FitDiagnostics.DeathRateInterval(cells.Data, predictor, age, year)
                            );
                        return new FittedRates(
                            Curve.Of(cells.Years, year => cells.Data.DeathRate(age, year)),
                            Part(one => one.Fitted),
                            Part(one => one.Lower),
                            Part(one => one.Upper)
                        );

                        Curve Part(Func<(double Lower, double Fitted, double Upper), double> part) =>
                            Curve.Of(cells.Years, year => fitted.TryGetValue(year, out var one) ? part(one) : null);
                    }
                ),
        };

    private static string Hash(WeightedData cells, Link link)
    {
        double[] numbers =
        [
            (int)link,
            .. cells
                .Cells()
                .SelectMany(cell =>
                    new[]
                    {
                        cell.Age,
                        cell.Year,
                        cells.Weights[cell.Age, cell.Year],
                        cells.Data.Deaths[cell.Age, cell.Year],
                        cells.Data.Exposure[cell.Age, cell.Year],
                    }
                ),
        ];
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(numbers.AsSpan())))[..16];
    }
}
