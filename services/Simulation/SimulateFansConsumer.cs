namespace Longevity.Simulation;

internal sealed class SimulateFansConsumer(StepRunner runner) : StepConsumer<SimulateFans>(runner)
{
    protected override async Task Do(SimulateFans command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        var (ages, years) = (Fan.AgesOf(basis.Domain), Fan.YearsOf(basis.Domain));
        var paths = basis.Paths(RateWindow.Rectangle(ages[0], years));
        var series = (from sex in basis.Domain.Sexes from age in ages select (Sex: sex, Age: age, ByYear: years.Each().Select(_ => new List<double>(command.Paths)).ToArray())).ToList();
        for (var path = 0; path < command.Paths; path++)
        {
            step.Cancel.ThrowIfCancellationRequested();
            if (paths.Simulate(step.Study.PathOf(command.Basis, path)) is not { } scenario)
                continue;
            foreach (var (sex, age, byYear) in series)
            {
                for (var t = 0; t < byYear.Length; t++)
                    byYear[t].Add(scenario[sex][age, years.First + t]);
            }
        }

        foreach (var (sex, age, byYear) in series)
            step.Findings.Add(Fan.Of(years.First, Array.ConvertAll(byYear, rates => new Sample([.. rates]))), "bases", command.Basis, sex.Name(), "rates", $"{age}");
    }
}
