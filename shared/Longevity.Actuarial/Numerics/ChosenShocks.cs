namespace Longevity.Actuarial.Numerics;

/// <summary>Names one of a path's streams of random numbers.</summary>
internal sealed record StreamName(string Subject, string Purpose, int Part);

/// <summary>Normal draws that are set and not random. A stream grows with zeros as far as a path reads it.</summary>
internal sealed class ChosenShocks
{
    public OrderedDictionary<StreamName, List<double>> ByStream { get; } = [];

    public Func<double> Stream(StreamName name)
    {
        ByStream.TryAdd(name, []);
        var shocks = ByStream[name];
        var next = 0;
        return () =>
        {
            if (next == shocks.Count)
                shocks.Add(0);
            return shocks[next++];
        };
    }
}
