using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace Longevity.SystemTests;

/// <summary>The native program that 'make native' built, against the .NET program beside it.</summary>
public sealed class NativeTests : IDisposable
{
    private readonly Workspace workspace = new();

    public NativeTests() =>
        Assert.SkipUnless(File.Exists(Repository.PathOf("bin/native/longevity")), "There is no native program.");

    [Theory]
    [InlineData("denmark/study.yaml")]
    [InlineData("uk-scheme/funding.yaml")]
    [InlineData("hedges/study.yaml")]
    [InlineData("industry/study.yaml")]
    [InlineData("paths/study.yaml")]
    public async Task Both_programs_write_the_same_bytes(string example)
    {
        foreach (var isNative in (bool[])[true, false])
            await Run(isNative, "run", Repository.PathOf($"examples/{example}"), "--out", $"{isNative}");
        Assert.Equal(Hashes(workspace["False"]), Hashes(workspace["True"]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Each_resumes_a_run_that_the_other_was_killed_in(bool startsNative)
    {
        var study = workspace.Sample(300_000);
        string id;
        using (
            var killed = new Child(
                Child.Longevity,
                ["run", study, "--out", workspace["lost"]],
                Environment(startsNative)
            )
        )
        {
            await Wait.Until("some steps are done", () =>
                Task.FromResult(Regex.IsMatch(killed.Output, @": [1-9]\d* of"))
            );
            id = Regex.Match(killed.Output, @"Run (\w+):").Groups[1].Value;
        }

        Assert.False(File.Exists(workspace["lost/results.json"]));
        await Run(!startsNative, "runs", "resume", id, "--out", "resumed");
        await Run(isNative: true, "run", study, "--out", "whole");
        Assert.Equal(Hashes(workspace["whole"]), Hashes(workspace["resumed"]));
    }

    [Fact]
    public async Task The_launcher_works_through_a_link_and_falls_back_where_the_native_program_cannot_start()
    {
        Directory.CreateDirectory(workspace["lib/native"]);
        File.Copy(Child.Longevity, workspace["lib/longevity"]);
        File.CreateSymbolicLink(workspace["lib/longevity-dotnet"], Repository.PathOf("bin/longevity-dotnet"));
        File.CreateSymbolicLink(workspace["lib/native/longevity"], "/bin/false");
        var link = File.CreateSymbolicLink(workspace["link"], workspace["lib/longevity"]).FullName;
        Assert.Equal(await Run(isNative: true, "--help"), await Command.Run("/", [], link, "--help"));
    }

    public void Dispose() => workspace.Dispose();

    private static List<string> Hashes(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(file =>
                    $"{Path.GetRelativePath(folder, file)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))}"
                ),
        ];

    private Dictionary<string, string> Environment(bool isNative) =>
        new() { ["LONGEVITY_HOME"] = workspace["home"], ["LONGEVITY_NATIVE"] = isNative ? "1" : "0" };

    private Task<string> Run(bool isNative, params string[] arguments) =>
        Command.Run(workspace.Folder, Environment(isNative), Child.Longevity, arguments);
}
