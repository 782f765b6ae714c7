namespace Longevity.BrowserTests;

/// <summary>No work is lost, and no step is a dead end.</summary>
public sealed class DraftTests : IDisposable
{
    private const string Key = "a-key-for-this-test-only";
    private readonly Workspace workspace = new();

    [Fact]
    public async Task A_draft_survives_a_reload_Back_and_a_renamed_file_and_sends_the_file_once()
    {
        await using var visitor = await Visitor.Start(workspace);
        await visitor.Step("New study", isOnOtherPage: true);
        await visitor.Upload("Member file", workspace.Write("fund.csv", "id,sex,age,pension\n1,M,70,1000\n2,F,65,900"));
        File.Move(workspace["fund.csv"], workspace["renamed.csv"]);
        List<string> sent = [];
        visitor.Page.Request += (_, request) => sent.Add(request.PostData ?? "");
        await visitor.Type("Valuation date", "2013-01-01");
        Assert.Contains("1,900.00", await visitor.Text());
        Assert.Contains(sent, body => body.Contains("2013-01-01"));
        Assert.DoesNotContain(sent, body => body.Contains("filename"));

        // What is still being typed is kept too.
        await visitor.Step("Assumptions");
        await visitor.Control("Interest").FillAsync("4");
        await visitor.Page.ReloadAsync();
        await visitor.Settled();
        Assert.Equal("4", await visitor.Control("Interest").InputValueAsync());

        await visitor.Page.GoBackAsync();
        await visitor.Sees("1,900.00");
        await visitor.Page.GoBackAsync();
        await visitor.Sees("Nothing has been run yet");
        await visitor.Page.GoForwardAsync();
        await visitor.Sees("1,900.00");

        await visitor.Press("Runs");
        await visitor.Sees("Your drafts");
        await visitor.Look("drafts");
        await visitor.Press("Discard");
        await visitor.Press("Discard for good");
        await visitor.Sees("Nothing has been run yet");
        Assert.False(workspace.StoreHolds("2,F,65,900"));
    }

    [Fact]
    public async Task A_change_made_after_the_sign_in_has_ended_is_saved_after_the_next()
    {
        await using var visitor = await Visitor.Start(workspace, $"Longevity:ApiKeys:0={Key}");
        visitor.ExpectsFailures = true;
        await SignIn();
        await visitor.Step("New study", isOnOtherPage: true);
        await visitor.Step("Assumptions");

        await visitor.Page.Context.ClearCookiesAsync();
        await visitor.Control("Interest").FillAsync("4");
        await visitor.Control("Interest").PressAsync("Enter");
        await visitor.Sees("Your sign-in has ended");
        await visitor.Look("steps-unsaved");
        await visitor.Page.ReloadAsync();
        await SignIn();
        await visitor.Settled();

        Assert.Contains("interest: 4%", await visitor.Study());

        async Task SignIn()
        {
            await visitor.Page.FillAsync("[name=credential]", Key);
            await visitor.Page.Keyboard.PressAsync("Enter");
        }
    }

    [Theory]
    [InlineData("Use my text", 1.05)]
    [InlineData("Drop my text", 1.04)]
    public async Task Text_that_another_tab_overtook_blocks_the_run_until_it_is_settled(string choice, double growth)
    {
        await using var visitor = await Visitor.Start(workspace);
        await SmallFund.Open(visitor, workspace, "Review");
        var elsewhere = $"{visitor.Page.Url}?key=k&control=valuations/v/interest";
        await visitor.Server.Http.PostAsync(
            elsewhere,
            new FormUrlEncodedContent([new("value", "4")]),
            Repository.Cancel
        );
        await visitor.Page.Locator("textarea").FillAsync((await visitor.Study()).Replace("3%", "5%"));
        await visitor.Step("Check it");
        await visitor.Type("Currency", "£");

        await visitor.Step("Run the study");
        await visitor.Sees("It cannot run until you have used or dropped your text");
        await visitor.Look("steps-conflict");
        await visitor.Step(choice);

        Assert.Equal(1000 + (900 / growth), (await SmallFund.Results(visitor)).BestEstimate(), 1e-9);
    }

    [Fact]
    public async Task The_tranches_of_a_replaced_member_file_can_be_removed()
    {
        await using var visitor = await Visitor.Start(workspace);
        const string Old = "id,sex,age,tranche,pension\n1,M,60,Pre 97,1000";
        await SmallFund.Open(visitor, workspace, "Members", Old, "tranches: { Pre 97: { escalation: 3% } }");

        await visitor.Upload("Member file", workspace.Write("new.csv", SmallFund.Members));
        await visitor.Step("Remove the tranche Pre 97");

        Assert.Equal(1000 + (900 / 1.03), (await SmallFund.Results(visitor)).BestEstimate(), 1e-9);
    }

    [Fact]
    public async Task A_population_with_its_own_exposures_replaces_both_earlier_files()
    {
        await using var visitor = await Visitor.Start(workspace);
        await visitor.Step("New study", isOnOtherPage: true);
        await visitor.Step("Mortality");
        await visitor.Upload("Deaths", Repository.PathOf("examples/published/deaths.csv"));
        await visitor.Upload("Exposures", Repository.PathOf("examples/published/exposures.csv"));

        await visitor.Upload("Deaths", workspace["denmark.csv"]);

        Assert.DoesNotContain("exposures", await visitor.Study());
        Assert.Equal(0, await visitor.Page.Locator("#panels .problems").CountAsync());
    }

    public void Dispose() => workspace.Dispose();
}
