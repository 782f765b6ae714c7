using Longevity.Actuarial;
using Longevity.Actuarial.Bases;

namespace Longevity.Studies.Bases;

/// <summary>Says where the data has overruled what 'decay' expects of an excess.</summary>
internal static class ExcessWarnings
{
    // In log m. It moves a pension's value by about 0.2%.
    private const double Material = 0.01;

    public static IEnumerable<Notice> Of(ExcessBasis basis)
    {
        var excess = basis.Excess;
        foreach (var (sex, aftermath) in basis.Aftermaths.Where(one => one.Value.Left.Length > 0))
        {
            var year = excess.Years.Last + aftermath.Left.Length;
            var left = aftermath.Left[^1];
            var expected = aftermath.Term.Index[^1] * excess.ExpectedShare(year);
            var staying = left - Math.Clamp(left, Math.Min(expected, 0), Math.Max(expected, 0));
            if (Math.Abs(staying) + Math.Abs(aftermath.Beyond) < Material)
                continue;
            var asTrend =
                Math.Abs(aftermath.Beyond) < Material / 10
                    ? "."
                    : $", and {Change(aftermath.Beyond)}, which is beyond the excess of the two years before, is read as news about the trend.";
            yield return new(
                "excess-has-not-passed",
                $"The {sex.Name()} excess of {excess.Years} has not passed as expected. Mortality in {year} is at least "
                    + $"{Change(left + aftermath.Beyond)} from the earlier trend, where a decay of {excess.Decay:0.##%} "
                    + $"leaves {Change(expected)}. Of that, {Change(staying)} is kept in every later year as a level{asTrend}"
            );
        }
    }

    private static string Change(double inLogM) => $"{Math.Exp(inLogM) - 1:+0.0%;-0.0%}";
}
