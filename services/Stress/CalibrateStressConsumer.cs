namespace Longevity.Stress;

internal sealed class CalibrateStressConsumer(StepRunner runner) : StepConsumer<CalibrateStress>(runner)
{
    protected override async Task Do(CalibrateStress command, Step step)
    {
        var spec = step.Study.Calibrations[command.Calibration];
        var (samples, failed) = await step.LoadSamples(command, spec.Place, spec.Paths);
        var quantiles = samples.Select(sample => sample.Quantile(spec.Level)).Chunk(BenchmarkUpdates.Ages);
        var bySex = (
            from sex in (await step.Load(Artifacts.BenchmarkData(spec.Benchmark))).Zip(quantiles)
            let calibration = new StressCalibration(sex.First.Value.Build())
            let increase = sex.Second.Zip(calibration.Expected, (quantile, expected) => quantile - expected).ToArray()
            select (
                Sex: sex.First.Key,
                Calibration: calibration,
                Increase: increase,
                Stress: calibration.Search(increase)
            )
        ).ToList();
        var level = Math.Round(bySex.Average(one => one.Stress.Level), 6);
        var trend = Math.Round(bySex.Average(one => one.Stress.Trend), 6);
        foreach (var (sex, calibration, increase, own) in bySex)
        {
            // The curves of the paper's figures 1 and 2.
            Dictionary<string, (double Level, double Trend)> stresses = new()
            {
                ["own"] = own,
                ["unisex"] = (level, trend),
            };
            foreach (var percent in (int[])[5, 10, 15, 20])
                stresses[$"uniform-{percent}"] = (percent / 100.0, 0);
            foreach (var deaths in (int[])[10, 100, 1000])
                stresses[$"deaths-{deaths}"] = (1 - ((1 - level) * (1 - PoissonStress.Of(5 * deaths))), trend);
            var curves = stresses.ToDictionary(
                pair => pair.Key,
                pair => Curve.Of(0, calibration.Increase(pair.Value.Level, pair.Value.Trend))
            );
            step.Findings.Add(
                new CalibrationResult(own.Level, own.Trend)
                {
                    Paths = spec.Paths - failed,
                    Increase = increase.Index().ToDictionary(),
                    Stressed = curves,
                },
                "calibrations",
                command.Calibration,
                sex.Name()
            );
            if (own.Level >= StressCalibration.HighestLevel || own.Trend >= StressCalibration.HighestTrend)
            {
                step.Findings.Warn(
                    $"{spec.Place.Path}: The {sex.Name()} stress is at the end of the range searched, "
                        + "so it may be too low. Check the report's chart, and the size of the sector."
                );
            }
        }

        step.Findings.Add(new CalibrationResult(level, trend), "calibrations", command.Calibration, "unisex");
        await step.Save(Artifacts.Calibration(command.Calibration), [level, trend]);
    }
}
