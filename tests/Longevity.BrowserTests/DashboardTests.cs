using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.BrowserTests;

/// <summary>Every link and button here is reached with the keyboard.</summary>
public sealed class DashboardTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task An_uploaded_study_fails_with_its_line_or_can_be_cancelled_resumed_and_deleted()
    {
        await using var visitor = await Visitor.Start(workspace);
        await Upload(visitor, workspace.Write("typo.yaml", "name: Typo\npopulatoins: {}"));
        await visitor.Sees("Did you mean 'populations'?");
        await Upload(
            visitor,
            workspace.Write("early.yaml", File.ReadAllText(workspace["study.yaml"]).Replace("1974-2012", "1950-2012"))
        );
        await visitor.Sees("Mend those below");
        await visitor.Sees("years: 1950-2012");
        await visitor.Look("failed");

        await Upload(visitor, workspace.Sample(5_000_000));
        await visitor.Page.Locator("#stage-simulate:not([value='0'])").WaitForAsync();
        await visitor.Look("progress");
        await visitor.Press("Cancel");
        await visitor.Press("Resume");
        await visitor.Press("Cancel");
        await visitor.Sees("The finished steps are kept");
        await visitor.Press("Delete");
        await visitor.Sees("It cannot be undone");
        await visitor.Look("delete");
        await visitor.Press("Delete for good");
        await visitor.Sees("Headline figures");
        Assert.Equal(
            [RunStatus.Failed],
            (await visitor.Server.Runs.List(10, Repository.Cancel)).Select(run => run.Status)
        );
    }

    [Fact]
    public async Task The_sample_runs_in_one_click_and_compares_with_another_run()
    {
        await using var visitor = await Visitor.Start(workspace);
        await visitor.Look("empty");
        await visitor.Press("Run the sample");
        await visitor.Sees("are expected to cost");
        await visitor.Look("report");
        Assert.DoesNotContain("Risk margin", await visitor.Text("table:has-text('Standard formula') >> nth=0"));
        await visitor.Sees("The cost of holding capital");
        await Upload(
            visitor,
            workspace.Write(
                "other.yaml",
                File.ReadAllText(workspace.Sample(1000)).Replace("    interest: 3%", "    interest: 4%")
            )
        );
        await visitor.Sees("are expected to cost");
        await visitor.Press("Runs");
        await visitor.Sees("Headline figures");
        foreach (var box in await visitor.Page.Locator("[name=run]").AllAsync())
            await box.PressAsync("Space");
        await visitor.Look("runs");
        await visitor.Press("Compare the two ticked runs");

        Assert.Matches(@"3%\s+4%", await visitor.Page.InnerTextAsync("tr:has-text('fund › interest')"));
        Assert.Matches(@"-\d+\.\dm\s+-\d+\.\d%", await visitor.Page.InnerTextAsync("tr:has(td:text-is('Interest'))"));
        await visitor.Look("compare");
    }

    [Fact]
    public async Task Runs_at_two_dates_compare_as_an_analysis_of_change()
    {
        await using var visitor = await Visitor.Start(workspace);
        var later = await RunAt(2021, "2,F,61,1020,\n3,M,61,500,");
        var earlier = await RunAt(2020, "1,M,60,700,\n2,F,60,1000,\n3,M,60,2000,");
        await visitor.Page.GotoAsync($"/compare?run={later}&run={earlier}");
        await visitor.Sees("nothing says whether they died or left");
        await visitor.Page.GetByLabel("People no longer in the file").SelectOptionAsync("dead");
        await visitor.Press("Compare again");
        await visitor.Sees("There was 1 death against");
        await visitor.SeesAChart();
        await visitor.Look("change");
        Assert.Contains(
            "pension-fell,3,",
            await File.ReadAllTextAsync(await visitor.Download("People to check in v"), Repository.Cancel)
        );

        async Task<string> RunAt(int year, string rows)
        {
            workspace.Write("q.csv", "age,q\n60,0.1\n61,0.2\n62,0.5\n63,1");
            workspace.Write("m.csv", $"id,sex,age,pension,start_age\n{rows}");
            var study = $$"""
                bases: { b: { model: table, file: q.csv, year: 2020 } }
                valuations: { v: { members: m.csv, date: {{year}}-01-01, interest: {{year - 2017}}%, bases: [b] } }
                """;
            return (await visitor.Server.Completed(StudyBundle.Load(workspace.Write("s.yaml", study)))).Id;
        }
    }

    [Fact]
    public async Task A_server_with_credentials_needs_a_sign_in_and_refuses_other_sites()
    {
        const string Key = "a-key-for-this-test-only";
        await using var visitor = await Visitor.Start(workspace, $"Longevity:ApiKeys:0={Key}");
        await SignIn("wrong");
        await visitor.Sees("wrong or has expired");
        await visitor.Look("sign-in");
        await SignIn(Key);
        await visitor.Sees("Nothing has been run yet");

        var cookie = (await visitor.Page.Context.CookiesAsync()).Single();
        Assert.True(cookie.HttpOnly);
        Assert.DoesNotContain(Key, cookie.Value);
        Assert.Equal(403, await Post("https://other.example"));
        Assert.Equal(401, await Post(origin: null));
        Assert.Equal(302, await Post(visitor.Server.Address.GetLeftPart(UriPartial.Authority)));

        await visitor.Press("Sign out");
        await visitor.Sees("API key or access token");
        await visitor.Page.GotoAsync("/start");
        Assert.EndsWith("/sign-in?back=%2Fstart", visitor.Page.Url);

        async Task SignIn(string credential)
        {
            await visitor.Page.FillAsync("[name=credential]", credential);
            await visitor.Page.Keyboard.PressAsync("Enter");
        }

        async Task<int> Post(string? origin)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/start/sample")
            {
                Headers = { { "Cookie", $"{cookie.Name}={cookie.Value}" } },
            };
            if (origin is not null)
                request.Headers.Add("Origin", origin);
            using var response = await visitor.Server.Http.SendAsync(request, Repository.Cancel);
            return (int)response.StatusCode;
        }
    }

    public void Dispose() => workspace.Dispose();

    private async Task Upload(Visitor visitor, string study)
    {
        await visitor.Page.GotoAsync("/start");
        await visitor.Choose("study", study);
        await visitor.Choose("files", workspace["denmark.csv"], workspace["members.csv"]);
        await visitor.Press("Upload and run");
    }
}
