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
    [InlineData("Library", "Actuarial", "Contracts", "Engine", "Formats", "Reports", "Studies")]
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

    // Their order of summation depends on the width of the vectors, which is not the same in the native program.
    [Theory]
    [InlineData("shared/Longevity.Actuarial")]
    [InlineData("shared/Longevity.Studies")]
    [InlineData("shared/Longevity.Engine")]
    public void No_sum_is_left_to_TensorPrimitives(string path)
    {
        using var project = new CompiledProject(path);
        Assert.DoesNotContain(
            project
                .Types.SelectMany(CompiledProject.CallsOf)
                .Where(call => call.DeclaringType.Name == "TensorPrimitives"),
            call =>
                System.Text.RegularExpressions.Regex.IsMatch(
                    call.Name,
                    "^(Sum|Dot|Norm|Distance|Average|StdDev|Product)"
                )
        );
    }

    [Fact]
    public void The_engine_knows_no_bus_database_or_web_server() =>
        Assert.All(typeof(Longevity.Engine.EngineVersion).Assembly.GetReferencedAssemblies(), assembly =>
            Assert.Matches(@"^(Longevity\.\w+|MathNet\.Numerics|System\.(?!Net|Data|IO|Console)[\w.]+)$", assembly.Name)
        );

    // The library runs in other programs, where text has an order that depends on the language.
    [Theory]
    [InlineData("Actuarial")]
    [InlineData("Formats")]
    [InlineData("Studies")]
    [InlineData("Engine")]
    [InlineData("Reports")]
    public void Text_is_never_sorted_by_the_hosts_culture(string name)
    {
        using var project = new CompiledProject($"shared/Longevity.{name}");
        var sorting =
            from type in project.Types
            from call in CompiledProject.CallsOf(type).OfType<Mono.Cecil.GenericInstanceMethod>()
            where
                call.Name
                    is "Order"
                        or "OrderDescending"
                        or "OrderBy"
                        or "OrderByDescending"
                        or "ThenBy"
                        or "ThenByDescending"
                        or "Min"
                        or "Max"
                        or "MinBy"
                        or "MaxBy"
            where call.GenericArguments[^1].FullName.Contains("System.String") && !call.FullName.Contains("IComparer")
            where call.Name is not ("Min" or "Max") || call.ReturnType.IsGenericParameter
            select $"{type.Name} calls {call.Name}";
        Assert.Equal("", string.Join('\n', sorting));
    }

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
