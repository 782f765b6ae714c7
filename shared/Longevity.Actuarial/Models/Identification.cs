namespace Longevity.Actuarial.Models;

/// <summary>Brings parameters to the published constraints, Σb = 1 and Σk = 0, without changing any fitted rate.</summary>
internal static class Identification
{
    public static void Apply(ModelShape shape, WeightedData data, Predictor predictor)
    {
        var hasWeight = data.YearsWithWeight();
        foreach (var (i, term) in predictor.Period.Index())
        {
            if (shape.LoadingIsFitted[i])
                ScaleToUnitSum(term);
            if (shape.HasAgeLevel)
            {
                var mean = term.Effect.Where((_, t) => hasWeight[t]).Average();
                Kernels.Rescale(term.Effect, -mean, 1);
                Kernels.AddScaled(predictor.AgeLevel, mean, term.Loading);
            }

            InterpolateGaps(term.Effect, hasWeight);
        }

        if (predictor.Cohort is null)
            return;
        if (shape.CohortLoadingIsFitted)
            ScaleToUnitSum(predictor.Cohort);
        InterpolateGaps(predictor.Cohort.Effect, data.CohortsWithWeight());
    }

    private static void ScaleToUnitSum(Term term)
    {
        var sum = term.Loading.Sum();
        Kernels.Rescale(term.Loading, 0, 1 / sum);
        Kernels.Rescale(term.Effect, 0, sum);
    }

    // An effect with no weight lies on the line between its neighbours, and is zero where it lacks one.
    private static void InterpolateGaps(double[] effect, bool[] hasWeight)
    {
        for (var i = 0; i < effect.Length; i++)
        {
            if (hasWeight[i])
                continue;
            var (before, after) = (Array.LastIndexOf(hasWeight, true, i), Array.IndexOf(hasWeight, true, i));
            effect[i] = before < 0 || after < 0 ? 0 : double.Lerp(effect[before], effect[after], (i - before) / (double)(after - before));
        }
    }
}
