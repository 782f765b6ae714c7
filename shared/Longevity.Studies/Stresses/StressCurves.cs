namespace Longevity.Studies.Stresses;

/// <summary>The names of a calibration's curves, which are those of Jarner and Møller's figures 1 and 2.</summary>
internal static class StressCurves
{
    public const string Own = "own";
    public const string Unisex = "unisex";

    public static IReadOnlyList<int> UniformPercents { get; } = [5, 10, 15, 20];

    public static IReadOnlyList<int> DeathsAYear { get; } = [10, 100, 1000];

    /// <summary>A fall in every age's mortality.</summary>
    public static string Uniform(int percent) => $"uniform-{percent}";

    /// <summary>The unisex stress, with the Poisson part of a company that has so many deaths a year.</summary>
    public static string WithDeaths(int deathsAYear) => $"deaths-{deathsAYear}";
}
