using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Tables;
using Longevity.Formats;
using Longevity.Formats.Tables;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.Tables;

/// <summary>A population's past improvements, smoothed as those of Scale MP are.</summary>
/// <param name="Excluded">Years that get no weight.</param>
internal sealed record ObservedScale(Place Place, DataSelection Data, IReadOnlySet<int> Excluded)
{
    public const int FirstYear = 1950;

    // The Society's penalties, for weights with a mean of 1.
    private const double ByAge = 400,
        ByYear = 100;

    // The smoothing is least sure at its edges, which the scale leaves out.
    private const int YearsSteppedBack = 2,
        YoungAgesDropped = 5,
        OldAgesDropped = 2;

    public static AgeRange UsualAges { get; } = new(15, 97);

    public YearRange YearsIn(Population population)
    {
        var years = Data.YearsIn(population);
        return Data.Years is null ? years with { First = Math.Max(years.First, FirstYear) } : years;
    }

    public int JumpOff(Population population) =>
        YearsIn(population).Each().LastOrDefault(year => !Excluded.Contains(year)) - YearsSteppedBack;

    /// <param name="rates">
    /// Observed q to use in place of the population's deaths; it then gives only the weights.
    /// </param>
    public AgeYearGrid Of(Population population, Sex sex, RateTable rates, Problems problems)
    {
        (Data with { Sexes = [sex] }).Require(population, Place);
        var data = population.Of(sex).Slice(Data.AgesIn(population), YearsIn(population));
        if (data.Ages.Count < 20 || data.Years.Count < 10)
            throw Place.Refusal("population", "a scale needs at least 20 ages and 10 years. Widen them.");
        var given = Given(rates, sex, data);
        var logQ = AgeYearGrid.Of(data.Ages, data.Years, (age, year) =>
            Math.Log(given?[age, year] ?? QFromM.Exponential.ObservedQ(data, age, year) ?? 0)
        );
        var weights = AgeYearGrid.Of(data.Ages, data.Years, (age, year) =>
            double.IsFinite(logQ[age, year]) && data.Exposure[age, year] > 0 && !Excluded.Contains(year)
                ? data.Exposure[age, year]
                : 0
        );
        var meanWeight = weights.Values.Average();
        weights = weights with { Values = Array.ConvertAll(weights.Values, weight => weight / meanWeight) };
        if (logQ.Values.Count(value => !double.IsFinite(value)) > 0.01 * logQ.Values.Length)
        {
            problems.Warn(
                Place.Subject,
                "cells-with-no-deaths",
                $"Many {sex.Name()} cells have no deaths, and get no weight. This smoothing is made "
                    + "for a large nation, "
                    + "and here it follows sampling error. Use older 'ages', a larger population, or a fitted model's "
                    + "improvements.",
                "ages"
            );
        }

        var smooth = Place.Blame(() => WhittakerHenderson.Smooth(logQ, weights, ByAge, ByYear), sex);
        var ages = new AgeRange(data.Ages.First + YoungAgesDropped, data.Ages.Last - OldAgesDropped);
        var years = data.Years with { First = data.Years.First + 1 };
        return RpecProjection.Tapered(
            AgeYearGrid.Of(ages, years, (age, year) => 1 - Math.Exp(smooth[age, year] - smooth[age, year - 1]))
        );
    }

    private AgeYearGrid? Given(RateTable rates, Sex sex, MortalityData data)
    {
        if (rates.BySex.Count == 0)
            return null;
        var q = rates.BySex.GetValueOrDefault(sex)
            ?? throw Place.Refusal("observed", $"there is no {sex.Name()} table. Add one.");
        return q.Ages.Contains(data.Ages) && q.Years.Contains(data.Years)
            ? q
            : throw Place.Refusal(
                "observed",
                $"the table has ages {q.Ages} and years {q.Years}, not {data.Ages} and {data.Years}. Set 'ages' "
                    + "and 'years' within those.",
                "ages",
                "years"
            );
    }
}
