namespace Longevity.Fitting;

/// <summary>Fits a population beside its reference, and reports on both.</summary>
internal static class CoherentFitting
{
    // Shown in the fit by number of factors. Each further one costs a fit under the likelihood, and nothing under the
    // decomposition.
    private const int FactorsByLikelihood = 3,
        FactorsByDecomposition = 6;

    public static Basis Fit(CoherentBasisSpec spec, Population population, Population reference, BasisFindings findings)
    {
        var onReference = spec.OnReference(population, reference);
        var basis = spec.Place.Blame(() =>
            spec.Definition.Fit(
                spec.Data.SexesIn(population).ToDictionary(sex => sex, sex => onReference.Cells(reference, sex)),
                population.Of,
                spec.Projection
            )
        );
        var domain = basis.Domain;
        var effects = ModelFitting.CentralEffects(basis);
        var referenceRates = basis.Reference.Central(Fan.YearsOf(basis.Domain).Last);
        var bics = new List<double[]>();
        foreach (var (sex, spread) in basis.Spreads)
        {
            var cells = basis.Cells[sex];
            var predictor = basis.Projection.Predictors[sex];
            var byFactors = basis
                .GoodnessByFactors(
                    sex,
                    Math.Max(
                        spread.Factors.Count,
                        spread.Method == SpreadMethod.Svd ? FactorsByDecomposition : FactorsByLikelihood
                    )
                )
                .ToList();
            bics.Add([.. byFactors.Select(fit => fit.Bic)]);

            // Its parameters leave out the reference's, so it is ranked with no other fit.
            findings.Add(
                sex,
                ModelFitting.Diagnose(cells, predictor, basis.Goodness(sex), domain) with
                {
                    DataHash = null,
                    Residuals = Residuals.Of(FitDiagnostics.StandardisedResiduals(cells, predictor)),
                    Reference = Describe(basis.Reference, sex, reference, referenceRates),
                    SpreadFit = spread.Method,
                    Factors = spread.Factors.Count,
                    SingularValues = spread.SingularValues,
                    SingularShares =
                    [
                        .. spread.SingularValues.Select(
                            (_, j) =>
                                Squares(spread.SingularValues[..(j + 1)])
                                / Math.Max(Squares(spread.SingularValues), double.Epsilon)
                        ),
                    ],
                    FitByFactors =
                    [
                        .. byFactors.Select(
                            (fit, factors) => new FactorFit(factors, fit.Parameters, fit.Deviance, fit.Bic)
                        ),
                    ],
                }
            );
            findings.Add(sex, BasisFindings.Effects(sex, basis.Projection, effects));
            findings.AddObserved(sex, domain, population.Of(sex), spec.QFromM);
        }

        var used = basis.Spreads.Values.First();
        var supported = Enumerable
            .Range(0, bics.Min(list => list.Length))
            .MinBy(factors => bics.Sum(list => list[factors]));
        if (used.Method == SpreadMethod.Poisson && used.Factors.Count > supported)
        {
            findings.Warn(
                $"The spread has {Wording.Count(used.Factors.Count, "factor")}, "
                    + $"but BIC supports {supported}. The others fit chance, "
                    + $"which adds noise and lowers the central rates. Consider 'factors: {supported}'."
            );
        }
        if (used.Factors.Count == 0)
        {
            findings.Warn(
                "The spread has no factor, so the population keeps a fixed ratio to the reference. "
                    + "The paths hold the reference's trend risk, and not the risk that the two drift apart."
            );
        }
        findings.Warn(ModelFitting.Warnings(spec, basis.ReferenceFits.Values, basis.Projection));
        return basis;

        static double Squares(double[] values) => values.Sum(value => value * value);
    }

    private static BasisResult Describe(ModelBasis reference, Sex sex, Population data, Scenario central)
    {
        var effects = BasisFindings.Effects(sex, reference.Projection, []);
        return BasisResult.Of(reference.Fits[sex].Goodness()) with
        {
            Drift = effects.Drift,
            Volatility = effects.Volatility,
            Rates = BasisFindings
                .Observed(reference.Domain, data.Of(sex), reference.Projection.Settings.QFromM)
                .ToDictionary(
                    age => age.Key,
                    age =>
                        age.Value with
                        {
                            Central = Curve.Of(central[sex].Years, year => central[sex][age.Key, year]),
                        }
                ),
        };
    }
}
