using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;

namespace Longevity.Engine.Simulating;

/// <summary>The quantiles of a basis's rates, life expectancy and effects over time, for its charts.</summary>
internal static class FansStep
{
    public static StepOutput Do(SimulateFans command, StepInputs inputs)
    {
        var output = new StepOutput { PathsSimulated = command.Paths };
        var name = command.Basis;
        var basis = inputs.Basis(name);
        var domain = basis.Domain;
        var ages = Fan.AgesOf(domain);
        var years = Fan.YearsOf(domain);
        var window = RateWindow.Rectangle(ages[0], years);
        var paths = basis.Paths(window);
        List<Track> tracks =
        [
            .. domain.Sexes.SelectMany(sex => Rates(sex, ages, years, age => ResultFields.Rates(name, sex, age))),
            .. domain.Sexes.Select(sex => Expectancy(name, sex, ages[0], years)),
            .. paths.Effects.Select(effect => Effect(name, effect, years, domain)),
        ];
        var kept = Record(paths, tracks);

        // The batches report failed refits, and they include these paths. A basis with no measure has no batches.
        if (kept * 2 < command.Paths || kept < 2 || !inputs.Study.ValuesOn(name))
            output.ReportFailedRefits(inputs.Study.Bases[name].Place, command.Paths - kept, command.Paths);
        if (basis.Reference is { } reference)
        {
            List<Track> ofReference =
            [
                .. domain.Sexes.SelectMany(sex =>
                    Rates(sex, ages, years, age => ResultFields.ReferenceRates(name, sex, age))
                ),
            ];
            Record(reference.Paths(window), ofReference);
            tracks.AddRange(ofReference);
        }

        foreach (var track in tracks)
            output.Add(track.Field, track.ToFan());
        return output;

        // Gives the number of paths that did not fail.
        int Record(PathGenerator generator, List<Track> some)
        {
            var count = 0;
            foreach (var scenario in inputs.Seeds(name, 0, command.Paths).Select(generator.Simulate).OfType<Scenario>())
            {
                some.ForEach(track => track.Record(scenario));
                count++;
            }

            return count;
        }
    }

    private static Track Expectancy(string basis, Sex sex, int age, YearRange years)
    {
        var valuers = years
            .Each()
            .Select(year => new LifeExpectancy(new(sex, age, year, TableKind.Period)).Valuer())
            .ToArray();
        return new(ResultFields.PeriodExpectancy(basis, sex), years, (scenario, year) =>
            valuers[year - years.First](scenario)
        );
    }

    private static IEnumerable<Track> Rates(Sex sex, int[] ages, YearRange years, Func<int, ResultField<Fan>> field) =>
        ages.Select(age => new Track(field(age), years, (scenario, year) => scenario[sex][age, year]));

    private static Track Effect(string basis, EffectPath effect, YearRange years, BasisDomain domain)
    {
        var all = new YearRange(effect.First, effect.First + effect.Values.Length - 1);
        var shown =
            effect.Key.Term == EffectKey.Cohort ? all with { First = years.First - domain.LastFittedAge } : years;
        return new(ResultFields.Effect(basis, effect.Key.Sex, effect.Key.Name), shown, (_, year) =>
            effect.Values[year - effect.First]
        );
    }

    /// <summary>One quantity's values in each year, over the paths.</summary>
    private sealed record Track(ResultField<Fan> Field, YearRange Years, Func<Scenario, int, double> Read)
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
