using Longevity.Actuarial;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.TwoPopulations;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Results;

namespace Longevity.Studies.Kinds.TwoPopulations;

/// <summary>Reports on a population's spread, and on the reference beside it.</summary>
internal sealed class CoherentFindings(CoherentBasis basis, Population referenceData)
{
    // Shown in the fit by number of factors. Each further one costs a fit under the likelihood, and nothing under the
    // decomposition.
    private const int FactorsByLikelihood = 3;
    private const int FactorsByDecomposition = 6;

    private readonly Dictionary<Sex, List<GoodnessOfFit>> byFactors = basis.Spreads.ToDictionary(
        spread => spread.Key,
        spread => basis.GoodnessByFactors(spread.Key, MostFactors(spread.Value)).ToList()
    );

    public CoherentResult Describe(Sex sex)
    {
        var spread = basis.Spreads[sex];
        var cells = basis.Cells[sex];
        var allSquares = Math.Max(SumOfSquares(spread.SingularValues), double.Epsilon);
        return ProjectedFindings.Describe<CoherentResult>(basis, sex, cells, basis.Goodness(sex)) with
        {
            // Its parameters leave out the reference's, so it is ranked with no other fit.
            DataHash = null,
            Residuals = Residuals.Of(FitDiagnostics.StandardisedResiduals(cells, basis.Projection.Predictors[sex])),
            Reference = DescribeReference(sex),
            SpreadFit = spread.Method,
            Factors = spread.Factors.Count,
            SingularValues = spread.SingularValues,
            SingularShares =
            [
                .. spread.SingularValues.Select(
                    (_, last) => SumOfSquares(spread.SingularValues[..(last + 1)]) / allSquares
                ),
            ],
            FitByFactors =
            [
                .. byFactors[sex]
                    .Select((fit, factors) => new FactorFit(factors, fit.Parameters, fit.Deviance, fit.Bic)),
            ],
        };
    }

    public IEnumerable<Notice> Warnings()
    {
        var used = basis.Spreads.Values.First();
        var tried = Enumerable.Range(0, byFactors.Values.Min(fits => fits.Count));
        var supported = tried.MinBy(factors => byFactors.Values.Sum(fits => fits[factors].Bic));
        if (used.Method == SpreadMethod.Poisson && used.Factors.Count > supported)
        {
            yield return new(
                "too-many-factors",
                $"The spread has {Wording.Count(used.Factors.Count, "factor")}, "
                    + $"but BIC supports {supported}. The others fit sampling error, which adds noise and lowers the central "
                    + $"rates. Consider 'factors: {supported}'.",
                "factors"
            );
        }
        var bias = used.Method == SpreadMethod.Svd ? basis.Cells.Values.Max(Spread.BiasOfLogRates) : 0;
        if (bias > Spread.NegligibleBias)
        {
            yield return new(
                "decomposition-biased",
                "With so few deaths in a cell, the decomposition makes the rates about "
                    + $"{Figures.Percent(bias)} too low, which overstates pensions. Remove 'spread_fit: svd'.",
                "spread_fit"
            );
        }
        if (used.Factors.Count == 0)
        {
            yield return new(
                "spread-has-no-factor",
                "The spread has no factor, so the population keeps a fixed ratio to the reference. "
                    + "The paths hold the reference's trend risk, and not the risk that the two drift apart."
            );
        }
    }

    private static int MostFactors(Spread spread) =>
        Math.Max(
            spread.Factors.Count,
            spread.Method == SpreadMethod.Svd ? FactorsByDecomposition : FactorsByLikelihood
        );

    private static double SumOfSquares(double[] values) => values.Sum(value => value * value);

    private ReferenceResult DescribeReference(Sex sex)
    {
        var reference = basis.Reference;
        var q = reference.Central(Fan.YearsOf(basis.Domain).Last)[sex];
        var rates = new Dictionary<int, Fan>();
        foreach (var age in Fan.AgesOf(reference.Domain))
        {
            if (
                BasisFindings.Observed(
                    age,
                    reference.Domain,
                    referenceData.Of(sex),
                    reference.Projection.Settings.QFromM
                ) is
                { } observed
            )
            {
                rates[age] = new() { Observed = observed, Central = Curve.Of(q.Years, year => q[age, year]) };
            }
        }

        var fit = reference.Fits[sex].Goodness();
        var period = ProjectedFindings.PeriodProcesses(reference.Projection, sex);
        return new(
            Converged: true,
            fit.Cells,
            fit.Parameters,
            fit.Deviance,
            fit.LogLikelihood,
            fit.Aic,
            fit.Bic,
            fit.Dispersion,
            period.ConvertAll(process => process.Drift),
            period.ConvertAll(process => process.Volatility),
            rates
        );
    }
}
