using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Bases;

internal static class Conversions
{
    public static double ToQ(this QFromM rule, double m) =>
        rule == QFromM.Exponential ? 1 - Math.Exp(-m) : Math.Min(m / (1 + (m / 2)), 1);

    public static double ToM(this QFromM rule, double q) =>
        rule == QFromM.Exponential ? -Math.Log(1 - q) : q / (1 - (q / 2));

    /// <summary>The observed q of a cell, or null where it is not observed.</summary>
    public static double? ObservedQ(this QFromM rule, MortalityData data, int age, int year) =>
        data.DeathRate(age, year) is { } m ? rule.ToQ(m) : null;

    /// <summary>Turns m into q, in place.</summary>
    internal static void ToQ(this QFromM rule, Span<double> rates)
    {
        if (rule == QFromM.Exponential)
        {
            Exponentials.OneLessExp(rates);
            return;
        }

        foreach (ref var rate in rates)
            rate = rate < 2 ? rate / (1 + (rate / 2)) : 1;
    }

    /// <summary>
    /// Turns a predictor into m, in place. A logit gives q, so its m is the one that converts back to that q.
    /// </summary>
    internal static void ToM(this QFromM rule, Link link, Span<double> rates)
    {
        Exponentials.Exp(rates);
        if (link == Link.Log)
            return;
        if (rule == QFromM.Exponential)
        {
            Kernels.Rescale(rates, 1, 1);
            Logarithms.Log(rates);
            return;
        }

        foreach (ref var odds in rates)
            odds = 2 / (1 + (2 / odds));
    }
}
