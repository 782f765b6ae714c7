using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Dutch;

/// <summary>
/// Calibrates the model again with one more year of deaths in both populations, on their last exposures. Years that the
/// reference lacks before then get the deaths that the model expects.
/// </summary>
internal sealed class AgRefits
{
    private readonly List<Part> parts;

    /// <param name="expected">The model's effects with one more year, as it projects them.</param>
    public AgRefits(IReadOnlyList<AgFits> fits, IReadOnlyList<AgSex> expected) =>
        parts = [.. fits.Zip(expected, (fit, sex) => new Part(WithExpectedDeaths(fit, sex)))];

    /// <summary>Null if some fit has no optimum.</summary>
    /// <param name="drawn">The effects with next year's, which the deaths are drawn from.</param>
    public AgModel? Refit(IReadOnlyList<AgSex> drawn, PathSeed seed)
    {
        foreach (var (index, (part, sex)) in parts.Zip(drawn).Index())
        {
            if (!part.Refit(sex, seed.Stream("next year's deaths", index), seed.Deaths))
                return null;
        }

        try
        {
            return AgFits.Model(parts.ConvertAll(part => part.Fits));
        }
        catch (CalculationException)
        {
            return null;
        }
    }

    private static double Intensity(AgSex sex, bool isOwn, int x, int year) =>
        Math.Exp(
            sex.Common.Level[x]
                + (sex.Common.Loading[x] * sex.Common.In(year))
                + (isOwn ? sex.Own.Level[x] + (sex.Own.Loading[x] * sex.Own.In(year)) : 0)
        );

    private static AgFits WithExpectedDeaths(AgFits fits, AgSex sex)
    {
        var population = fits.Own.Data.Data with { Exposure = fits.Exposure };
        return AgFits.Of(fits.Sex, Extend(fits.Reference.Data.Data, isOwn: false), Extend(population, isOwn: true));

        MortalityData Extend(MortalityData data, bool isOwn)
        {
            var years = data.Years with { Last = sex.Own.Years.Last };
            var exposure = AgeYearGrid.Of(data.Ages, years, data.Exposure.Nearest);
            var deaths = AgeYearGrid.Of(data.Ages, years, (age, year) =>
                year <= data.Years.Last
                    ? data.Deaths[age, year]
                    : exposure[age, year] * Intensity(sex, isOwn, age - data.Ages.First, year)
            );
            return new(deaths, exposure);
        }
    }

    private sealed class Part(AgFits start)
    {
        private readonly Refitter reference = new(start.Reference);
        private readonly Refitter own = new(start.Own);

        public AgFits Fits => start with { Reference = reference.Fit, Own = own.Fit };

        public bool Refit(AgSex drawn, RandomNumbers random, SharedDeaths? shared)
        {
            var year = drawn.Own.Years.Last;
            Draw(reference.Fit.Data.Data.Deaths, start.Reference.Data.Data.Exposure, isOwn: false);
            Draw(own.Fit.Data.Data.Deaths, start.Exposure, isOwn: true);
            if (!reference.Refit())
                return false;
            AgFits.ApplyOffset(start.Exposure, AgFits.Layer(reference.Fit.Predictor, year), own.Fit.Data.Data.Exposure);
            return own.Refit();

            void Draw(AgeYearGrid deaths, AgeYearGrid exposure, bool isOwn)
            {
                foreach (var age in deaths.Ages.Each().Where(age => exposure[age, year] > 0))
                {
                    var mean = exposure[age, year] * Intensity(drawn, isOwn, age - deaths.Ages.First, year);
                    var cell = ((int)drawn.Sex, age, year, exposure[age, year]);
                    deaths[age, year] = shared?.Poisson(cell, mean, random) ?? random.Poisson(mean);
                }
            }
        }
    }
}
