using System.Numerics;
using System.Runtime.CompilerServices;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <summary>Extends one year's death rates m above the fitted ages.</summary>
internal static class OldAges
{
    /// <summary>How many of the oldest fitted ages a closure reads.</summary>
    public const int Anchors = 10;

    /// <summary>Small populations project m past 1, where its logit does not exist.</summary>
    public const double KannistoCap = 0.99;

    // Keeps the products in KannistoLine within the range of a double.
    private const double KannistoFloor = 1e-10;

    /// <summary>Kannisto's law: logit m is linear in age.</summary>
    public static void Kannisto(ReadOnlySpan<double> fitted, Span<double> above) =>
        Kannisto(KannistoLine(fitted), fitted.Length, above);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Kannisto((double Mean, double Slope) line, int fittedAges, Span<double> above)
    {
        var (mean, slope) = line;
        var first = (Math.Min(Anchors, fittedAges) + 1) / 2.0;

        // The odds against death fall by the same factor at each age.
        var against = Exponentials.Exp(
            new Vector<double>(-mean) - ((Vector<double>.Indices + new Vector<double>(first)) * slope)
        );
        var step = Exponentials.Exp(new Vector<double>(-slope * Vector<double>.Count));
        var i = 0;
        for (; i <= above.Length - Vector<double>.Count; i += Vector<double>.Count, against *= step)
            Kernels.Store(Vector<double>.One / (Vector<double>.One + against), above, i);
        for (var lane = 0; i < above.Length; i++, lane++)
            above[i] = 1 / (1 + against[lane]);
    }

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

    /// <summary>Least squares of logit m on age: the mean logit of the anchors, and the slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Mean, double Slope) KannistoLine(ReadOnlySpan<double> fitted)
    {
        // Both sums of logits are logarithms of products. Ages pair off from the outside in, and a pair d years apart
        // enters the slope to the power d.
        var anchors = fitted[^Math.Min(Anchors, fitted.Length)..];
        double odds = 1,
            ratios = 1,
            moment = 1;
        for (int low = 0, high = anchors.Length - 1; low <= high; low++, high--)
        {
            var younger = Odds(anchors[low]);
            var older = Odds(anchors[high]);
            odds *= low == high ? younger : younger * older;
            ratios *= older / younger;
            moment *= (high - low) switch
            {
                0 => 1,
                1 => ratios,
                _ => ratios * ratios,
            };
        }

        var meanLogit = Math.Log(odds) / anchors.Length;
        var slope = Math.Log(moment) * 6 / (anchors.Length * ((anchors.Length * anchors.Length) - 1));
        return (meanLogit, slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Odds(double rate)
    {
        var m = double.MinNative(KannistoCap, double.MaxNative(KannistoFloor, rate));
        return m / (1 - m);
    }
}
