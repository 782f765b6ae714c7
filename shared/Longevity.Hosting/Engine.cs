namespace Longevity.Hosting;

internal static class Engine
{
    public static string Version { get; } = typeof(Engine).Assembly.GetName().Version?.ToString(3) ?? "0.0.0";

    /// <summary>Tells this process from others on the bus.</summary>
    public static string Instance { get; } = Guid.NewGuid().ToString("N")[..12];
}
