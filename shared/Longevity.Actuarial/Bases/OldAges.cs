namespace Longevity.Actuarial.Bases;

/// <summary>Extends one year's death rates m above the fitted ages.</summary>
internal static class OldAges
{
    /// <summary>How many of the oldest fitted ages a closure reads.</summary>
    public const int Anchors = 10;

    /// <summary>Small populations project m past 1, where its logit does not exist.</summary>
    public const double KannistoCap = 0.99;

    public static void Kannisto(ReadOnlySpan<double> fitted, Span<double> above)
    {
        var (mean, slope) = KannistoLine(fitted);
        var centre = (Math.Min(Anchors, fitted.Length) - 1) / 2.0;
        for (var i = 0; i < above.Length; i++)
            above[i] = -mean - (slope * (centre + 1 + i));
        TensorPrimitives.Exp(above, above);
        TensorPrimitives.Add(above, 1, above);
        TensorPrimitives.Reciprocal(above, above);
    }

    /// <summary>Starts from the mean growth over the anchors. Above 110 the same curve goes on, but m never falls.</summary>
    public static void CoaleKisker(ReadOnlySpan<double> fitted, Span<double> above, int lastAge, Sex sex)
    {
        var (count, years) = (Math.Min(Anchors, fitted.Length), 110 - lastAge);
        var (level, target) = (Math.Log(fitted[^1]), Math.Log(sex switch { Sex.Male => 1, Sex.Female => 0.8, _ => 0.9 }));
        var growth = (level - Math.Log(fitted[^count])) / (count - 1);
        var change = 2 * (target - level - (years * growth)) / (years * (years + 1));
        for (var i = 0; i < above.Length; i++)
        {
            growth += change;
            above[i] = level += i < years ? growth : Math.Max(growth, 0);
        }

        TensorPrimitives.Exp(above, above);
    }

    /// <summary>Least squares of logit m on age: the mean logit of the anchors, and the slope.</summary>
    public static (double Mean, double Slope) KannistoLine(ReadOnlySpan<double> fitted)
    {
        var count = Math.Min(Anchors, fitted.Length);
        Span<double> logits = stackalloc double[count];
        for (var i = 0; i < count; i++)
        {
            var m = Math.Clamp(fitted[fitted.Length - count + i], 1e-300, KannistoCap);
            logits[i] = m / (1 - m);
        }

        TensorPrimitives.Log(logits, logits);
        double sum = 0, moment = 0;
        for (var i = 0; i < count; i++)
        {
            sum += logits[i];
            moment += (i - ((count - 1) / 2.0)) * logits[i];
        }

        return (sum / count, moment * 12 / (count * ((count * count) - 1)));
    }
}
