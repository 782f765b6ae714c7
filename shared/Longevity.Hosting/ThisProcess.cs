namespace Longevity.Hosting;

internal static class ThisProcess
{
    /// <summary>Tells this process from others on the bus.</summary>
    public static string Id { get; } = Guid.NewGuid().ToString("N")[..12];
}
