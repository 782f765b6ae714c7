using Longevity.Actuarial;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;
using Longevity.Studies.Kinds;
using Longevity.Studies.Stresses;
using Longevity.Studies.Yaml;

namespace Longevity.Tests.Equivalences;

/// <summary>
/// Study text for every registered kind of basis and type of stress, on the sample data. A kind that needs only a
/// population joins by itself; one with other required keys needs a line here.
/// </summary>
internal static class Recipes
{
    /// <summary>The last year of the sample data, and so of every recipe's history.</summary>
    public const int LastYear = 2012;

    /// <summary>A second recipe for a table: on a scale like MP, with a model's risk around it.</summary>
    private const string Published = "table/mp";

    private const string SecondEdition = "recommended/2";

    private const string Cells = "population: denmark, ages: 50-90, years: 1983-2012";

    private static readonly Dictionary<string, string> BasisKeys = new()
    {
        ["heligman-pollard"] = "population: denmark, years: 2001-2012",
        ["two-population"] = $"{Cells}, reference: nation",
        ["li-lee"] = $"{Cells}, reference: nation",
        ["table"] = "file: gompertz.csv, year: 2000, improvement: { basis: lc }",
        ["danish-benchmark"] = "population: denmark, sector: denmark",
        ["danish-company"] = "benchmark: benchmark, population: company",
        ["combined"] = "members: lc",
        ["experience"] = "basis: lc, population: company, years: 1983-2012, factors: [sex, age], fade: 85-110",
        ["ag"] = "population: company, reference: denmark, ages: 50-90, years: 1983-2012",
        [Published] =
            "file: gompertz.csv, year: 2000, deviations: lc, improvement: "
            + "{ population: denmark, ages: 45-97, rpec: { jump_off: 2012, long_term_rates: { 60: 1.5%, 110: 0% } } }",
        [SecondEdition] = $"{Cells}, edition: 2",
        ["average"] = "of: { lc: 70%, other: 30% }",
    };

    private static readonly Dictionary<string, string> StressKeys = new()
    {
        ["scale"] = ", intensity: -5%, improvement: 20%, extra_improvement: 0.5%",
        ["danish"] = ", expected_deaths: 500",
        ["mis-estimation"] = ", paths: 200, level: 90%",
        ["one-year-var"] = ", paths: 200, level: 90%",
    };

    public static IEnumerable<string> Models =>
        [.. BasisKinds.All.SelectMany(kind => kind.Models.Keys), Published, SecondEdition];

    public static IEnumerable<string> Stresses => StressKinds.Types;

    public static string Basis(string model, string more = "")
    {
        var clipped = Takes(model, "clip_cohorts") ? ", clip_cohorts: 3" : "";
        return $"{{ model: {WordOf(model)}, {BasisKeys.GetValueOrDefault(model, Cells)}{clipped}{more} }}";
    }

    public static bool Takes(string model, string key) =>
        Section.Of(BasisKinds.Of(WordOf(model))!.Models[WordOf(model)]).Schema().ToJsonString().Contains($"\"{key}\":");

    /// <summary>
    /// The populations, the stresses, and the bases that recipes are built on. More bases can follow.
    /// </summary>
    public static string Start(string model)
    {
        var source = model switch
        {
            "danish-company" => $"\n  benchmark: {Basis("danish-benchmark")}",
            "average" => $"\n  other: {Basis("cbd")}",
            _ => "",
        };
        var stresses = Stresses.Select(type => $"  {type}: {{ type: {type}{StressKeys.GetValueOrDefault(type)} }}");
        return $$"""
            populations:
              denmark: { file: denmark.csv }
              company: { file: company.csv }
              nation: { pool: [denmark, company] }
            stresses:
              neutral: { type: scale, q: 0%, intensity: 0%, age_shift: 0, improvement: 0%, extra_improvement: 0% }
            {{string.Join('\n', stresses)}}
            bases:
              lc: { model: lee-carter, {{Cells}} }{{source}}

            """;
    }

    private static string WordOf(string model) => model.Split('/')[0];

    /// <summary>Writes the synthetic files that the recipes name.</summary>
    public static Workspace NewWorkspace()
    {
        var workspace = new Workspace();
        var gompertz = Enumerable.Range(50, 61).Select(age => $"{age},{Q(age - 4):R},{Q(age):R}\n");
        workspace.Write("gompertz.csv", $"age,female,male\n{string.Concat(gompertz)}");

        var random = new RandomNumbers(1);
        var rows = new List<string> { "year,age,sex,deaths,exposure" };
        foreach (var (sex, data) in Given.Denmark.BySex)
        {
            foreach (var (age, year) in WeightedData.Of(data.Slice(new(40, 95), data.Years)).Cells())
            {
                var deaths = random.Poisson(0.3 * data.Deaths[age, year] * (0.5 + (age / 200.0)));
                rows.Add($"{year},{age},{sex.Name()},{deaths},{0.3 * data.Exposure[age, year]:F2}");
            }
        }

        workspace.Write("company.csv", string.Join('\n', rows));
        return workspace;

        static double Q(int age) => 1 - Math.Exp(-3e-5 * Math.Exp(0.095 * age));
    }
}
