using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <summary>Extends one year's death rates m above the fitted ages.</summary>
internal static class OldAges
{
    /// <summary>How many of the oldest fitted ages a closure reads.</summary>
    public const int Anchors = 10;

    /// <summary>Small populations project m past 1, where its logit does not exist.</summary>
    public const double KannistoCap = 0.99;

    // Keeps the products in KannistoProducts within the range of a double.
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
    public static (double Mean, double Slope) KannistoLine(ReadOnlySpan<double> fitted)
    {
        var (odds, moment) = KannistoProducts(fitted);
        Span<double> sums = [odds, moment];
        Logarithms.Log(sums);
        return KannistoLine(sums[0], sums[1], fitted.Length);
    }

    /// <summary>The same, from the logarithms of <see cref="KannistoProducts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Mean, double Slope) KannistoLine(double sumOfLogits, double moment, int fittedAges)
    {
        var count = Math.Min(Anchors, fittedAges);
        return (sumOfLogits / count, moment * 6 / (count * ((count * count) - 1)));
    }

    /// <summary>
    /// The line's two sums of logits are the logarithms of these. Ages pair off from the outside in, and a pair d years
    /// apart enters the slope to the power d.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Odds, double Moment) KannistoProducts(ReadOnlySpan<double> fitted)
    {
        // Each vector is a fraction, so that only the results need a division.
        var anchors = fitted[^Math.Min(Anchors, fitted.Length)..];
        Vector128<double> odds = Vector128<double>.One,
            ratios = odds,
            moment = odds;
        for (int low = 0, high = anchors.Length - 1; low <= high; low++, high--)
        {
            var younger = Odds(anchors[low]);
            var older = Odds(anchors[high]);
            odds *= low == high ? younger : younger * older;
            ratios *= older * Vector128.Shuffle(younger, Vector128.Create(1, 0));
            if (high > low)
                moment *= high - low == 1 ? ratios : ratios * ratios;
        }

        return (odds[0] / odds[1], moment[0] / moment[1]);
    }

    // m over 1 − m.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Odds(double rate)
    {
        var m = double.MinNative(KannistoCap, double.MaxNative(KannistoFloor, rate));
        return Vector128.Create(m, 1 - m);
    }
}
