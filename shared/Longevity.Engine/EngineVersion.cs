namespace Longevity.Engine;

internal static class EngineVersion
{
    /// <summary>What steps leave for one another belongs to the version that made it.</summary>
    public static string Current { get; } = typeof(EngineVersion).Assembly.GetName().Version?.ToString(3) ?? "0.0.0";
}
