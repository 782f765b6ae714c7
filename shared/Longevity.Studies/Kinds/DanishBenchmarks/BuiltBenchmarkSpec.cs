using Longevity.Actuarial;
using Longevity.Actuarial.Danish;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.DanishBenchmarks;

/// <summary>The benchmark built from national and sector data.</summary>
internal sealed record BuiltBenchmarkSpec(
    Place Place,
    string Nation,
    string Sector,
    YearRange? TrendWindow,
    YearRange? LevelWindow
) : BasisSpec(Place, BenchmarkKind.Model)
{
    private const int UsualTrendYears = 30;
    private const int UsualLevelYears = 5;
    private const int FewestYears = 3;

    public override DataUse Reads => new() { Populations = [Nation, Sector] };

    public Dictionary<Sex, BenchmarkData> Data(IReadOnlyDictionary<string, Population> populations)
    {
        var nation = populations[Nation];
        var sector = populations[Sector];
        return sector.DefaultSexes.ToDictionary(
            sex => sex,
            sex => BenchmarkData.Of(nation.Of(sex), TrendYearsIn(nation), sector.Of(sex), LevelYearsIn(sector))
        );
    }

    public override IEnumerable<int> DataYears(IReadOnlyDictionary<string, Population> populations) =>
        TrendYearsIn(populations[Nation]).Each().Union(LevelYearsIn(populations[Sector]).Each());

    public override CheckedBasis Check(CheckInputs inputs)
    {
        var nation = inputs.Populations[Nation];
        var sector = inputs.Populations[Sector];
        var levelYears = LevelYearsIn(sector);
        CheckWindow("trend_years", TrendYearsIn(nation), Nation, inputs);
        CheckWindow("level_years", levelYears, Sector, inputs);
        CheckWindow("level_years", levelYears, Nation, inputs);
        foreach (var sex in sector.DefaultSexes.Where(sex => !nation.Has(sex)))
        {
            inputs.Problems.Add(
                Place.Problem(
                    "population",
                    $"population '{Nation}' has no {sex.Name()} data, which the sector has. Use one that has both."
                )
            );
        }

        CheckAges("population", Nation, BenchmarkData.TrendCurveFrom, inputs);
        CheckAges("sector", Sector, BenchmarkData.LevelCurveFrom, inputs);
        foreach (var name in Reads.Populations.Distinct())
        {
            var data = inputs.Populations[name];
            if (data.OpenAge is { } open)
            {
                inputs.Problems.Warn(
                    Place.Subject,
                    "open-age",
                    $"Age {open} of population '{name}' is an open group, {open} and over, "
                        + "so it is left out. The old-age curve rests on the ages below it."
                );
            }
            else if (data.Ages.Last < BenchmarkCurve.LastAge)
            {
                inputs.Problems.Warn(
                    Place.Subject,
                    "population-ends-early",
                    $"Population '{name}' ends at age {data.Ages.Last}, "
                        + $"not {BenchmarkCurve.LastAge}. If that age is an open group, say so with 'open_age'.",
                    "open_age"
                );
            }
        }

        return new(DanishBenchmark.DomainOf(sector.DefaultSexes, levelYears.Last));
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var data = Data(inputs.Populations);
        var curves = data.ToDictionary(sex => sex.Key, sex => Place.Blame(sex.Value.Build, sex.Key));
        return new(new DanishBenchmark(curves, data.Values.First().Insured.Years.Last))
        {
            Describe = sex => BenchmarkResult.Of(curves[sex]),
            Warnings = [.. data.SelectMany(sex => Warnings(sex.Key, sex.Value.Insured))],
        };
    }

    private static YearRange LastYears(Population population, int count) =>
        population.Years with
        {
            First = Math.Max(population.Years.First, population.Years.Last - count + 1),
        };

    private static IEnumerable<Notice> Warnings(Sex sex, MortalityData insured)
    {
        var emptyAges = new AgeRange(40, 89)
            .Each()
            .Count(age => insured.Years.Each().Any(year => insured.DeathRate(age, year) == 0));
        if (emptyAges > 0)
        {
            yield return new(
                "sector-too-small",
                $"The sector has years with no {sex.Name()} deaths at {Wording.Count(emptyAges, "age")} "
                    + "from 40 to 89. The method takes their rate as 0.0000001, which distorts the level. "
                    + "It needs a larger sector."
            );
        }
    }

    private YearRange TrendYearsIn(Population nation) => TrendWindow ?? LastYears(nation, UsualTrendYears);

    private YearRange LevelYearsIn(Population sector) => LevelWindow ?? LastYears(sector, UsualLevelYears);

    private void CheckAges(string key, string name, int curveFrom, CheckInputs inputs)
    {
        var population = inputs.Populations[name];
        var open = population.OpenAge is { } age ? $", and then an open group of {age} and over" : "";
        if (population.SingleAges.Last <= curveFrom)
        {
            inputs.Problems.Add(
                Place.Problem(
                    key,
                    $"population '{name}' has single ages to {population.SingleAges.Last}{open}, "
                        + $"and the method fits its old-age curve to those from {curveFrom}. Use data that goes higher."
                )
            );
        }
    }

    private void CheckWindow(string key, YearRange window, string population, CheckInputs inputs)
    {
        var years = inputs.Populations[population].Years;
        if (!years.Contains(window) || window.Count < FewestYears)
        {
            inputs.Problems.Add(
                Place.Problem(
                    key,
                    $"population '{population}' has years {years}, and the window is {window}. "
                        + $"Choose at least {FewestYears} years within those."
                )
            );
        }
    }
}
