namespace Longevity.Benchmarks;

/// <summary>A whole process's time and peak memory, as GNU time measures them.</summary>
internal sealed record ProcessCost(double Seconds, double Megabytes)
{
    /// <param name="command">It may start with variables for the environment, as NAME=VALUE.</param>
    public static ProcessCost Of(string[] command)
    {
        var log = Path.GetTempFileName();
        Shell.Run("time", ["--format=%e %M", $"--output={log}", "env", .. command]);
        var measured = Array.ConvertAll(File.ReadAllText(log).Split(' '), double.Parse);
        File.Delete(log);
        return new(measured[0], measured[1] / 1024);
    }

    public override string ToString() => $"{Seconds:F2} s, {Megabytes:N0} MB";
}
