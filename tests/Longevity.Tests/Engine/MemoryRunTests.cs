using System.Text;
using System.Text.Json.Nodes;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Engine;

/// <summary>Whole studies through the engine alone, with no store and no host.</summary>
public sealed class MemoryRunTests : IDisposable
{
    private readonly Workspace workspace = new();

    // He is paid 1,000 now, and again if he lives a year (0.9) and two (0.45).
    [Fact]
    public void A_study_gives_its_closed_form_and_its_members_file()
    {
        var run = new MemoryRun(workspace.Tiny(), Repository.Cancel);
        Assert.Equal(2350, run.Complete().Valuations["v"].Bases["b"].BestEstimate, 1e-9);
        var members = run.OutputFiles.Single(file => file.Path == "members/v.csv");
        Assert.Contains("M7654321,2350", Encoding.UTF8.GetString(members.Content));
    }

    [Theory]
    [InlineData("hedges/study.yaml")]
    [InlineData("records/study.yaml")]
    [InlineData("year-end/study.yaml")]
    public async Task An_example_has_the_bytes_that_the_command_gives_and_loses_no_steps_field(string example)
    {
        var path = Repository.PathOf($"examples/{example}");
        var outcome = await Cli.Run("run", path, "--out", workspace["out"]);
        Assert.True(outcome.Code == 0, outcome.Error);

        var run = new MemoryRun(StudyBundle.Load(path), Repository.Cancel);
        var results = JsonNode.Parse(ResultsJson.Write(run.Complete(workers: 3)));
        Assert.All(run.OutputFiles, file =>
            Assert.Equal(File.ReadAllBytes(workspace[$"out/{file.Path}"]), file.Content)
        );
        foreach (
            var findings in run.Outputs.Values.Select(output => JsonNode.Parse(output.Findings.ToJson())!.AsObject())
        )
        {
            findings.Remove("diagnostics");
            AssertHolds(results, findings);
        }
    }

    [Fact]
    public void Bad_input_is_thrown_with_its_line_and_a_cancelled_run_stops()
    {
        var refused = Assert.Throws<InvalidInputException>(() =>
            new MemoryRun(workspace.Tiny(pension: "lots"), Repository.Cancel).Complete(2)
        );
        Assert.Equal(
            ("one.csv", 2, Problem.BadRow),
            (refused.Problems[0].File, refused.Problems[0].Line, refused.Problems[0].Code)
        );
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new MemoryRun(workspace.Tiny(), new(canceled: true)).Complete()
        );
    }

    [Fact]
    public void A_fund_with_no_payments_is_worth_nothing_on_a_curve_and_has_no_flat_rate()
    {
        workspace.Tiny(pension: "0");
        workspace.Write("curve.csv", "maturity,spot\n1,2%\n30,3%");
        var study = File.ReadAllText(workspace["tiny.yaml"]).Replace("0%", "{ file: curve.csv }");
        var run = new MemoryRun(StudyBundle.Load(workspace.Write("tiny.yaml", study)), Repository.Cancel);
        var fund = run.Complete().Valuations["v"].Bases["b"];
        Assert.Equal((0, null), (fund.BestEstimate, fund.FlatInterest));
    }

    [Fact]
    public void Two_steps_may_fill_one_record_and_never_one_field()
    {
        var fund = Valued.Fund("v", "b");
        Findings first = new(),
            second = new(),
            third = new();
        first.Add(fund.Liability, new(100, [100]));
        second.Add(fund.LiabilityUnder("s"), new(110, 10, ""));
        third.Add(fund.Liability, new(101, [101]));
        first.Take(second);
        Assert.Contains(
            "best_estimate is written twice",
            Assert.Throws<InvalidOperationException>(() => first.Take(third)).Message
        );
    }

    public void Dispose() => workspace.Dispose();

    private static void AssertHolds(JsonNode? whole, JsonNode? part)
    {
        if (part is JsonObject fields)
            Assert.All(fields, field => AssertHolds(whole?[field.Key], field.Value));
        else
            Assert.True(JsonNode.DeepEquals(whole, part), part?.GetPath());
    }
}
