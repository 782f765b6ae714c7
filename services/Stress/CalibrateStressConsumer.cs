using Longevity.Actuarial;
using Longevity.Actuarial.Danish;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Stress;

internal sealed class CalibrateStressConsumer(StepRunner runner) : StepConsumer<CalibrateStress>(runner)
{
    protected override async Task Do(CalibrateStress command, Step step)
    {
        var spec = step.Study.Calibrations[command.Calibration];
        var (samples, failed) = await step.LoadSamples(command, spec.Place);
        var quantilesBySex = samples.Select(sample => sample.Quantile(spec.Level)).Chunk(BenchmarkUpdates.Ages);
        var data = await step.LoadBenchmarkData(spec);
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
            step.Findings.Add(result, "calibrations", command.Calibration, own.Sex.Name());
            if (own.Level >= StressCalibration.HighestLevel || own.Trend >= StressCalibration.HighestTrend)
            {
                step.Findings.Warn(
                    $"{spec.Place.Path}: The {own.Sex.Name()} stress is at the end of the range searched, "
                        + "so it may be too low. Check the report's chart, and the size of the sector."
                );
            }
        }

        step.Findings.Add(unisex, "calibrations", command.Calibration, "unisex");
        await step.Save(Artifacts.Calibration(command.Calibration), unisex);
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
            ["own"] = Under(own.Level, own.Trend),
            ["unisex"] = Under(unisex.Level, unisex.Trend),
        };
        foreach (var percent in (int[])[5, 10, 15, 20])
            curves[$"uniform-{percent}"] = Under(percent / 100.0, 0);
        foreach (var deathsAYear in (int[])[10, 100, 1000])
        {
            var poisson = PoissonStress.Of(5 * deathsAYear);
            curves[$"deaths-{deathsAYear}"] = Under(1 - ((1 - unisex.Level) * (1 - poisson)), unisex.Trend);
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
