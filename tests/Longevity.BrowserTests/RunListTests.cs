using System.Security.Cryptography;
using System.Text;
using Longevity.Engine;
using Longevity.Storage;
using Microsoft.Playwright;

namespace Longevity.BrowserTests;

/// <summary>The list of runs, the pages around it, and buttons that are pressed twice.</summary>
public sealed class RunListTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("Run the sample")]
    [InlineData("Upload and run")]
    public async Task A_button_that_is_pressed_twice_starts_one_run(string label)
    {
        await using var visitor = await Visitor.Start(workspace);
        workspace.Tiny();
        await visitor.Page.GotoAsync("/start");
        await visitor.Choose("study", workspace["tiny.yaml"]);
        await visitor.Choose("files", workspace["q.csv"], workspace["one.csv"]);

        await SendTwice(visitor, label);

        Assert.Single(await visitor.Server.Runs.List(10, Repository.Cancel));
    }

    [Fact]
    public async Task Deleting_twice_ends_at_the_list_and_the_runs_download_then_gives_a_page()
    {
        await using var visitor = await Visitor.Start(workspace);
        visitor.ExpectsFailures = true;
        var run = await SmallFund.Run(visitor, workspace);
        await visitor.Page.GotoAsync($"/runs/{run.Id}/delete");

        var statuses = await SendTwice(visitor, "Delete for good");

        Assert.Equal([200, 200], statuses);
        foreach (var address in (string[])[$"/api/runs/{run.Id}/results/results.xlsx", "/no-such-page"])
        {
            var answer = await visitor.Page.GotoAsync(address);
            Assert.Equal((404, "text/html; charset=utf-8"), (answer?.Status, answer?.Headers["content-type"]));
        }
    }

    [Fact]
    public async Task The_list_gives_the_valuation_date_and_keeps_its_ticks_when_a_run_ends()
    {
        await using var visitor = await Visitor.Start(workspace);
        await SmallFund.Run(visitor, workspace);
        var slow = Studies.Documents.StudyBundle.Load(workspace.Sample(5_000_000));
        var running = await visitor.Server.Runs.Submit(slow, null, Repository.Cancel);
        await visitor.Page.GotoAsync("/?owner=ANONYMOUS");
        await visitor.Page.Locator("[name=run]").PressAsync("Space");

        await visitor.Server.Runs.Cancel(running.Id, Repository.Cancel);
        await visitor.Page.Locator(".status.cancelled").WaitForAsync();

        Assert.True(await visitor.Page.Locator("[name=run]").IsCheckedAsync());
        Assert.Contains("1 Jan 2020", await visitor.Text("tr:has([name=run])"));
    }

    [Theory]
    [InlineData("/", "Tiny")]
    [InlineData("/runs/RUN", "expected to cost")]
    public async Task A_page_follows_a_run_whose_files_were_still_arriving(string address, string atTheEnd)
    {
        const string Key = "slow upload";
        await using var visitor = await Visitor.Start(workspace);
        var id = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Key))[..8]);
        var arriving = new Run(id, "Arriving", "", "", EngineVersion.Current, DateTimeOffset.UtcNow);
        await visitor.Server.Store.TryAdd(arriving, Repository.Cancel);
        await visitor.Page.GotoAsync(address.Replace("RUN", id));
        await visitor.Page.Locator(".status.receiving").WaitForAsync();

        var finishing = visitor.Server.Runs.Finished(id);
        await visitor.Server.Runs.Submit(workspace.Tiny(), Key, Repository.Cancel);

        Assert.Equal(RunStatus.Completed, (await finishing).Status);
        await visitor.Sees(atTheEnd);
    }

    [Fact]
    public async Task An_administrator_filters_the_audit_log_in_any_capitals()
    {
        await using var visitor = await Visitor.Start(workspace);
        var run = await SmallFund.Run(visitor, workspace);
        await visitor.Page.GotoAsync($"/runs/{run.Id}");
        await visitor.Press("Audit log");
        await visitor.Page.GetByLabel("Run's id").FillAsync(run.Id[..6].ToUpperInvariant());
        await visitor.Page.GetByLabel("Action").SelectOptionAsync("submitted");
        await visitor.Press("Filter");
        await visitor.Page.WaitForURLAsync("**/audit?*");

        Assert.Contains("Small", Assert.Single(await visitor.Page.Locator("tbody tr").AllInnerTextsAsync()));
        await visitor.Look("audit");
        Assert.Equal(2, File.ReadLines(await visitor.Download("Download these entries")).Count());
    }

    [Fact]
    public async Task The_time_left_is_shown_only_once_the_pace_is_steady()
    {
        await using var visitor = await Visitor.Start(workspace);
        var run = await visitor.Server.Runs.Submit(
            Studies.Documents.StudyBundle.Load(workspace.Sample(5_000_000)),
            null,
            Repository.Cancel
        );
        await visitor.Server.Runs.Cancel(run.Id, Repository.Cancel);
        var page = await (await visitor.Page.APIRequest.GetAsync($"/runs/{run.Id}")).TextAsync();

        // Each refresh is 2 s later on the page's clock. The first batches are slow, and then there are 2 a second.
        int[] done = [1, 1, 1, 2, 2, .. Enumerable.Range(1, 12).Select(turn => 2 + (4 * turn))];
        List<string> shown = [];
        await visitor.Page.AddInitScriptAsync("window.turns = 0; performance.now = () => window.turns * 2000;");
        await visitor.Page.RouteAsync($"**/runs/{run.Id}", async route =>
        {
            if (route.Request.ResourceType == "fetch")
            {
                shown.Add(
                    await visitor.Page.EvaluateAsync<string>(
                        "++window.turns && document.getElementById('time-left').textContent"
                    )
                );
            }
            var batches =
                $"""<progress id="stage-simulate" value="{done[Math.Min(shown.Count, done.Length - 1)]}" max="110"></progress>""";
            var body = page.Replace("id=\"stage-simulate\"", "")
                .Replace("data-status=\"cancelled\">", $"data-live>{batches}");
            await route.FulfillAsync(new() { ContentType = "text/html", Body = body });
        });
        await visitor.Page.GotoAsync($"/runs/{run.Id}");
        await Wait.Until("the refreshes", () => Task.FromResult(shown.Count >= done.Length));
        await visitor.Page.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.IgnoreErrors });

        Assert.All(shown.Take(7), text => Assert.Equal("", text));
        Assert.Equal("About 30 s left.", shown[done.Length - 1]);
    }

    public void Dispose() => workspace.Dispose();

    // A browser drops the first answer to a double click, but the server gets both requests.
    private static Task<int[]> SendTwice(Visitor visitor, string label) =>
        visitor
            .Page.GetByRole(AriaRole.Button, new() { Name = label })
            .EvaluateAsync<int[]>(
                """
                async ({ form }) => {
                  const send = async () => (await fetch(form.action, { method: "POST", body: new FormData(form) })).status;
                  return [await send(), await send()];
                }
                """
            );
}
