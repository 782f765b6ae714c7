namespace Longevity.SystemTests;

/// <summary>Uses the packages that 'make pack' built, outside the checkout.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("longevity-package-");

    [Fact]
    public async Task The_tool_installs_and_runs_its_sample()
    {
        Dictionary<string, string> environment = new()
        {
            ["LONGEVITY_HOME"] = Path.Combine(folder.FullName, "home"),
            ["NUGET_PACKAGES"] = Path.Combine(folder.FullName, "cache"),
        };
        var tool = Path.Combine(folder.FullName, "tool", "longevity");
        await Command.Run(
            folder.FullName,
            environment,
            "dotnet",
            "tool",
            "install",
            "longevity",
            "--tool-path",
            "tool",
            "--source",
            Repository.PathOf("out/packages")
        );
        await Command.Run(folder.FullName, environment, tool, "init", "my-study");

        Assert.Matches(
            @"Best estimate +1,366\.7m",
            await Command.Run(folder.FullName, environment, tool, "run", "my-study/study.yaml", "--out", "results")
        );
        Assert.True(File.Exists(Path.Combine(folder.FullName, "results", "report.html")));
    }

    [Fact]
    public async Task A_program_builds_on_the_library()
    {
        await File.WriteAllTextAsync(
            Path.Combine(folder.FullName, "user.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Repository.PathOf(
                "out/packages"
            )}</RestoreAdditionalProjectSources><RestorePackagesPath>../{folder.Name}/obj/cache</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Longevity.Actuarial" Version="{Engine.EngineVersion.Current}" /></ItemGroup>
            </Project>
            """,
            Repository.Cancel
        );
        var example = (await File.ReadAllTextAsync(Repository.PathOf("README.md"), Repository.Cancel))
            .Split("```csharp")[1]
            .Split("```")[0];
        await File.WriteAllTextAsync(
            Path.Combine(folder.FullName, "Program.cs"),
            $"""
            using Longevity.Actuarial; using Longevity.Actuarial.Bases; using Longevity.Actuarial.Measures;
            using Longevity.Actuarial.Models; using Longevity.Actuarial.Populations;
            var (ages, years) = (new AgeRange(40, 95), new YearRange(1974, 2012));
            Func<int, int, double> exposureAt = (_, _) => 1e5, deathsAt = (age, year) =>
                Math.Round(2 * Math.Pow(1.1, age) * Math.Pow(0.99 , year - 1974 + Math.Sin(year)));
            {example}
            Console.Write(central is > 10 and < 25 && high > central);
            """,
            Repository.Cancel
        );
        Assert.EndsWith("True", await Command.Run(folder.FullName, [], "dotnet", "run", "--disable-build-servers"));
    }

    public void Dispose() => folder.Delete(recursive: true);
}
