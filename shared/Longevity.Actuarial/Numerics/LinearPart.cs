using MathNet.Numerics.Distributions;

namespace Longevity.Actuarial.Numerics;

internal sealed record StreamWeights(StreamName Stream, double[] Weights);

/// <summary>
/// The mixture of a path's normal shocks along which a value rises fastest. Its weights have length 1, so a path's
/// score is exactly standard normal, however well or badly it follows the value.
/// </summary>
internal sealed record LinearPart(IReadOnlyList<StreamWeights> Streams)
{
    // In standard deviations of a shock. It is large enough to stand clear of a refit's tolerance.
    private const double Nudge = 0.1;

    // A stream's later shocks are for later years, so once this many in a row do nothing, the rest do nothing either.
    private const int IdleShocks = 24;

    /// <summary>It is found at the 99.5% point, where it is needed most. Null if no shock moves the value.</summary>
    /// <param name="valueOn">Null where a path's refit fails.</param>
    public static LinearPart? Of(Func<PathSeed, double?> valueOn, PathSeed seed)
    {
        var shocks = new ChosenShocks();
        seed = seed with { Shocks = shocks };
        if (Gradient(() => valueOn(seed), shocks) is not { } atCentre)
            return null;
        var tail = Normal.InvCDF(0, 1, 0.995);
        foreach (var (stream, weights) in atCentre.Streams)
        {
            foreach (var (index, weight) in weights.Index())
                shocks.ByStream[stream][index] = tail * weight;
        }

        return Gradient(() => valueOn(seed), shocks) ?? atCentre;
    }

    public double Score(PathSeed seed)
    {
        var score = 0.0;
        foreach (var (stream, weights) in Streams)
        {
            var random = (seed with { Subject = stream.Subject }).Stream(stream.Purpose, stream.Part);
            foreach (var weight in weights)
                score += weight * random.Normal();
        }

        return score;
    }

    private static LinearPart? Gradient(Func<double?> value, ChosenShocks shocks)
    {
        if (value() is not { } start)
            return null;
        var streams = shocks.ByStream.ToList().ConvertAll(one => new StreamWeights(one.Key, Rises(one.Value)));
        var length = Math.Sqrt(streams.Sum(stream => Kernels.Dot(stream.Weights, stream.Weights)));
        if (!(length > 0) || !double.IsFinite(length))
            return null;
        foreach (var stream in streams)
            TensorPrimitives.Divide(stream.Weights, length, stream.Weights);
        return new(streams.FindAll(stream => stream.Weights.Length > 0));

        double[] Rises(List<double> stream)
        {
            var rises = new List<double>();
            var lastActive = -1;
            for (var index = 0; index < stream.Count && (lastActive < 0 || index - lastActive <= IdleShocks); index++)
            {
                var shock = stream[index];
                stream[index] = shock + Nudge;
                rises.Add((value() ?? start) - start);
                stream[index] = shock;
                lastActive = rises[index] != 0 ? index : lastActive;
            }

            return [.. rises.Take(lastActive + 1)];
        }
    }
}
