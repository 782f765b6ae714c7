using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Laws;

/// <summary>One year's parameters, in the order of <see cref="HeligmanPollard.Names"/>.</summary>
/// <param name="Loss">Σ (fitted q / observed q − 1)² over the ages with deaths.</param>
/// <param name="AtBound">The names of the parameters that ended on a bound.</param>
internal sealed record YearFit(int Year, double[] Parameters, double Loss, string AtBound);

/// <summary>Fits the law to one year by Levenberg-Marquardt within bounds, in the logarithms of A to H.</summary>
internal sealed class LawFitter(HeligmanPollard law, int year, (int Age, double Q)[] observed)
{
    private static readonly (double Peak, double Width)[] Humps =
    [
        (17, 150),
        (20, 60),
        (21, 12),
        (28, 3),
        (45, 1.5),
        (60, 8),
        (90, 0.6),
        (99, 22),
    ];

    private readonly int count = law.Names.Length;
    private readonly SymmetricMatrix normal = new(law.Names.Length),
        damped = new(law.Names.Length);

    /// <summary>
    /// Starts read off the data, with humps of several places and widths: the hump is what gives the loss several
    /// minima.
    /// </summary>
    public IEnumerable<double[]> Starts()
    {
        var old = observed.Where(cell => cell.Age >= observed[^1].Age * 0.55).ToArray();
        var (level, slope) = MathNet.Numerics.Fit.Line(
            [.. old.Select(cell => (double)cell.Age)],
            [.. old.Select(cell => Math.Log(cell.Q / (1 - Math.Min(cell.Q, 0.9))))]
        );
        foreach (var (peak, width) in Humps)
        {
            // A wide hump late in life is mostly old age, so its height is read off a younger one.
            var height = Near(peak * width > 1000 ? peak : Math.Min(peak, 45)) / 2;
            double[] start = [Near(1), 0.03, 0.12, height, width, peak, Math.Exp(level) * 0.7, Math.Exp(slope), 0.5];
            yield return start[..count];
        }

        double Near(double age) => observed.MinBy(cell => Math.Abs(cell.Age - age)).Q;
    }

    public YearFit Fit(double[] start)
    {
        double[] point = [.. start.Select((value, i) => Clamp(i, value))],
            trial = new double[count],
            gradient = new double[count],
            step = new double[count];
        var loss = Linearise(point, gradient);
        var damping = 1e-2;
        for (var iteration = 0; iteration < 400 && damping < 1e8 && double.IsFinite(loss); iteration++)
        {
            if (!Step(point, gradient, damping, step))
            {
                damping *= 10;
                continue;
            }

            for (var i = 0; i < count; i++)
                trial[i] = Clamp(i, i < 8 ? point[i] * Math.Exp(Math.Clamp(step[i], -2, 2)) : point[i] + step[i]);
            var gain = loss - Loss(trial);
            damping = gain > 0 ? Math.Max(damping / 4, 1e-12) : damping * 6;
            if (!(gain > 0))
                continue;
            trial.CopyTo(point, 0);
            loss = Linearise(point, gradient);
            if (gain < 1e-9 * loss && damping < 1)
                break;
        }

        return new(year, point, loss, string.Concat(law.Names.Where((_, i) => IsAtBound(i, point[i]))));
    }

    private static double Clamp(int parameter, double value) =>
        Math.Clamp(value, HeligmanPollard.Bounds(parameter).Least, HeligmanPollard.Bounds(parameter).Most);

    // A hump that peaks past 70 has become a second old-age term, just as one on F's upper bound has.
    private static bool IsAtBound(int parameter, double value) =>
        (parameter == 5 && value > 70)
        || Clamp(parameter, value * (1 - 1e-6)) != value * (1 - 1e-6)
        || Clamp(parameter, value * (1 + 1e-6)) != value * (1 + 1e-6);

    private bool Step(double[] point, double[] gradient, double damping, double[] step)
    {
        // A parameter that presses against its bound stays there.
        Span<bool> held = stackalloc bool[count];
        for (var i = 0; i < count; i++)
        {
            held[i] =
                gradient[i] > 0
                    ? point[i] <= HeligmanPollard.Bounds(i).Least
                    : point[i] >= HeligmanPollard.Bounds(i).Most;
            for (var j = 0; j < i; j++)
                damped[i, j] = held[i] || held[j] ? 0 : normal[i, j];
            damped[i, i] = normal[i, i] + (damping * (normal[i, i] + 1e-3));
            step[i] = held[i] ? 0 : -gradient[i];
        }

        if (!damped.Factorise())
            return false;
        damped.Solve(step);
        return true;
    }

    private double Loss(double[] point)
    {
        var loss = 0.0;
        foreach (var (age, q) in observed)
        {
            var error = (law.Q(point, age) / q) - 1;
            loss += error * error;
        }

        return loss;
    }

    private double Linearise(double[] point, double[] gradient)
    {
        Span<double> slopes = stackalloc double[count];
        normal.Clear();
        Array.Clear(gradient);
        var loss = 0.0;
        foreach (var (age, q) in observed)
        {
            var error = (law.Q(point, age, slopes) / q) - 1;
            loss += error * error;
            for (var i = 0; i < count; i++)
            {
                gradient[i] += slopes[i] * error / q;
                Kernels.AddScaled(normal.Row(i), slopes[i] / (q * q), slopes);
            }
        }

        return loss;
    }
}
