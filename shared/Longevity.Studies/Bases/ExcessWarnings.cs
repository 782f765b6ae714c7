using Longevity.Actuarial;
using Longevity.Actuarial.Bases;

namespace Longevity.Studies.Bases;

/// <summary>Says where the data has overruled what 'decay' expects of an excess.</summary>
internal static class ExcessWarnings
{
    // In log m. It moves a pension's value by about 0.2%.
    private const double Material = 0.01;

    public static IEnumerable<string> Of(ExcessBasis basis)
    {
        var excess = basis.Excess;
        foreach (var (sex, aftermath) in basis.Aftermaths.Where(one => one.Value.Shares.Length > 0))
        {
            var year = excess.Years.Last + aftermath.Shares.Length;
            var left = aftermath.IndexIn(year, excess);
            var expected = aftermath.Term.Index[^1] * excess.ExpectedShare(year);
            if (Math.Abs(left) - Math.Abs(expected) < Material)
                continue;
            yield return $"The {sex.Name()} excess of {excess.Years} has not passed as expected: mortality in {year} is "
                + $"{Math.Exp(left) - 1:+0.0%;-0.0%} from the earlier trend, where a decay of {excess.Decay:0.##%} "
                + $"leaves {Math.Exp(expected) - 1:+0.0%;-0.0%}. The difference is kept in every later year as a level, "
                + "and is not read as a change of trend.";
        }
    }
}
