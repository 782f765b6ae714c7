namespace Longevity.Actuarial.Danish;

/// <summary>
/// The steps that the benchmark's level and trend share (Jarner and Møller, appendix A). Arrays run over ages 0 to 110.
/// </summary>
internal static class LogRates
{
    public const int Ages = BenchmarkCurve.LastAge + 1;
    private const double NoDeaths = 1e-7;

    /// <summary>
    /// One year's log m, with the oldest ages from a logistic curve. NaN where there is no exposure; null if the curve
    /// cannot be fitted.
    /// </summary>
    /// <param name="fitFrom">
    /// The first age that the curve is fitted to. It replaces the rates from ten years above that, or from where the
    /// data ends.
    /// </param>
    public static double[]? Of(ReadOnlySpan<double> deaths, ReadOnlySpan<double> exposure, int fitFrom)
    {
        if (Logistic(deaths[fitFrom..], exposure[fitFrom..]) is not var (intercept, slope))
            return null;
        var oldest = Ages - 1;
        while (oldest > fitFrom && !(exposure[oldest] > 0))
            oldest--;
        var firstOnCurve = Math.Min(fitFrom + 10, oldest + 1);
        var rates = new double[Ages];
        for (var age = 0; age < Ages; age++)
        {
            if (age >= firstOnCurve)
                rates[age] = 1 / (1 + Math.Exp(-intercept - (slope * (age - fitFrom))));
            else if (exposure[age] > 0 && deaths[age] >= 0)
                rates[age] = deaths[age] > 0 ? deaths[age] / exposure[age] : NoDeaths;
            else
                rates[age] = double.NaN;
        }

        TensorPrimitives.Log<double>(rates, rates);
        return rates;
    }

    /// <summary>
    /// At each age, the least-squares line through the years that have a rate: its slope, and its value in the last
    /// year.
    /// </summary>
    public static (double[] Slopes, double[] Last) Lines(IReadOnlyList<double[]> byYear)
    {
        double[] slopes = new double[Ages],
            last = new double[Ages];
        for (var age = 0; age < Ages; age++)
        {
            double count = 0,
                sumT = 0,
                sumTT = 0,
                sum = 0,
                sumTY = 0;
            for (var index = 0; index < byYear.Count; index++)
            {
                double t = index + 1 - byYear.Count,
                    value = byYear[index][age];
                if (!double.IsNaN(value))
                {
                    count += 1;
                    sumT += t;
                    sumTT += t * t;
                    sum += value;
                    sumTY += t * value;
                }
            }

            if (count < 2)
            {
                throw new UnsuitableInputException(
                    $"Age {age} has exposure in fewer than two years of the window. "
                        + "The benchmark needs single ages to beyond 80 for its level, and 90 for its trend."
                );
            }
            slopes[age] = ((count * sumTY) - (sumT * sum)) / ((count * sumTT) - (sumT * sumT));
            last[age] = (sum - (slopes[age] * sumT)) / count;
        }

        return (slopes, last);
    }

    /// <summary>
    /// From ages last birthday to exact ages: weights 1, 2, …, h, h, …, 2, 1 on x − h … x + h − 1, with h = min(4, x −
    /// 1, 111 − x).
    /// </summary>
    public static double[] Smooth(double[] raw)
    {
        double[] smooth = [.. raw];
        for (var age = 2; age < Ages; age++)
        {
            var reach = Math.Min(4, Math.Min(age - 1, Ages - age));
            var sum = 0.0;
            for (var away = 0; away < reach; away++)
                sum += (reach - away) * (raw[age - 1 - away] + raw[age + away]);
            smooth[age] = sum / (reach * (reach + 1));
        }

        return smooth;
    }

    // logit m linear in age by Poisson maximum likelihood, with Fisher scoring from a typical curve.
    private static (double Intercept, double Slope)? Logistic(
        ReadOnlySpan<double> deaths,
        ReadOnlySpan<double> exposure
    )
    {
        double intercept = -2,
            slope = 0.11;
        for (var iteration = 0; iteration < 200; iteration++)
        {
            double score = 0,
                scoreX = 0,
                weight = 0,
                weightX = 0,
                weightXX = 0;
            var odds = Math.Exp(intercept);
            var growth = Math.Exp(slope);
            for (var x = 0; x < deaths.Length; x++, odds *= growth)
            {
                if (!(exposure[x] > 0 && deaths[x] >= 0))
                    continue;
                var rest = 1 / (1 + odds);
                var expected = exposure[x] * odds * rest;
                var gradient = (deaths[x] - expected) * rest;
                var information = expected * rest * rest;
                score += gradient;
                scoreX += gradient * x;
                weight += information;
                weightX += information * x;
                weightXX += information * x * x;
            }

            var determinant = (weight * weightXX) - (weightX * weightX);
            var up = ((weightXX * score) - (weightX * scoreX)) / determinant;
            var steeper = ((weight * scoreX) - (weightX * score)) / determinant;
            var size = Math.Abs(up) + (10 * Math.Abs(steeper));
            intercept += up / Math.Max(size, 1);
            slope += steeper / Math.Max(size, 1);
            if (!(size > 1e-9))
                return double.IsFinite(size) ? (intercept, slope) : null;
        }

        return null;
    }
}
