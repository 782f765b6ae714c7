using System.Text;
using System.Text.RegularExpressions;

namespace Longevity.SystemTests;

/// <summary>Uses the packages that 'make pack' built, outside the checkout.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("longevity-package-");

    [Fact]
    public void The_native_libraries_need_no_newer_glibc_than_RHEL_8_has()
    {
        var needed =
            from library in Directory.GetFiles(Repository.PathOf("bin"), "*.so")
            from symbol in Regex.Matches(File.ReadAllText(library, Encoding.Latin1), @"GLIBC_(\d+\.\d+)")
            select Version.Parse(symbol.Groups[1].Value);
        Assert.InRange(needed.Order().Last(), new(2, 2), new Version(2, 28));
    }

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
        await WriteProject("Longevity.Actuarial");
        var example = Example(2);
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

    // A host has a culture and a collation of its own, which the program never has.
    [Fact]
    public async Task A_program_in_another_culture_runs_studies_to_the_bytes_of_the_command_line()
    {
        await WriteProject("Longevity.Library");
        await Command.Run(folder.FullName, [], Child.Longevity, "init");
        string[] studies =
        [
            Repository.PathOf("examples/records/study.yaml"),
            Repository.PathOf("examples/year-end/study.yaml"),
        ];
        await File.WriteAllTextAsync(
            Path.Combine(folder.FullName, "Program.cs"),
            Example(1)
                .Replace(
                    "var study =",
                    "System.Globalization.CultureInfo.DefaultThreadCurrentCulture = new(\"tr-TR\");\nvar study ="
                )
                + "foreach (var (index, path) in args.Index()) await (await Study.Read(path).RunAsync()).WriteAsync($\"library{index}\");",
            Repository.Cancel
        );
        var said = await Command.Run(
            folder.FullName,
            [],
            "dotnet",
            ["run", "--disable-build-servers", "--", .. studies]
        );
        Assert.Matches(@"\d{3}\.\d{3}, and \d{3}\.\d{3} at 99\.5%", said);

        foreach (var (index, study) in studies.Index())
        {
            await Command.Run(
                folder.FullName,
                new() { ["LONGEVITY_HOME"] = folder.FullName },
                Child.Longevity,
                "run",
                study,
                "--out",
                $"command{index}"
            );
            Assert.Equal(Contents($"command{index}"), Contents($"library{index}"));
        }

        List<string> Contents(string results) =>
            [
                .. Directory
                    .GetFiles(Path.Combine(folder.FullName, results), "*", SearchOption.AllDirectories)
                    .Order(StringComparer.Ordinal)
                    .Select(file =>
                        $"{Path.GetFileName(file)} {Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file)))}"
                    ),
            ];
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static string Example(int number) =>
        File.ReadAllText(Repository.PathOf("docs/reference/library.md")).Split("```csharp")[number].Split("```")[0];

    private Task WriteProject(string package) =>
        File.WriteAllTextAsync(
            Path.Combine(folder.FullName, "user.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Repository.PathOf(
                "out/packages"
            )}</RestoreAdditionalProjectSources><RestorePackagesPath>../{folder.Name}/obj/cache</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="{package}" Version="{Engine.EngineVersion.Current}" /></ItemGroup>
            </Project>
            """,
            Repository.Cancel
        );
}
