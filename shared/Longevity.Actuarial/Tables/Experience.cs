using Longevity.Actuarial.Bases;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Longevity.Actuarial.Tables;

/// <summary>Actual against expected deaths, with the exact Poisson (Garwood) interval of their ratio.</summary>
internal record ActualAgainstExpected(double Actual, double Expected, double Ratio, double Lower, double Upper)
{
    /// <summary>The weight that the ratio deserves. This and the next are absent in results of version 0.1.</summary>
    public double? Credibility { get; init; }

    /// <summary>The ratio with that weight, and 100% with the rest.</summary>
    public double? CredibleRatio { get; init; }

    internal static ActualAgainstExpected Of(double actual, double expected, double confidence) =>
        new(
            actual,
            expected,
            actual / expected,
            actual > 0 ? Bound(actual, (1 - confidence) / 2) / expected : 0,
            Bound(actual + 1, (1 + confidence) / 2) / expected
        );

    // A quantile of the gamma distribution; for a large shape, by Wilson and Hilferty's cube.
    private static double Bound(double shape, double level) =>
        shape < 1_000
            ? Gamma.InvCDF(shape, 1, level)
            : shape * Math.Pow(1 - (1 / (9 * shape)) + (Normal.InvCDF(0, 1, level) / (3 * Math.Sqrt(shape))), 3);
}

/// <summary>
/// A population's own deaths against a basis's central rates, in cells where those are above 0 and below 1.
/// </summary>
internal sealed class Experience
{
    private readonly List<(int Age, double Deaths, double Exposure, double Q)> cells;
    private readonly QFromM conversion;

    public Experience(IEnumerable<(int Age, double Deaths, double Exposure, double Q)> cells, QFromM conversion)
    {
        this.conversion = conversion;
        this.cells = [.. cells];
        if (!this.cells.Exists(cell => cell.Exposure > 0))
        {
            throw new UnsuitableInputException(
                "The population has no exposure at the basis's ages. Choose other 'ages' or 'years'."
            )
            {
                Keys = ["ages", "years"],
            };
        }
    }

    public ActualAgainstExpected Total(double confidence) => Compare(cells, confidence);

    /// <summary>Bands start at multiples of their width.</summary>
    public IEnumerable<(AgeRange Ages, ActualAgainstExpected Deaths)> Bands(int width, double confidence) =>
        cells
            .GroupBy(cell => cell.Age / width)
            .Where(band => band.Any(cell => cell.Exposure > 0))
            .OrderBy(band => band.Key)
            .Select(band =>
                (new AgeRange(band.Min(cell => cell.Age), band.Max(cell => cell.Age)), Compare([.. band], confidence))
            );

    /// <summary>
    /// The multiple of q with the highest Poisson likelihood, and its likelihood-ratio interval. Null with no deaths,
    /// or if it would take some q to 1.
    /// </summary>
    public (double Estimate, double Lower, double Upper)? Percentage(double confidence)
    {
        var most = (1 - 1e-9) / cells.Max(cell => cell.Q);
        const double Nudge = 1 + 1e-10;
        if (!Brent.TryFindRoot(factor => Score(factor * Nudge), 1e-9, most / Nudge, 1e-9, 200, out var best))
            return null;

        var floor = LogLikelihood(best) - (ChiSquared.InvCDF(1, confidence) / 2);
        return (best, Crossing(1e-9, best, 0), Crossing(best, most, most));

        double Crossing(double from, double to, double otherwise) =>
            Brent.TryFindRoot(factor => LogLikelihood(factor) - floor, from, to, 1e-7, 200, out var root)
                ? root
                : otherwise;
    }

    // Poisson, without its constants: Σ D log m − E m.
    private double LogLikelihood(double factor) =>
        cells.Sum(cell =>
        {
            var m = conversion.ToM(factor * cell.Q);
            return (cell.Deaths * Math.Log(m)) - (cell.Exposure * m);
        });

    // Its derivative per expected death, to keep the scale apart from the population's size.
    private double Score(double factor)
    {
        var derivative = cells.Sum(cell =>
        {
            var m = conversion.ToM(factor * cell.Q);
            var slope = cell.Q * (conversion == QFromM.Exponential ? Math.Exp(m) : Math.Pow(1 + (m / 2), 2));
            return ((cell.Deaths / m) - cell.Exposure) * slope;
        });
        return derivative / cells.Sum(cell => cell.Exposure * cell.Q);
    }

    private ActualAgainstExpected Compare(
        List<(int Age, double Deaths, double Exposure, double Q)> some,
        double confidence
    ) =>
        ActualAgainstExpected.Of(
            some.Sum(cell => cell.Deaths),
            some.Sum(cell => cell.Exposure * conversion.ToM(cell.Q)),
            confidence
        );
}
