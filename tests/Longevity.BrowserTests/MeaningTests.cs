using Microsoft.Playwright;

namespace Longevity.BrowserTests;

/// <summary>A run uses what the page shows, and what the user meant by it.</summary>
public sealed class MeaningTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task A_fraction_in_a_field_of_per_cent_is_asked_about_and_blocks_the_run()
    {
        await using var visitor = await Visitor.Start(workspace);
        await SmallFund.Open(visitor, workspace, "Assumptions");
        await visitor.Type("Interest", "three");
        Assert.DoesNotContain("0.025", await visitor.Text("#builder"));
        await visitor.Type("Interest", "0.04");
        await visitor.Type("Spouse's pension, %", "0.5");
        Assert.Contains("Did you mean 4%?", await visitor.Text());
        await visitor.Look("steps-question");
        await visitor.Step("Keep 0.5%");
        await visitor.Type("Spouse's pension, %", "");
        await visitor.Step("Risk and hedges");
        await visitor.Tick("See what a longevity swap");
        await visitor.Type("Share of each payment", "0.8");

        await visitor.Step("Review");
        await visitor.Step("Run the study");
        Assert.Single(await visitor.Server.Runs.List(10, Repository.Cancel));
        await visitor.Step("Use 4%");
        await visitor.Step("Use 80%");
        Assert.Contains("4% a year", await visitor.Text());

        var results = await SmallFund.Results(visitor);
        Assert.Equal(1000 + (900 / 1.04), results.BestEstimate(), 1e-9);
        Assert.Equal("80%", results.Settings["hedges.swap.instruments.swap.share"]);
    }

    [Theory]
    [InlineData("the network is down")]
    [InlineData("a proxy answers 502")]
    [InlineData("the answer is lost")]
    [InlineData("the server is slow")]
    public async Task A_change_reaches_the_run_though(string fault)
    {
        await using var visitor = await Visitor.Start(workspace);
        visitor.ExpectsFailures = true;
        await SmallFund.Open(visitor, workspace, "Assumptions");

        await WithFault(visitor, fault, async () =>
        {
            await visitor.Control("Interest").FillAsync("4");
            await visitor.Control("Interest").PressAsync("Enter");
        });
        await visitor.Step("Risk and hedges");
        await WithFault(visitor, fault, () => visitor.Control("See what a longevity swap").PressAsync("Space"));

        var results = await SmallFund.Results(visitor);
        Assert.Equal(1000 + (900 / 1.04), results.BestEstimate(), 1e-9);
        Assert.Single(results.Hedges);
    }

    [Fact]
    public async Task A_date_that_came_from_the_title_follows_the_title_and_a_typed_one_stays()
    {
        await using var visitor = await Visitor.Start(workspace);
        await SmallFund.Open(visitor, workspace, "Members", $"Pensions as at 2020-01-01\n{SmallFund.Members}");

        await visitor.Upload("Member file", Titled("2021-03-31"));
        Assert.Equal("2021-03-31", await visitor.Control("Valuation date").InputValueAsync());

        await visitor.Type("Valuation date", "2021-06-30");
        await visitor.Upload("Member file", Titled("2022-03-31"));
        Assert.Equal("2021-06-30", await visitor.Control("Valuation date").InputValueAsync());
        await visitor.Step("Use 2022-03-31");
        Assert.Contains("date: 2022-03-31", await visitor.Study());

        string Titled(string day) => workspace.Write("m.csv", $"Pensions as at {day}\n{SmallFund.Members}");
    }

    [Fact]
    public async Task Each_code_in_the_records_has_a_choice_and_the_report_counts_their_deaths_by_band()
    {
        var lives = Enumerable
            .Range(0, 400)
            .Select(life =>
                $"{life},M,1940-06-15,2005-01-01,{(life % 10 < 2 ? "2009-06-30" : "")},{(life % 10) switch { 0 => "DX", 1 => "DTH", _ => "IP" }},{(life < 200 ? 9000 : 15000)}"
            );
        var records = workspace.Write(
            "history.csv",
            $"id,sex,dob,entry_date,exit_date,status,pension\n{string.Join('\n', lives)}"
        );
        await using var visitor = await Visitor.Start(workspace);
        await OpenWithRecords(visitor, records);

        await visitor.Pick("DX", "A death");
        await visitor.Pick("IP", "Not a death");
        await visitor.Type("Bands of pension", "12,500");
        Assert.Contains("pension_bands: [12500]", await visitor.Study());
        await visitor.Look("steps-records");
        await visitor.Step("Review");
        await visitor.Step("Run the study");
        await visitor.Sees("Does DTH mean a death?");
        await visitor.Step("It is a death");

        var deaths = Assert.Single((await SmallFund.Results(visitor)).Experiences).Value["male"];
        Assert.Equal(80, deaths.Actual);
        Assert.Equal([40, 40], deaths.By?["pension"].Values.Select(band => band.Actual) ?? []);
    }

    [Fact]
    public async Task Removing_the_records_keeps_the_bands_for_the_next_ones()
    {
        await using var visitor = await Visitor.Start(workspace);
        var records = Repository.PathOf("examples/records/history.csv");
        await OpenWithRecords(visitor, records);
        await visitor.Type("Bands of pension", "8000, 18000");

        await visitor.Page.GetByLabel("Remove history.csv").PressAsync("Enter");
        await visitor.Settled();
        await visitor.Upload("Records of lives", records);

        Assert.Contains("pension_bands: [8000, 18000]", await visitor.Study());
    }

    [Fact]
    public async Task Messages_name_controls_and_wait_until_something_is_given()
    {
        await using var visitor = await Visitor.Start(workspace);
        await visitor.Step("New study", isOnOtherPage: true);
        await visitor.Step("Assumptions");
        Assert.Equal(0, await visitor.Page.Locator(".problems:visible, .fault").CountAsync());
        await visitor.Type("Married", "150");
        Assert.Contains("150% is out of range", await visitor.Text(".control:has(.fault)"));
        Assert.DoesNotContain("Line ", await visitor.Text());

        await visitor.Step("Members");
        await visitor.Type("Married", "80");
        await visitor.Upload("Member file", workspace.Write("m.csv", "id,sex,age,XQ7\n1,M,60,1000"));
        Assert.Contains("What each column means", await visitor.Text("#panels .problems"));
        Assert.DoesNotContain("HEADER", await visitor.Text());
        await visitor.Upload("Member file", workspace["denmark.csv"]);
        await visitor.Sees("This looks like national deaths and exposures");
        await visitor.Look("steps-wrong-slot");
    }

    public void Dispose() => workspace.Dispose();

    // The fault lasts until the page has met it and said so.
    private static async Task WithFault(Visitor visitor, string fault, Func<Task> change)
    {
        var met = new TaskCompletionSource();
        var mended = new TaskCompletionSource();
        await visitor.Page.RouteAsync("**/*", async route =>
        {
            if (mended.Task.IsCompleted)
            {
                await route.ContinueAsync();
                return;
            }
            await (
                fault switch
                {
                    "the network is down" => route.AbortAsync(),
                    "a proxy answers 502" => route.FulfillAsync(new() { Status = 502, Body = "<h1>Bad Gateway</h1>" }),
                    "the answer is lost" => route
                        .FetchAsync()
                        .ContinueWith(_ => route.AbortAsync(), TaskScheduler.Default)
                        .Unwrap(),
                    _ => Task.CompletedTask,
                }
            );
            met.TrySetResult();
            await mended.Task;
            if (fault == "the server is slow")
                await route.ContinueAsync();
        });
        await change();
        await met.Task;
        var shown = await visitor.Page.Locator(".control.unsaved").CountAsync();
        mended.SetResult();
        await visitor.Settled();
        await visitor.Page.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.Wait });
        Assert.Equal(1, shown);
    }

    private async Task OpenWithRecords(Visitor visitor, string records)
    {
        await SmallFund.Open(visitor, workspace, "Mortality");
        var rates = Enumerable
            .Range(20, 101)
            .Select(age => $"{age},{(age == 120 ? 1 : Math.Min(0.03 * Math.Pow(1.08, age - 68), 0.6)):F6}");
        await visitor.Upload(
            "Or one table for both",
            workspace.Write("table.csv", $"age,q\n{string.Join('\n', rates)}")
        );
        await visitor.Type("The year that it is for", "2005");
        await visitor.Upload("Records of lives", records);
        await visitor.Type("Every death is recorded from", "2005-01-01");
        await visitor.Type("And up to", "2012-12-31");
    }
}
