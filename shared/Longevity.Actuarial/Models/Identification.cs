using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Models;

/// <summary>
/// Brings parameters to the published constraints, Σb = 1 and Σk = 0, without changing any fitted rate.
/// </summary>
internal sealed class Identification(ModelShape shape, WeightedData data)
{
    private readonly bool[] years = data.YearsWithWeight();
    private readonly double[] yearWeights =
    [
        .. data
            .Years.Each()
            .Select(year => data.CentresByWeight ? data.WeightOf(year) : Math.Ceiling(data.WeightOf(year))),
    ];
    private readonly bool[] cohorts = shape.RemovedCohortTrend is null ? [] : data.CohortsWithWeight();

    public void Apply(Predictor predictor)
    {
        for (var i = 0; i < predictor.Period.Count; i++)
        {
            var term = predictor.Period[i];
            if (shape.LoadingIsFitted[i])
                ScaleToUnitSum(term);
            if (shape.HasAgeLevel)
                Centre(term, predictor.AgeLevel);
            InterpolateGaps(term.Effect, years);
        }

        if (predictor.Cohort is null)
            return;
        if (shape.CohortLoadingIsFitted)
            ScaleToUnitSum(predictor.Cohort);
        InterpolateGaps(predictor.Cohort.Effect, cohorts);
    }

    /// <summary>
    /// An effect with no weight lies on the line between its neighbours, and is zero where it lacks one.
    /// </summary>
    public static void InterpolateGaps(double[] effect, bool[] hasWeight)
    {
        for (var i = 0; i < effect.Length; i++)
        {
            if (hasWeight[i])
                continue;
            var before = Array.LastIndexOf(hasWeight, true, i);
            var after = Array.IndexOf(hasWeight, true, i);
            effect[i] =
                before < 0 || after < 0
                    ? 0
                    : double.Lerp(effect[before], effect[after], (i - before) / (double)(after - before));
        }
    }

    private static void ScaleToUnitSum(Term term)
    {
        var sum = Kernels.Sum(term.Loading);
        Kernels.Rescale(term.Loading, 0, 1 / sum);
        Kernels.Rescale(term.Effect, 0, sum);
    }

    private void Centre(Term term, double[] ageLevel)
    {
        var sum = 0.0;
        for (var t = 0; t < years.Length; t++)
            sum += years[t] ? yearWeights[t] * term.Effect[t] : 0;
        var mean = sum / Kernels.Sum(yearWeights);
        Kernels.Rescale(term.Effect, -mean, 1);
        Kernels.AddScaled(ageLevel, mean, term.Loading);
    }
}
