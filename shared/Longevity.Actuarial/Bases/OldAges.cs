using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <summary>Extends one year's death rates m above the fitted ages.</summary>
internal static class OldAges
{
    /// <summary>How many of the oldest fitted ages a closure reads.</summary>
    public const int Anchors = 10;

    /// <summary>Small populations project m past 1, where its logit does not exist.</summary>
    public const double KannistoCap = 0.99;

    /// <summary>Kannisto's law: logit m is linear in age.</summary>
    public static void Kannisto(ReadOnlySpan<double> fitted, Span<double> above) => LineThrough(fitted).Fill(0, above);

    /// <summary>The rise in logit m for each year of age, over the anchors.</summary>
    public static double KannistoSlope(ReadOnlySpan<double> fitted) => LineThrough(fitted).Slope(0);

    /// <summary>
    /// Coale and Kisker's closure: the yearly growth of log m changes linearly with age. It starts from the mean growth
    /// over the anchors. Above 110 the same curve goes on, but m never falls.
    /// </summary>
    public static void CoaleKisker(ReadOnlySpan<double> fitted, Span<double> above, int lastAge, Sex sex)
    {
        var count = Math.Min(Anchors, fitted.Length);
        var years = 110 - lastAge;
        var level = Math.Log(fitted[^1]);
        var rateAt110 = sex switch
        {
            Sex.Male => 1,
            Sex.Female => 0.8,
            _ => 0.9,
        };
        var target = Math.Log(rateAt110);

        var growth = (level - Math.Log(fitted[^count])) / (count - 1);
        var change = 2 * (target - level - (years * growth)) / (years * (years + 1));
        for (var i = 0; i < above.Length; i++)
        {
            growth += change;
            level += i < years ? growth : Math.Max(growth, 0);
            above[i] = level;
        }

        Exponentials.Exp(above);
    }

    private static KannistoLines LineThrough(ReadOnlySpan<double> fitted)
    {
        var line = new KannistoLines(years: 1, fitted.Length);
        line.Take(0, fitted);
        line.Fit();
        return line;
    }
}
