using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Dutch;

/// <summary>One sex's two Poisson Lee-Carter fits.</summary>
/// <param name="Own">Its exposures are multiplied by the reference's fitted rates.</param>
/// <param name="Exposure">The population's own, as observed.</param>
internal sealed record AgFits(Sex Sex, ModelFit Reference, ModelFit Own, AgeYearGrid Exposure)
{
    public static AgFits Of(Sex sex, MortalityData reference, MortalityData population)
    {
        var common = Converged(sex, WeightedData.Of(reference));
        var offset = population.Exposure.Copy();
        ApplyOffset(population.Exposure, Layer(common.Predictor, population.Years.Last), offset);
        var own = Converged(sex, WeightedData.Of(population with { Exposure = offset }));
        return new(sex, common, own, population.Exposure.Slice(own.Data.Ages, own.Data.Years));
    }

    public static AgModel Model(IReadOnlyList<AgFits> fits)
    {
        List<AgSex> sexes =
        [
            .. fits.Select(fit => new AgSex(
                fit.Sex,
                Layer(fit.Reference.Predictor, fit.Own.Data.Years.Last),
                Layer(fit.Own.Predictor, fit.Own.Data.Years.Last)
            )),
        ];
        if (sexes.DistinctBy(sex => (sex.Common.Years, sex.Own.Years)).Count() > 1)
        {
            throw new UnsuitableInputException(
                "The sexes have data for different years. Set 'years' to those that all of them have."
            )
            {
                Keys = ["years"],
            };
        }
        return new(fits[0].Own.Data.Ages, sexes, AgTimeSeries.Fit(sexes));
    }

    /// <summary>The effect is cut at a year, or carried on to it by its mean step.</summary>
    internal static AgLayer Layer(Predictor fit, int lastYear)
    {
        var (loading, effect) = fit.Period[0];
        var step = AgTimeSeries.MeanStep(effect);
        var years = (fit.Years with { Last = lastYear }).Each();
        double[] extended =
        [
            .. years.Select(year =>
                year <= fit.Years.Last ? effect[year - fit.Years.First] : effect[^1] + ((year - fit.Years.Last) * step)
            ),
        ];
        return new(fit.AgeLevel, loading, fit.Years.First, extended);
    }

    /// <summary>Writes exposure × exp(A + B K).</summary>
    internal static void ApplyOffset(AgeYearGrid exposure, AgLayer common, AgeYearGrid offset)
    {
        if (exposure.Years.First < common.FirstYear)
        {
            throw new UnsuitableInputException(
                $"The reference starts in {common.FirstYear}, after the population. Start 'years' then or later."
            )
            {
                Keys = ["years"],
            };
        }
        foreach (var year in exposure.Years.Each())
        {
            var column = offset.InYear(year);
            TensorPrimitives.MultiplyAdd(common.Loading, common.In(year), common.Level, column);
            Numerics.Exponentials.Exp(column);
            TensorPrimitives.Multiply(column, exposure.InYear(year), column);
        }
    }

    private static ModelFit Converged(Sex sex, WeightedData cells)
    {
        var fit = MortalityModel.LeeCarter.Fit(cells);
        ModelFit.RequireConverged(new Dictionary<Sex, ModelFit> { [sex] = fit });
        return fit;
    }
}
