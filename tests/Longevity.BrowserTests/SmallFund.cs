using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.BrowserTests;

/// <summary>A study that takes no time, opened in the steps. At interest i it is worth 1,000 + 900 / (1 + i).</summary>
internal static class SmallFund
{
    public const string Members = "id,sex,age,pension\n1,M,60,1000";

    public static async Task<Run> Run(Visitor visitor, Workspace workspace, string members = Members, string keys = "")
    {
        workspace.Write("q.csv", "age,q\n60,0.1\n61,1");
        workspace.Write("m.csv", members);
        var study = $$"""
            name: Small
            simulation: { paths: 200 }
            bases: { b: { model: table, file: q.csv, year: 2020 } }
            valuations: { v: { members: m.csv, date: 2020-01-01, interest: 3%, bases: [b], random_lifetimes: true, {{keys}} } }
            """;
        return await visitor.Server.Completed(StudyBundle.Load(workspace.Write("small.yaml", study)));
    }

    public static async Task Open(
        Visitor visitor,
        Workspace workspace,
        string step,
        string members = Members,
        string keys = ""
    )
    {
        await visitor.Page.GotoAsync($"/runs/{(await Run(visitor, workspace, members, keys)).Id}/change");
        await visitor.Step(step);
    }

    /// <summary>Runs what the steps hold, and gives the results.</summary>
    public static async Task<StudyResults> Results(Visitor visitor)
    {
        await visitor.Step("Review");
        await visitor.Press("Run the study");
        await visitor.Sees("expected to cost");
        var latest = await visitor.Server.Runs.List(1, Repository.Cancel);
        return await visitor.Server.Runs.Figures(latest[0].Id, Repository.Cancel);
    }

    public static double BestEstimate(this StudyResults results) =>
        results.Valuations.Values.Single().Bases.Values.First().BestEstimate;
}
