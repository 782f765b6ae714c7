using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Results;

namespace Longevity.Simulation;

internal sealed class SimulateFansConsumer(StepRunner runner) : StepConsumer<SimulateFans>(runner)
{
    protected override async Task Do(SimulateFans command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        var ages = Fan.AgesOf(basis.Domain);
        var years = Fan.YearsOf(basis.Domain);
        var paths = basis.Paths(RateWindow.Rectangle(ages[0], years));
        List<Track> tracks =
        [
            .. basis.Domain.Sexes.SelectMany(sex => Tracks(sex, ages, years)),
            .. paths.Effects.Select(effect => Effect(effect, years, basis.Domain)),
        ];
        var kept = 0;
        foreach (var scenario in step.Scenarios(paths.Simulate, command.Basis, 0, command.Paths))
        {
            tracks.ForEach(track => track.Record(scenario));
            kept++;
        }

        // The batches report failed refits, and they include these paths. A basis with no measure has no batches.
        if (
            kept * 2 < command.Paths
            || kept < 2
            || !(step.Study.MeasuresOn(command.Basis).Any() || step.Study.ValuationsOn(command.Basis).Any())
        )
        {
            step.ReportFailedRefits(step.Study.Bases[command.Basis].Place, command.Paths - kept, command.Paths);
        }
        if (basis.Reference?.Paths(RateWindow.Rectangle(ages[0], years)) is { } referencePaths)
        {
            var ofReference = basis
                .Domain.Sexes.SelectMany(sex => Rates(sex, ages, years, "reference", "rates"))
                .ToList();
            foreach (var scenario in step.Scenarios(referencePaths.Simulate, command.Basis, 0, command.Paths))
                ofReference.ForEach(track => track.Record(scenario));
            tracks.AddRange(ofReference);
        }

        foreach (var track in tracks)
            step.Findings.Add(track.ToFan(), ["bases", command.Basis, .. track.Path]);
    }

    private static IEnumerable<Track> Tracks(Sex sex, int[] ages, YearRange years)
    {
        var valuers = years
            .Each()
            .Select(year => new LifeExpectancy(new(sex, ages[0], year, TableKind.Period)).Valuer())
            .ToArray();
        return Rates(sex, ages, years, "rates")
            .Append(
                new([sex.Name(), "life_expectancy", "period"], years, (scenario, year) =>
                    valuers[year - years.First](scenario)
                )
            );
    }

    private static IEnumerable<Track> Rates(Sex sex, int[] ages, YearRange years, params string[] path) =>
        ages.Select(age => new Track([sex.Name(), .. path, $"{age}"], years, (scenario, year) =>
            scenario[sex][age, year]
        ));

    private static Track Effect(EffectPath effect, YearRange years, BasisDomain domain)
    {
        var all = new YearRange(effect.First, effect.First + effect.Values.Length - 1);
        var shown =
            effect.Key.Term == EffectKey.Cohort ? all with { First = years.First - domain.LastFittedAge } : years;
        return new([effect.Key.Sex.Name(), "effects", effect.Key.Name], shown, (_, year) =>
            effect.Values[year - effect.First]
        );
    }

    /// <summary>One quantity's values in each year, over the paths.</summary>
    private sealed record Track(string[] Path, YearRange Years, Func<Scenario, int, double> Read)
    {
        private readonly List<double>[] byYear = [.. Years.Each().Select(_ => new List<double>())];

        public void Record(Scenario scenario)
        {
            for (var t = 0; t < byYear.Length; t++)
                byYear[t].Add(Read(scenario, Years.First + t));
        }

        public Fan ToFan() => Fan.Of(Years.First, Array.ConvertAll(byYear, values => new Sample([.. values])));
    }
}
