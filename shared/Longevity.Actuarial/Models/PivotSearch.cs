using Longevity.Actuarial.Models.Newton;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Models;

/// <summary>
/// Estimates the pivot of a cohort loading (pivot − x) by profile likelihood, from 1 to <paramref name="farthest"/>
/// years above the last age. With a distant pivot the cohort effect stands in for the curvature in age, and its trend
/// and the period effects' grow without bound.
/// </summary>
internal sealed class PivotSearch(NewtonFitter fitter, Predictor predictor, double farthest)
{
    private const int GridPoints = 3;

    public static double PivotOf(Predictor predictor) => predictor.Cohort!.Loading[0] + predictor.Ages.First;

    /// <summary>From cold: the profile can have several hollows, so a grid comes first.</summary>
    public bool Search() =>
        Refine(Enumerable.Range(0, GridPoints).Select(i => Math.PI * (i + 0.5) / GridPoints).MinBy(Profile));

    /// <summary>From the pivot that the predictor has.</summary>
    public bool Refine()
    {
        var share = Math.Log(PivotOf(predictor) - predictor.Ages.Last, farthest);
        return Refine(Math.Acos(Math.Clamp(1 - (2 * share), -1, 1)));
    }

    private bool Refine(double start)
    {
        double[] angle = [start];
        LocalMinimiser.Minimise(point => Profile(point[0]), angle, spacing: 0.005, longestStep: 0.6);
        return double.IsFinite(Profile(angle[0]));
    }

    // The cosine folds the whole line onto the range of the distance's logarithm, so the search needs no bounds.
    private double Profile(double angle)
    {
        var pivot = predictor.Ages.Last + Math.Pow(farthest, (1 - Math.Cos(angle)) / 2);
        var (loading, effect) = predictor.Cohort!;
        var oldMean = loading.Average();
        var newMean = pivot - predictor.Ages.Mean;
        for (var x = 0; x < loading.Length; x++)
            loading[x] = pivot - predictor.Ages.First - x;
        Kernels.Rescale(effect, 0, oldMean / newMean);
        if (Math.Abs(Math.Log(oldMean / newMean)) > 0.3)
            fitter.Start(predictor);
        return fitter.Maximise(predictor) ? fitter.Objective : double.PositiveInfinity;
    }
}
