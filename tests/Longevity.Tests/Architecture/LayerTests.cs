using Longevity.Actuarial.Bases;
using Longevity.Studies.Bases;

namespace Longevity.Tests.Architecture;

/// <summary>A project's folders form layers. Compiled code may refer only to its own folder and to lower layers.</summary>
public class LayerTests
{
    // Lowest first, with "." for the project's own folder. Folders that share a layer may not refer to one another.
    private static readonly Dictionary<string, string> Layers = new()
    {
        ["shared/Longevity.Actuarial"] =
            ". < Numerics < Payments Populations < Models/Cells < TimeSeries Models/Newton < Models < Bases < "
            + "Measures Tables Ratings Laws TwoPopulations Danish Dutch Economies < Funds < Changes Schemes Stresses < Hedges < Funding",
        ["shared/Longevity.Formats"] =
            ". < Tabular < Members/Words < Curves Members/Headers < Members < Records < Populations < Tables Families Schedules Dutch Economies < Inspection",
        ["shared/Longevity.Studies"] =
            "Yaml Members Shapes < Keys < Results < Exhibits < Bases < Backtests Experiences Validations Kinds/* < Kinds < Stresses < "
            + "Measures < Valuations < Hedges Changes Exports Funding < Documents < Checks Comparisons < Disclosure",
        ["shared/Longevity.Engine"] =
            ". < Data < Planning Reading Fitting Valuing Simulating Stressing Hedging Changing Exporting Funding Gathering < Backtesting Validating < "
            + "Running < Comparing",
        ["shared/Longevity.Reports"] = "Summary Web < Comparing Report Workbook < . Files",
        ["shared/Longevity.Library"] = "Runs < .",
        ["shared/Longevity.Hosting"] = ". < Steps < Wiring < Server",
        ["services/Reporting"] = "Runs < Access Builder < Drafts < Http < Api Dashboard Gathering < .",
    };

    public static TheoryData<string> LayeredProjects => [.. Layers.Keys];

    public static TheoryData<string> ProjectsAboveTheStudy =>
        [
            "shared/Longevity.Engine",
            "shared/Longevity.Hosting",
            "shared/Longevity.Library",
            "shared/Longevity.Reports",
            .. Directory
                .GetDirectories(Repository.PathOf("services"))
                .Select(folder => $"services/{Path.GetFileName(folder)}"),
        ];

    [Theory]
    [MemberData(nameof(LayeredProjects))]
    public void No_folder_refers_to_one_beside_or_above_it(string path)
    {
        using var project = new CompiledProject(path);
        var heights = Layers[path]
            .Split(" < ")
            .SelectMany((layer, height) => layer.Split(' ').Select(folder => (folder, height)))
            .ToDictionary();
        Assert.Empty(project.Unplaced);
        Assert.All(project.Folders, folder =>
            Assert.True(Height(folder) >= 0, $"Give {path}/{folder} a layer in this test.")
        );

        var breaches =
            from type in project.Types
            let own = project.FolderOf(type)!
            from other in CompiledProject.ReferencesOf(type)
            let folder = project.FolderOf(other)
            where folder is not null && folder != own && Height(folder) >= Height(own)
            select $"{own}/{type.Name} refers to {folder}/{other.Name}";
        AssertNone(breaches);

        int Height(string folder) =>
            heights.GetValueOrDefault(folder, heights.GetValueOrDefault($"{folder.Split('/')[0]}/*", -1));
    }

    [Theory]
    [MemberData(nameof(ProjectsAboveTheStudy))]
    public void Nothing_outside_the_study_refers_to_a_kind_of_basis(string path)
    {
        var ofKinds = new[] { typeof(Basis), typeof(BasisSpec) }
            .SelectMany(root => root.Assembly.GetTypes())
            .Where(type =>
                (type.IsSubclassOf(typeof(Basis)) && !type.IsAbstract)
                || type.Namespace?.StartsWith("Longevity.Studies.Kinds.", StringComparison.Ordinal) == true
            )
            .Select(type => type.FullName)
            .ToHashSet();
        Assert.Contains(typeof(CombinedBasis).FullName, ofKinds);

        using var project = new CompiledProject(path);
        AssertNone(
            from type in project.Types
            from other in CompiledProject.ReferencesOf(type)
            where ofKinds.Contains(other.FullName)
            select $"{type.Name} refers to {other.Name}"
        );
    }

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

    private static void AssertNone(IEnumerable<string> breaches)
    {
        var all = string.Join('\n', breaches.Distinct());
        Assert.True(all.Length == 0, all);
    }

    private static string[] Files(string folder, string pattern) =>
        Directory.GetFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories);
}
