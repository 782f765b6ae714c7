using System.IO.Compression;
using System.Text;
using CsCheck;
using Longevity.Cli;
using Longevity.Formats.Members;
using Longevity.Studies.Disclosure;
using Longevity.Studies.Documents;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Tests.Api;

/// <summary>What a viewer can learn of a few people from a run's totals.</summary>
public sealed class LeastGroupTests : IDisposable
{
    private const string Viewer = "a-viewer-in-this-test",
        Owner = "an-owner-in-this-test";
    private readonly Workspace workspace = new();

    private static CancellationToken Cancel => Repository.Cancel;

    [Fact]
    public async Task A_segment_of_one_is_in_no_file_that_a_viewer_gets()
    {
        await using var server = await Start();
        using ServerRuns owner = new(server.Address, Owner),
            viewer = new(server.Address, Viewer);
        const string Swap =
            "hedges: { h: { valuation: v, basis: b, instruments: { s: { type: longevity-swap, segments: [board] } } } }";
        var id = await Run(owner, [.. Rows(20, "pensioner", "works"), "M,60,77777,pensioner,board"], Swap);

        var files = await viewer.Results(id, Cancel);

        Assert.Contains("77,777", Encoding.UTF8.GetString((await owner.Results(id, Cancel))["report.html"]));
        Assert.All(files.SelectMany(Texts), text => Assert.DoesNotMatch(@"(?<![\d.])(77,?777|147,?776)(?!\d)", text));
        var results = ResultsJson.Read(files["results.json"]);
        var fund = results.Valuations["v"].Bases["b"];
        Assert.Equal((20_000 + 77_777) * 1.9, fund.Statuses?["pensioner"].BestEstimate ?? 0, 1e-6);
        Near.Says(results.Warnings[0], "fewer than 10 people", "'v' by segment", "'hedges.h'");
        Assert.Equal(200, await server.Status($"/runs/{id}", ("Authorization", $"Bearer {Viewer}")));
    }

    [Fact]
    public async Task Large_groups_that_differ_by_one_person_are_not_both_shown()
    {
        await using var server = await Start();
        using ServerRuns owner = new(server.Address, Owner),
            viewer = new(server.Address, Viewer);
        string[] rows = [.. Rows(20, "pensioner", "works"), .. Rows(20, "dependant", "staff")];

        var apart = await viewer.Figures(await Run(owner, rows), Cancel);
        var overlapping = await viewer.Figures(await Run(owner, [.. rows, .. Rows(1, "dependant", "works")]), Cancel);

        Assert.Equal(2, apart.Valuations["v"].Bases["b"].Segments?.Count);
        Assert.Equal(2, overlapping.Valuations["v"].Bases["b"].Statuses?.Count);
        Assert.Null(overlapping.Valuations["v"].Bases["b"].Segments);
    }

    [Fact]
    public async Task Neither_the_price_of_a_default_nor_deaths_by_amounts_reach_a_viewer()
    {
        await using var server = await Start();
        using ServerRuns owner = new(server.Address, Owner),
            viewer = new(server.Address, Viewer);
        var lives = Enumerable
            .Range(0, 30)
            .Select(life => $"M,{1959 - (life % 2)}-07-01,2020-01-01,{(life == 0 ? "2020-03-01,250123" : ",900")}");
        workspace.Write("history.csv", $"sex,dob,entry_date,date_of_death,pension\n{string.Join('\n', lives)}");
        const string Sections =
            "populations: { p: { records: history.csv, from: 2020-01-01, to: 2020-06-30 } }\nexperiences: { e: { population: p, basis: b } }";
        var id = await Run(owner, Rows(20, "pensioner", "works"), Sections);

        var (whole, shown) = (await owner.Figures(id, Cancel), await viewer.Results(id, Cancel));

        Assert.Equal(250_123, whole.Experiences["e"]["male"].Amounts?.Actual);
        Assert.Equal(18_000, whole.Valuations["v"].Defaults!["timing"].BestEstimate, 1e-6);
        Assert.All(shown.SelectMany(Texts), text => Assert.DoesNotMatch(@"(?<![\d.])250,?123(?!\d)", text));
        var results = ResultsJson.Read(shown["results.json"]);
        Assert.Null(results.Valuations["v"].Defaults);
        Assert.All(results.Diagnostics!, one => Assert.Null(one.Effect));
        Assert.Contains("'timing'", Assert.Single(results.Warnings, text => text.Contains("assumed or overruled")));
        Assert.DoesNotContain("18,000", string.Concat(results.Warnings));
    }

    [Fact]
    public async Task A_small_fund_has_no_results_or_headline_for_a_viewer()
    {
        await using var server = await Start();
        using ServerRuns owner = new(server.Address, Owner),
            viewer = new(server.Address, Viewer);
        var id = await Run(owner, Rows(9, "pensioner", "works"));

        foreach (
            var address in (string[])
                [
                    $"/runs/{id}",
                    $"/api/runs/{id}/results",
                    $"/api/runs/{id}/results/results.json",
                    $"/api/compare?earlier={id}&later={id}",
                ]
        )
        {
            Assert.Equal(403, await server.Status(address, ("Authorization", $"Bearer {Viewer}")));
        }
        Assert.Empty((await viewer.Get(id, Cancel)).Headlines);
        Assert.NotEmpty((await owner.Get(id, Cancel)).Headlines);
    }

    [Fact]
    public void No_sum_or_difference_of_the_totals_shown_has_only_small_groups()
    {
        var cells = (
            from status in "ab"
            from sex in "fm"
            from segment in Enumerable.Range(0, 3)
            select new MemberGroup($"{status}", $"{sex}", segment, 0, 0)
        ).ToList();
        Gen.Int[0, 3]
            .Select(size => size > 1 ? 50 : size)
            .Array[cells.Count]
            .Where(sizes => sizes.Contains(50))
            .Sample(sizes =>
            {
                var groups = cells
                    .Zip(sizes, (cell, people) => cell with { People = people })
                    .Where(one => one.People > 0)
                    .ToList();
                var totals = Breakdowns
                    .Safe(groups, 10)
                    .SelectMany(shown => groups.GroupBy(group => Label(shown, group)))
                    .ToList();
                return totals.Count == 0 || Rank(groups) == Rank(groups.FindAll(group => group.People >= 10));

                int Rank(List<MemberGroup> some) =>
                    Matrix<double>
                        .Build.Dense(totals.Count, some.Count, (row, column) =>
                            totals[row].Contains(some[column]) ? 1 : 0
                        )
                        .Svd(computeVectors: false)
                        .S.Count(value => value > 1e-8);
            });

        static string Label(Breakdown shown, MemberGroup group) =>
            string.Concat(
                $"{shown}".Split("And").Select(part => typeof(MemberGroup).GetProperty(part)!.GetValue(group))
            );
    }

    public void Dispose() => workspace.Dispose();

    private static string[] Rows(int count, string status, string segment) =>
        [.. Enumerable.Repeat($"M,60,1000,{status},{segment}", count)];

    private static IEnumerable<string> Texts(KeyValuePair<string, byte[]> file)
    {
        if (!file.Key.EndsWith(".xlsx", StringComparison.Ordinal))
            return [Encoding.UTF8.GetString(file.Value)];
        using var book = new ZipArchive(new MemoryStream(file.Value));
        return [.. book.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd())];
    }

    private Task<Server> Start() =>
        Server.Start(
            workspace,
            "Longevity:LeastGroupSize=10",
            $"Longevity:NamedKeys:v:Key={Viewer}",
            "Longevity:NamedKeys:v:Role=viewer",
            $"Longevity:NamedKeys:o:Key={Owner}",
            "Longevity:NamedKeys:o:Role=analyst"
        );

    private async Task<string> Run(ServerRuns owner, string[] rows, string sections = "")
    {
        workspace.Write("q.csv", "age,q\n60,0.1\n61,1");
        workspace.Write("m.csv", $"sex,age,pension,status,segment\n{string.Join('\n', rows)}");
        var study = $$"""
            simulation: { paths: 100 }
            bases: { b: { model: table, file: q.csv, year: 2020 } }
            valuations: { v: { members: m.csv, date: 2020-01-01, interest: 0%, bases: [b], random_lifetimes: true } }
            {{sections}}
            """;
        var run = await owner.Submit(StudyBundle.Load(workspace.Write("s.yaml", study)), null, Cancel);
        Assert.Null((await owner.Finished(run.Id)).Failure?.Reasons[0].Message);
        return run.Id;
    }
}
