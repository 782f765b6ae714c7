using System.Runtime.CompilerServices;
using Longevity.Cli;
using Longevity.Studies.Documents;

namespace Longevity.Tests;

internal sealed record Outcome(int Code, string Out, string Error);

/// <summary>Runs the command line in this process, with a store of its own for the whole test run.</summary>
internal static class Cli
{
    /// <summary>
    /// The sample population and a Lee-Carter basis on it. A test can add more bases on the next lines.
    /// </summary>
    public const string Denmark = """
        populations:
          denmark: { file: denmark.csv }
        bases:
          lc: { model: lee-carter, population: denmark, ages: 40-95, years: 1974-2012 }
        """;

    public static async Task<Outcome> Run(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var code = await CommandLine.Run(arguments, new(output, error, IsInteractive: false), Repository.Cancel);
        return new(code, output.ToString(), error.ToString());
    }

    public static async Task<StudyResults> Results(this Workspace workspace, string study, params string[] options)
    {
        var outcome = await Run(["run", workspace.Write("test.yaml", study), "--out", workspace["out"], .. options]);
        Assert.True(outcome.Code == 0, outcome.Error);
        return ResultsJson.Read(await File.ReadAllBytesAsync(workspace["out/results.json"], Repository.Cancel));
    }

    public static async Task<StudyResults> Results(string study)
    {
        using var workspace = new Workspace();
        return await workspace.Results(study);
    }

    /// <summary>Runs a study that must be refused, and gives the message.</summary>
    public static async Task<string> Refusal(this Workspace workspace, string study, int code = 2)
    {
        var outcome = await Run("run", workspace.Write("test.yaml", study), "--out", workspace["out"]);
        Assert.True(outcome.Code == code, $"Exit code {outcome.Code}: {outcome.Error}");
        Assert.DoesNotContain("   at ", outcome.Error);
        Assert.False(Directory.Exists(workspace["out"]));
        return outcome.Error;
    }

    [ModuleInitializer]
    internal static void UseTemporaryHome()
    {
        var home = Directory.CreateTempSubdirectory("longevity-home-");
        Environment.SetEnvironmentVariable("LONGEVITY_HOME", home.FullName);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => home.Delete(recursive: true);
    }
}
