using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Longevity.BrowserTests;

/// <summary>
/// Chromium on a server of its own. Disposing of it fails the test if there was a console error, a dialog or a request
/// to another host.
/// </summary>
internal sealed class Visitor(Server server, IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = [];

    public IPage Page => page;

    public Server Server => server;

    /// <summary>Whether the test makes requests fail, which the console then reports.</summary>
    public bool ExpectsFailures { get; set; }

    /// <summary>The study file beside the steps.</summary>
    public Task<string> Study() => page.Locator("textarea").InputValueAsync();

    public Task<string> Text(string selector = "#panels") => page.InnerTextAsync(selector);

    public static async Task<Visitor> Start(Workspace workspace, params string[] settings)
    {
        var server = await Server.Start(workspace, settings);
        return await Start(server, server.Address);
    }

    /// <param name="sites">The first page, and then any other site that it may visit.</param>
    public static async Task<Visitor> Start(Server server, params Uri[] sites)
    {
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Environment.GetEnvironmentVariable("LONGEVITY_TEST_CHROMIUM") ?? "/usr/bin/chromium",
            }
        );
        var page = await browser.NewPageAsync(
            new()
            {
                BaseURL = sites[0].ToString(),
                ViewportSize = new() { Width = 1280, Height = 860 },
            }
        );
        page.SetDefaultTimeout(120_000);
        var visitor = new Visitor(server, playwright, browser, page);
        page.Console += (_, message) =>
            visitor.Note(
                message.Type == "error"
                    && !(
                        visitor.ExpectsFailures
                        && message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal)
                    ),
                message.Text
            );
        page.PageError += (_, error) => visitor.Note(true, error);
        page.Dialog += (_, dialog) => visitor.Note(true, $"A dialog opened: {dialog.Message}");
        page.Request += (_, request) =>
            visitor.Note(
                new Uri(request.Url) is { Scheme: "http" or "https" } address
                    && sites.All(site => site.Authority != address.Authority),
                request.Url
            );
        await page.GotoAsync(sites[0].ToString());
        return visitor;
    }

    public Task Sees(string text) => page.GetByText(text).First.WaitForAsync();

    /// <summary>A chart is drawn when it comes near the screen. A page that reloads scrolls back as it loads.</summary>
    public async Task SeesAChart()
    {
        await page.WaitForLoadStateAsync();
        await page.Locator(".chart").First.ScrollIntoViewIfNeededAsync();
        await page.Locator(".chart .main-svg").First.WaitForAsync();
    }

    /// <summary>Tabs to a link or button, and presses Enter.</summary>
    public async Task Press(string label)
    {
        await page.GetByText(label, new() { Exact = true }).First.WaitForAsync();
        await page.WaitForLoadStateAsync();
        for (
            var tabs = 0;
            !await page.EvaluateAsync<bool>(
                "label => document.activeElement.matches('a, button, "
                    + "summary') && document.activeElement.textContent === label",
                label
            );
            tabs++
        )
        {
            Assert.True(tabs < 100, $"The keyboard does not reach '{label}'.");
            await page.Keyboard.PressAsync("Tab");
        }

        await page.Keyboard.PressAsync("Enter");
    }

    public async Task<string> Download(string label) =>
        await (await page.RunAndWaitForDownloadAsync(() => Press(label))).PathAsync();

    public Task Choose(string field, params string[] paths) =>
        page.SetInputFilesAsync($"[type=file][name={field}]", paths);

    /// <summary>Waits until the study in steps has taken every change.</summary>
    public Task Settled() => page.Locator("#builder[aria-busy=false]").WaitForAsync();

    public async Task Step(string label, bool isOnOtherPage = false)
    {
        if (!isOnOtherPage)
            await Settled();
        await Press(label);
        await Settled();
    }

    public async Task Type(string label, string text)
    {
        await Control(label).FillAsync(text);
        await Control(label).PressAsync("Enter");
        await Settled();
    }

    public async Task Pick(string label, string choice)
    {
        await Control(label).SelectOptionAsync(new SelectOptionValue { Label = choice });
        await Settled();
    }

    public async Task Tick(string label)
    {
        await Control(label).PressAsync("Space");
        await Settled();
    }

    public async Task Upload(string label, string path)
    {
        await Control(label).SetInputFilesAsync(path);
        await Settled();
    }

    /// <summary>The first control of the step whose label starts so.</summary>
    public ILocator Control(string label) =>
        page.Locator("#panels")
            .GetByLabel(new Regex($@"^\s*{Regex.Escape(label)}"))
            .And(page.Locator("input, select"))
            .First;

    /// <summary>Drops a text file on a control.</summary>
    public async Task Drop(string label, string path)
    {
        var dragged = await page.EvaluateHandleAsync(
            "([name, text]) => { const dragged = new DataTransfer(); dragged.items.add(new File([text], "
                + "name)); return dragged; }",
            new[] { Path.GetFileName(path), await File.ReadAllTextAsync(path, Repository.Cancel) }
        );
        await Control(label).DispatchEventAsync("drop", new Dictionary<string, object> { ["dataTransfer"] = dragged });
        await Settled();
    }

    /// <summary>
    /// Checks that the page fits a phone, and that axe-core finds no fault. With LONGEVITY_TEST_SCREENSHOTS set
    /// to a folder, it saves pictures for a person to look at.
    /// </summary>
    public async Task Look(string name)
    {
        foreach (var width in (int[])[390, 1280])
        {
            await page.SetViewportSizeAsync(width, 860);
            await page.WaitForFunctionAsync(
                "document.documentElement.scrollWidth <= innerWidth",
                null,
                new() { Timeout = 20_000 }
            );
            if (Environment.GetEnvironmentVariable("LONGEVITY_TEST_SCREENSHOTS") is { Length: > 0 } folder)
            {
                await page.ScreenshotAsync(
                    new() { Path = Path.Combine(folder, $"{name}-{width}.png"), FullPage = name != "report" }
                );
            }
        }

        await page.EvaluateAsync(await File.ReadAllTextAsync(Repository.PathOf("node_modules/axe-core/axe.min.js")));
        var found = await page.EvaluateAsync<string[]>(
            """
            async () => (await axe.run({ exclude: [".chart *"], resultTypes: ["violations"] })).violations
                .map(fault => `${fault.id}: ${fault.nodes[0].html}`)
            """
        );
        Assert.True(found.Length == 0, $"{name}: {string.Join('\n', found)}");
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        await server.DisposeAsync();
        Assert.Empty(faults);
    }

    private void Note(bool isFault, string text)
    {
        if (isFault)
            faults.Enqueue(text);
    }
}
