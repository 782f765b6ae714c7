using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Longevity.Reports.Files;

/// <summary>The names of result files while they are written.</summary>
internal static partial class StagedFiles
{
    public static string For(string target) => $"{target}.{Environment.ProcessId}.tmp";

    /// <summary>Removes those that a killed process left. Call it before this process stages any there.</summary>
    public static void RemoveAbandoned(string folder)
    {
        if (!Directory.Exists(folder))
            return;
        foreach (var file in Directory.GetFiles(folder, "*.tmp"))
        {
            if (int.TryParse(Staged().Match(file).Groups["process"].Value, out var process) && !IsAnotherAlive(process))
                File.Delete(file);
        }
    }

    // In a container, each run may have the same process id.
    private static bool IsAnotherAlive(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return id != Environment.ProcessId;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"\.(csv|json|html|xlsx|parquet)\.(?<process>[0-9]+)\.tmp$")]
    private static partial Regex Staged();
}
