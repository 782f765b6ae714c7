namespace Longevity.Hosting;

public sealed class LongevitySettings
{
    /// <summary>The folder of the embedded store.</summary>
    public string Home { get; set; } = Environment.GetEnvironmentVariable("LONGEVITY_HOME") is { Length: > 0 } home
        ? home
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "longevity");

    /// <summary>How many steps each service of this process does at once.</summary>
    public int Workers { get; set; } = Environment.ProcessorCount;
}
