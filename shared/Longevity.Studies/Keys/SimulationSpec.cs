using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Keys;

/// <summary>A probability, with the text under which results list it.</summary>
internal sealed record Level(string Text, double Value)
{
    internal static Kind<Level> Kind { get; } = new(Scalars.Rate(0, 1).Schema, entry =>
        {
            var value = Scalars.Rate(1e-6, 1 - 1e-6).Read(entry);
            return new((entry.Node as Scalar)?.Text ?? "", value);
        });
}

internal sealed record SimulationSpec(Place Place, int Paths, IReadOnlyList<Level> Quantiles)
{
    /// <summary>The Monte Carlo error wanted in each fund's run-off capital, as a share of it.</summary>
    public double? Precision { get; init; }

    internal static Kind<int> PathCount { get; } = Scalars.Integer(2, Limits.Paths);

    internal static SimulationSpec Read(Section section) =>
        new(
            section.Place,
            section.Get("paths", PathCount, "10000", "The number of simulated futures."),
            section.Get(
                "quantiles",
                Level.Kind.List(),
                "0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995",
                "The levels at which distributions are reported."
            )
        )
        {
            Precision = section.Maybe(
                "precision",
                Scalars.Rate(0.0001, 0.2),
                "Adds paths until each fund's run-off capital has this Monte Carlo error, as a share of itself."
            ),
        };
}
