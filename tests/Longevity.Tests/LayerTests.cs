using System.Text.RegularExpressions;

namespace Longevity.Tests;

/// <summary>A project's folders form layers. A file may name only its own folder and those in lower layers.</summary>
public partial class LayerTests
{
    // Lowest first. Folders that share a layer may not name one another, and the project's root is below them all.
    private static readonly Dictionary<string, string> Layers = new()
    {
        ["shared/Longevity.Actuarial"] =
            "Numerics < Payments Populations < TimeSeries Models < Bases < Measures Tables Ratings Laws TwoPopulations "
            + "Danish Dutch < "
            + "Funds < Stresses < Hedges",
        ["shared/Longevity.Formats"] =
            "Tabular < Curves Members < Records < Populations < Tables Families Dutch < Inspection",
        ["shared/Longevity.Studies"] =
            "Yaml < Keys < Results < Exhibits < Bases < Kinds Backtests Experiences Validations < Stresses < Measures < "
            + "Valuations < Hedges < Documents < Checks",
        ["shared/Longevity.Reports"] = "Summary Web < Comparing Report Workbook < Files",
        ["shared/Longevity.Hosting"] = "Server Steps",
        ["services/Reporting"] = "Runs < Access Http Builder < Api Dashboard Gathering",
    };

    private static readonly string[] Exceptions =
    [
        // These released types keep the namespace of the measures, and lie beneath them.
        "shared/Longevity.Actuarial/Bases/Basis.cs names Measures",
        // It starts the service, so it stands above the folders.
        "services/Reporting/ReportingService.cs names Access",
        "services/Reporting/ReportingService.cs names Api",
        "services/Reporting/ReportingService.cs names Http",
        "services/Reporting/ReportingService.cs names Dashboard",
        "services/Reporting/ReportingService.cs names Gathering",
        "services/Reporting/ReportingService.cs names Runs",
    ];

    [Fact]
    public void No_folder_names_one_beside_or_above_it() =>
        Assert.Equal(Exceptions.Order(), Layers.Keys.SelectMany(Breaches).Order());

    [Fact]
    public void No_global_using_hides_a_dependency()
    {
        var declared = Files("shared", "*proj")
            .Concat(Files("services", "*proj"))
            .Concat(Files("services", "*.props"))
            .Concat(Directory.GetFiles(Repository.PathOf("."), "Directory.*"));
        Assert.DoesNotContain(declared, file => File.ReadAllText(file).Contains("<Using Include=\"Longevity"));
        Assert.DoesNotContain(Files("shared", "*.cs").Concat(Files("services", "*.cs")), file =>
            File.ReadAllText(file).Contains("global using")
        );
    }

    [Theory]
    [InlineData("services")]
    [InlineData("shared/Longevity.Hosting")]
    [InlineData("shared/Longevity.Reports")]
    public void Nothing_outside_the_study_names_a_kind_of_basis(string folder) =>
        Assert.DoesNotContain(Files(folder, "*.cs"), file => KindsNamespace().IsMatch(File.ReadAllText(file)));

    private static IEnumerable<string> Breaches(string project)
    {
        var heights = Layers[project]
            .Split(" < ")
            .SelectMany((layer, height) => layer.Split(' ').Select(folder => (folder, height)))
            .ToDictionary();
        var root = Path.GetFileName(project).Replace("Longevity.", "");
        foreach (var file in Files(project, "*.cs"))
        {
            var path = Path.GetRelativePath(Repository.PathOf(project), file).Replace('\\', '/');
            var own = path.Contains('/') ? path.Split('/')[0] : "";
            Assert.True(own == "" || heights.ContainsKey(own), $"Give {project}/{own} a layer in this test.");
            var source = File.ReadAllText(file);
            var notBelow = heights.Keys.Where(other =>
                other != own && heights[other] >= heights.GetValueOrDefault(own, -1)
            );
            foreach (var other in notBelow.Where(other => Names(source, project, root, other)))
                yield return $"{project}/{path} names {other}";
        }
    }

    // In a using line, or as the qualifier of one of its types.
    private static bool Names(string source, string project, string root, string folder)
    {
        var types = Files($"{project}/{folder}", "*.cs").Select(Path.GetFileNameWithoutExtension);
        return Regex.IsMatch(source, $@"\b{root}\.{folder}[.;]|(?<![\w.]){folder}\.({string.Join('|', types)})\b");
    }

    private static string[] Files(string folder, string pattern) =>
        Directory.GetFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories);

    [GeneratedRegex(@"\bKinds\.[A-Z]\w+[.;]")]
    private static partial Regex KindsNamespace();
}
