using System.Xml.Linq;
using Longevity.Actuarial.Bases;

namespace Longevity.Tests.Architecture;

public class ArchitectureTests
{
    private static readonly string[] Shared =
    [
        "Actuarial",
        "Contracts",
        "Engine",
        "Formats",
        "Hosting",
        "Reports",
        "Storage",
        "Studies",
    ];

    [Theory]
    [InlineData("Actuarial")]
    [InlineData("Contracts")]
    [InlineData("Storage")]
    [InlineData("Formats", "Actuarial")]
    [InlineData("Studies", "Actuarial", "Formats")]
    [InlineData("Reports", "Actuarial", "Formats", "Studies")]
    [InlineData("Engine", "Actuarial", "Contracts", "Formats", "Studies")]
    [InlineData("Hosting", "Actuarial", "Contracts", "Engine", "Formats", "Storage", "Studies")]
    public void A_shared_project_refers_only_to_those_below_it(string project, params string[] allowed) =>
        Assert.Empty(
            References(Repository.PathOf($"shared/Longevity.{project}/Longevity.{project}.csproj")).Except(allowed)
        );

    [Fact]
    public void Services_refer_to_shared_projects_and_never_to_one_another()
    {
        var services = Directory
            .GetFiles(Repository.PathOf("services"), "*.csproj", SearchOption.AllDirectories)
            .Where(project => !project.EndsWith("Cli.csproj", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(Longevity.Cli.AllServices.List.Count, services.Count);
        Assert.All(services, project => Assert.Empty(References(project).Except(Shared)));
    }

    [Fact]
    public void The_mathematics_knows_no_files_bus_database_or_console() =>
        Assert.All(typeof(Basis).Assembly.GetReferencedAssemblies(), assembly =>
            Assert.Matches(
                @"^(MathNet\.Numerics|System\.(Runtime|Runtime\.Intrinsics|Runtime\.Numerics|Runtime\.InteropServices|Collections|Linq|Memory|Numerics\.\w+))$",
                assembly.Name
            )
        );

    [Fact]
    public void The_engine_knows_no_bus_database_or_web_server() =>
        Assert.All(typeof(Longevity.Engine.EngineVersion).Assembly.GetReferencedAssemblies(), assembly =>
            Assert.Matches(@"^(Longevity\.\w+|MathNet\.Numerics|System\.(?!Net|Data|IO|Console)[\w.]+)$", assembly.Name)
        );

    // What the project file declares, and what its compiled code uses.
    private static IEnumerable<string> References(string project) =>
        XDocument
            .Load(project)
            .Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")?.Value))
            .Concat(
                System
                    .Reflection.Assembly.Load(Path.GetFileNameWithoutExtension(project))
                    .GetReferencedAssemblies()
                    .Select(assembly => assembly.Name)
                    .Where(name => name?.StartsWith("Longevity.", StringComparison.Ordinal) == true)
            )
            .Select(name => name?.Replace("Longevity.", "") ?? "");
}
