using System.Globalization;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;

namespace Longevity.Benchmarks;

/// <summary>The work that both sides do. rival.R and fund.R have the same in R.</summary>
internal static class Work
{
    private static readonly YearRange Years = new(1974, 2012);
    private static readonly Dictionary<(string, int, int), double[]> Denmark = File.ReadLines(
            "examples/denmark/denmark.csv"
        )
        .Skip(1)
        .Select(line => line.Split(','))
        .ToDictionary(
            row =>
                (
                    row[2],
                    int.Parse(row[1], CultureInfo.InvariantCulture),
                    int.Parse(row[0], CultureInfo.InvariantCulture)
                ),
            row => Array.ConvertAll(row[3..], double.Parse)
        );

    public static Dictionary<string, MortalityModel> Models { get; } =
        new()
        {
            ["lee-carter"] = MortalityModel.LeeCarter,
            ["renshaw-haberman"] = MortalityModel.RenshawHaberman(),
            ["apc"] = MortalityModel.Apc,
            ["cbd"] = MortalityModel.Cbd,
            ["m6"] = MortalityModel.M6,
            ["m7"] = MortalityModel.M7,
            ["m8"] = MortalityModel.M8(pivotAge: 110),
            ["plat-reduced"] = MortalityModel.PlatReduced,
            ["plat"] = MortalityModel.Plat,
        };

    public static ModelBasis Basis { get; } =
        ModelBasis.Of(
            new[] { Sex.Female, Sex.Male }.ToDictionary(
                sex => sex,
                sex => MortalityModel.LeeCarter.Fit(WeightedData.Of(Data(sex, new(50, 95))))
            ),
            new()
        );

    public static WeightedData Cells(string model) =>
        model == "lee-carter"
            ? WeightedData.Of(Data(Sex.Male, new(0, 99)))
            : WeightedData.Of(Data(Sex.Male, new(40, 95)), clipCohorts: 3);

    /// <summary>Lee-Carter's fit, with other deaths to be refitted to.</summary>
    public static Refitter Refitter()
    {
        var refitter = new Refitter(MortalityModel.LeeCarter.Fit(Cells("lee-carter")));
        var deaths = refitter.Fit.Data.Data.Deaths;
        foreach (var (age, year) in refitter.Fit.Data.Cells())
        {
            deaths[age, year] = Math.Max(
                0,
                Math.Round(deaths[age, year] + (Math.Sqrt(2 * deaths[age, year]) * Math.Sin(age * year)))
            );
        }
        return refitter;
    }

    /// <summary>10,000 synthetic pensioners, all with spouses.</summary>
    public static IEnumerable<Member> Members =>
        Enumerable
            .Range(0, 10_000)
            .Select(i => new Member(i % 2 == 0 ? Sex.Female : Sex.Male, 55 + (i % 41), 1000 + (i % 97))
            {
                SpouseFraction = 0.6,
                SpouseAge = 50 + (i % 41) + (i % 11),
            });

    public static Measure Liability() =>
        new Fund([.. Members], new(2013, 1, 1), YieldCurve.Flat(0.02)).LiabilityOn(Basis);

    private static MortalityData Data(Sex sex, AgeRange ages) =>
        new(
            AgeYearGrid.Of(ages, Years, (age, year) => Denmark[(sex.Name(), age, year)][0]),
            AgeYearGrid.Of(ages, Years, (age, year) => Denmark[(sex.Name(), age, year)][1])
        );
}
