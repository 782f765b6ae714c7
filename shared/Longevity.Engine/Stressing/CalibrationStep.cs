using Longevity.Actuarial;
using Longevity.Actuarial.Danish;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Stressing;

/// <summary>Finds the Danish stress that matches the simulated updates of a benchmark.</summary>
internal static class CalibrationStep
{
    public static StepOutput Do(CalibrateStress command, StepInputs inputs)
    {
        var output = new StepOutput();
        var spec = inputs.Study.Calibrations[command.Calibration];
        var batches = command.Needs.Select(stepId => inputs.Get(Artifacts.BenchmarkBatch(stepId))).ToList();
        var failed = batches.Sum(batch => batch.FailedPaths);
        output.ReportFailedRefits(spec.Place, failed, spec.Paths);
        var samples = batches[0]
            .Expectancies.Select((_, i) => new Sample([.. batches.SelectMany(batch => batch.Expectancies[i])]));
        var quantilesBySex = samples.Select(sample => sample.Quantile(spec.Level)).Chunk(BenchmarkUpdates.Ages);
        var data = spec.Data(inputs.Study.Bases, inputs.Populations(inputs.Study.Bases[spec.Benchmark]));
        var bySex = data.Zip(quantilesBySex, (sex, quantiles) => Calibrate(sex.Key, sex.Value, quantiles)).ToList();
        var unisex = new CalibrationResult(
            Math.Round(bySex.Average(one => one.Level), 6),
            Math.Round(bySex.Average(one => one.Trend), 6)
        );
        foreach (var own in bySex)
        {
            var result = new CalibrationResult(own.Level, own.Trend)
            {
                Paths = spec.Paths - failed,
                Increase = own.Increase.Index().ToDictionary(),
                Stressed = Curves(own, unisex),
            };
            output.Add(ResultFields.Calibration(command.Calibration, own.Sex), result);
            if (own.Level >= StressCalibration.HighestLevel || own.Trend >= StressCalibration.HighestTrend)
            {
                output.Warn(
                    spec.Place.Subject,
                    "calibration-at-limit",
                    $"The {own.Sex.Name()} stress is at the end of the range searched, "
                        + "so it may be too low. Check the report's chart, and the size of the sector."
                );
            }
        }

        output.Add(ResultFields.Calibration(command.Calibration, sex: null), unisex);
        output.Keep(Artifacts.Calibration(command.Calibration), unisex);
        return output;
    }

    private static Calibrated Calibrate(Sex sex, BenchmarkData data, double[] quantiles)
    {
        var calibration = new StressCalibration(data.Build());
        double[] increase = [.. quantiles.Zip(calibration.Expected, (quantile, expected) => quantile - expected)];
        var (level, trend) = calibration.Search(increase);
        return new(sex, calibration, increase, level, trend);
    }

    // Jarner and Møller's figures 1 and 2.
    private static Dictionary<string, Curve> Curves(Calibrated own, CalibrationResult unisex)
    {
        var curves = new Dictionary<string, Curve>
        {
            [StressCurves.Own] = Under(own.Level, own.Trend),
            [StressCurves.Unisex] = Under(unisex.Level, unisex.Trend),
        };
        foreach (var percent in StressCurves.UniformPercents)
            curves[StressCurves.Uniform(percent)] = Under(percent / 100.0, 0);
        foreach (var deathsAYear in StressCurves.DeathsAYear)
        {
            var poisson = PoissonStress.Of(5 * deathsAYear);
            curves[StressCurves.WithDeaths(deathsAYear)] = Under(
                1 - ((1 - unisex.Level) * (1 - poisson)),
                unisex.Trend
            );
        }

        return curves;

        Curve Under(double level, double trend) => Curve.Of(0, own.Calibration.Increase(level, trend));
    }

    /// <param name="Increase">By age, the quantile of next year's life expectancy less the expected one.</param>
    private sealed record Calibrated(
        Sex Sex,
        StressCalibration Calibration,
        double[] Increase,
        double Level,
        double Trend
    );
}
