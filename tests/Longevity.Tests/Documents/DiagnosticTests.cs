using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Reports.Summary;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Documents;

public sealed class DiagnosticTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task A_cause_with_two_warnings_is_one_diagnostic_with_its_effect_and_its_keys()
    {
        // The sample's last years become the pandemic's.
        var lines = File.ReadAllLines(workspace["denmark.csv"]);
        workspace.Write(
            "p.csv",
            string.Join('\n', lines[1..].Select(line => $"{int.Parse(line[..4]) + 10}{line[4..]}").Prepend(lines[0]))
        );
        workspace.Write("m.csv", "sex,age,pension,Bonus\nM,70,1000,5");
        var results = await workspace.Results(
            """
            populations: { p: { file: p.csv } }
            bases:
              a.b: { model: lee-carter, population: p }
              without: { model: lee-carter, population: p, exclude_years: [2020-2022] }
            valuations: { v: { members: m.csv, date: 2023-01-01, interest: 2%, bases: [a.b, without] } }
            """
        );

        Assert.Equal(
            2,
            results.Warnings.Count(warning =>
                warning.StartsWith("bases.a.b: ", StringComparison.Ordinal) && warning.Contains("pandemic")
            )
        );
        var pandemic = Assert.Single(results.Diagnostics!, one => one.Code == "pandemic-years");
        Assert.Equal((Severity.Warning, Subject.Basis("a.b")), (pandemic.Severity, pandemic.Subject));
        Assert.Contains("exclude_years", pandemic.Keys);
        var fund = results.Valuations["v"].Bases;
        Assert.Equal((fund["without"].BestEstimate / fund["a.b"].BestEstimate) - 1, pandemic.Effect!.Change, 1e-12);
        Assert.Single(ReaderWarnings.Of(results), warning => warning.Contains("pandemic"));

        Assert.Single(results.Diagnostics!, one =>
            one is { Severity: Severity.Warning, Subject.File: "m.csv" } && one.Keys.Contains("ignore")
        );
        var assumed = results.Diagnostics!.Where(one => one is { Severity: Severity.Assumption, Subject.Name: "v" });
        Assert.Equal(results.Valuations["v"].Members.Assumptions, assumed.Select(one => one.Text));
    }

    [Fact]
    public void Results_with_no_diagnostics_show_their_warnings_as_they_stand() =>
        Assert.Equal(["bases.b: Old."], ReaderWarnings.Of(new() { Warnings = ["bases.b: Old."] }));

    [Fact]
    public void Every_key_of_a_valuation_has_its_cause_in_a_bridge()
    {
        var valuation = Keys(JsonNode.Parse(StudyReader.Schema())!["properties"]!["valuations"]!);
        Assert.Equal(valuation.Select(key => key.Key).Order(), KeyCauses.OfValuation.Keys.Order());
        Assert.Equal(Keys(valuation["tranches"]!).Select(key => key.Key).Order(), KeyCauses.OfTranche.Keys.Order());
        Assert.Equal(Cause.Inflation, KeyCauses.Of("tranches.Post 5.4.97.escalation"));
        Assert.Equal(Cause.Version, KeyCauses.Of("a_later_key"));

        static JsonObject Keys(JsonNode named) => named["additionalProperties"]!["properties"]!.AsObject();
    }

    public void Dispose() => workspace.Dispose();
}
