using System.Diagnostics;

namespace Longevity.Testing;

internal static class Command
{
    /// <summary>Runs a program that must succeed, and gives its output.</summary>
    public static async Task<string> Run(
        string folder,
        Dictionary<string, string> environment,
        string program,
        params string[] arguments
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync(Repository.Cancel);
        var errors = process.StandardError.ReadToEndAsync(Repository.Cancel);
        await process.WaitForExitAsync(Repository.Cancel);
        Assert.True(process.ExitCode == 0, $"{program} {string.Join(' ', arguments)}: {await output}{await errors}");
        return await output;
    }
}
