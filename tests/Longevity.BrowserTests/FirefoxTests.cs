using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Longevity.BrowserTests;

/// <summary>Playwright drives only its own build of Firefox, so this speaks WebDriver to the one that users have.</summary>
public sealed class FirefoxTests : IDisposable
{
    // WebDriver's codes for these keys.
    private const string Tab = "\uE004",
        Enter = "\uE007";

    private readonly Workspace workspace = new();
    private string session = "";

    [Fact]
    public async Task A_whole_study_is_made_with_the_keyboard_alone()
    {
        var program = Environment.GetEnvironmentVariable("LONGEVITY_TEST_GECKODRIVER");
        Assert.SkipWhen(string.IsNullOrEmpty(program), "Set LONGEVITY_TEST_GECKODRIVER to run this test.");
        await using var server = await Server.Start(workspace);
        var port = Child.FreePort();
        using var driver = new Child(
            program,
            ["--port", $"{port}", "--websocket-port", $"{Child.FreePort()}", "--profile-root", workspace.Folder]
        );
        await driver.Answers($"http://127.0.0.1:{port}/status");
        session = $"http://127.0.0.1:{port}/session";
        var started = await Send(
            "",
            JsonNode.Parse(
                """{ "capabilities": { "alwaysMatch": { "moz:firefoxOptions": { "args": ["-headless"] } } } }"""
            )
        );
        session += $"/{started?["sessionId"]}";
        await Send("/url", new JsonObject { ["url"] = $"{server.Address}start" });

        await Choose("Member file", workspace.Write("m.csv", $"Pensions as at 2020-01-01\n{SmallFund.Members}"));
        await Type("Next", Enter);
        await Type("Basis", "S");
        await Choose("Or one table for both", workspace.Write("q.csv", "age,q\n60,0.1\n61,1"));
        await Type("The year that it is for", $"2020{Enter}");
        await Type("Next", Enter);
        await Type("Interest", $"0.04{Enter}");
        await Type("Use 4%", Enter);
        await Type("Review", Enter);
        await Type("Use payment in arrears", Enter);
        await Type("Run the study", Enter);

        var run = await Wait.For("the run", async () =>
            (await server.Runs.List(1, Repository.Cancel)).SingleOrDefault()
        );
        await server.Runs.Finished(run.Id);
        Assert.Equal(900 / 1.04, (await server.Runs.Figures(run.Id, Repository.Cancel)).BestEstimate(), 1e-9);
    }

    public void Dispose() => workspace.Dispose();

    private async Task Type(string label, string keys)
    {
        await TabTo(label);
        await Press(keys);
    }

    // The system's dialog for files is outside the page.
    private async Task Choose(string label, string path)
    {
        await TabTo(label);
        var input = await Script("return document.activeElement");
        await Send($"/element/{input?.AsObject().Single().Value}/value", new JsonObject { ["text"] = path });
    }

    private async Task TabTo(string label)
    {
        const string Focused =
            "const at = document.activeElement; return at.matches('a, button, input, select') ? (at.labels?.[0] ?? at).textContent.trim() : ''";
        await Wait.Until("the page", async () =>
            await Script("return document.querySelector('#builder[aria-busy=false]')") is not null
        );
        for (var tabs = 0; !$"{await Script(Focused)}".StartsWith(label, StringComparison.Ordinal); tabs++)
        {
            Assert.True(tabs < 200, $"The keyboard does not reach '{label}'.");
            await Press(Tab, isBackwards: label == "Review");
        }
    }

    private Task<JsonNode?> Press(string keys, bool isBackwards = false)
    {
        const string Shift = "\uE008";
        var strokes = keys.SelectMany(key => (JsonObject[])[Stroke("keyDown", $"{key}"), Stroke("keyUp", $"{key}")]);
        JsonArray actions = isBackwards ? [Stroke("keyDown", Shift), .. strokes, Stroke("keyUp", Shift)] : [.. strokes];
        return Send(
            "/actions",
            new JsonObject
            {
                ["actions"] = new JsonArray(
                    new JsonObject
                    {
                        ["type"] = "key",
                        ["id"] = "keys",
                        ["actions"] = actions,
                    }
                ),
            }
        );

        static JsonObject Stroke(string type, string key) => new() { ["type"] = type, ["value"] = key };
    }

    private Task<JsonNode?> Script(string script) =>
        Send("/execute/sync", new JsonObject { ["script"] = script, ["args"] = new JsonArray() });

    private async Task<JsonNode?> Send(string command, JsonNode? body)
    {
        using var content = new StringContent(body?.ToJsonString() ?? "", Encoding.UTF8, "application/json");
        using var response = await Child.Http.PostAsync(session + command, content, Repository.Cancel);
        var answer = await response.Content.ReadFromJsonAsync<JsonNode>(Repository.Cancel);
        Assert.True(response.IsSuccessStatusCode, answer?.ToJsonString());
        return answer?["value"];
    }
}
