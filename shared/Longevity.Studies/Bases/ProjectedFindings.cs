using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.TimeSeries;
using Longevity.Studies.Results;

namespace Longevity.Studies.Bases;

/// <summary>Fills in a <see cref="ProjectedResult"/>.</summary>
internal static class ProjectedFindings
{
    public static T Describe<T>(ProjectedBasis basis, Sex sex, WeightedData cells, GoodnessOfFit goodness)
        where T : ProjectedResult, new()
    {
        var predictor = basis.Projection.Predictors[sex];
        var period = PeriodProcesses(basis.Projection, sex);
        return new()
        {
            Cells = goodness.Cells,
            Parameters = goodness.Parameters,
            Deviance = goodness.Deviance,
            LogLikelihood = goodness.LogLikelihood,
            Aic = goodness.Aic,
            Bic = goodness.Bic,
            Dispersion = goodness.Dispersion,
            Likelihood = predictor.Link == Link.Log ? "poisson" : "binomial",
            DataHash = Hash(cells, predictor.Link),
            Drift = period.ConvertAll(process => process.Drift),
            Volatility = period.ConvertAll(process => process.Volatility),
            LongRun = basis.Projection.Settings.LongRun,
            AgeEffects = AgeEffects(predictor),
            Effects = CentralEffects(basis, sex),
            TimeSeries = basis.Projection.Summaries(sex).ToDictionary(one => one.Effect.Name, one => one.Summary),
            Fit = Fan.AgesOf(basis.Domain)
                .Where(cells.Ages.Contains)
                .ToDictionary(age => age, age => FittedRatesAt(age, cells, predictor)),
            Residuals = Residuals.Of(FitDiagnostics.DevianceResiduals(cells, predictor)),
        };
    }

    public static List<SeriesSummary> PeriodProcesses(Projection projection, Sex sex) =>
        [.. projection.Summaries(sex).Where(one => one.Effect.Term != EffectKey.Cohort).Select(one => one.Summary)];

    private static Dictionary<string, Curve> AgeEffects(Predictor predictor)
    {
        IEnumerable<(string Name, double[] Values)> effects =
        [
            ("a", predictor.AgeLevel),
            .. predictor.Period.Select((term, index) => ($"b{index + 1}", term.Loading)),
            ("b0", predictor.Cohort?.Loading ?? []),
        ];
        return effects
            .Where(effect => effect.Values.Any(value => value != 0))
            .ToDictionary(effect => effect.Name, effect => Curve.Of(predictor.Ages.First, effect.Values));
    }

    public static Dictionary<string, Fan> CentralEffects(Basis basis, Sex sex)
    {
        // No rates are wanted, so the window holds only the last age.
        var paths = basis.Paths(RateWindow.Rectangle(basis.Domain.Ages.Last, Fan.YearsOf(basis.Domain)));
        paths.Central();
        return paths
            .Effects.Where(effect => effect.Key.Sex == sex)
            .ToDictionary(
                effect => effect.Key.Name,
                effect => new Fan { Central = Curve.Of(effect.First, effect.Values) }
            );
    }

    private static FittedRates FittedRatesAt(int age, WeightedData cells, Predictor predictor)
    {
        var intervals = cells
            .Years.Each()
            .Where(year => cells.Weights[age, year] > 0)
            .ToDictionary(year => year, year => FitDiagnostics.DeathRateInterval(cells.Data, predictor, age, year));
        var observed = Curve.Of(cells.Years, year => cells.Data.DeathRate(age, year));
        return new(
            observed,
            Part(interval => interval.Fitted),
            Part(interval => interval.Lower),
            Part(interval => interval.Upper)
        );

        Curve Part(Func<(double Lower, double Fitted, double Upper), double> part) =>
            Curve.Of(cells.Years, year => intervals.TryGetValue(year, out var interval) ? part(interval) : null);
    }

    private static string Hash(WeightedData cells, Link link)
    {
        List<double> numbers = [(int)link];
        foreach (var (age, year) in cells.Cells())
        {
            numbers.AddRange([
                age,
                year,
                cells.Weights[age, year],
                cells.Data.Deaths[age, year],
                cells.Data.Exposure[age, year],
            ]);
        }
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers))))[
            ..16
        ];
    }
}
