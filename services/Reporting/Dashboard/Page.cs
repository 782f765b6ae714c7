using System.Text.RegularExpressions;
using Longevity.Hosting;
using Longevity.Reporting.Access;
using Longevity.Reporting.Runs;
using Longevity.Reports.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Reporting.Dashboard;

/// <summary>
/// A page of the dashboard in its frame. Its content policy allows nothing from another host, and no inline script.
/// </summary>
internal sealed partial record Page(string Title, Markup Content) : IResult
{
    public int Status { get; init; } = StatusCodes.Status200OK;

    /// <summary>Those that it needs beside dashboard.js.</summary>
    public IReadOnlyList<string> Scripts { get; init; } = [];

    /// <summary>Whether a browser is navigating, as against a program asking for data.</summary>
    public static bool IsWanted(HttpRequest request) =>
        request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    /// <summary>To an address of this site, which may lie under a proxy's prefix.</summary>
    public static IResult Redirect(string address) => Results.LocalRedirect($"~{address}");

    public static Page Message(string title, string text) =>
        new(title, Markup.Of<MessagePage>((nameof(MessagePage.Title), title), (nameof(MessagePage.Text), text)));

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.Headers.ContentSecurityPolicy =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
            + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
        var caller = httpContext.User.Caller();
        var isOpen = !httpContext.RequestServices.GetRequiredService<LongevitySettings>().RequiresCredentials;
        var frame = new Frame(
            Title,
            ["dashboard.js", .. Scripts],
            Account(caller),
            CanSubmit: caller?.CanSubmit ?? isOpen,
            CanAudit: caller is null ? isOpen : caller.Role == Role.Administrator
        );
        var page = await Markup
            .Of<PageFrame>((nameof(PageFrame.Frame), frame), (nameof(PageFrame.Content), Content.Fragment))
            .Render();

        // Users' text has no bare quotes, so only the page's own addresses match.
        var prefix = httpContext.Request.PathBase.ToUriComponent();
        var markup = prefix.Length == 0 ? page : OwnAddress().Replace(page, attribute => attribute.Value + prefix);
        await Results.Text(markup, "text/html", System.Text.Encoding.UTF8, Status).ExecuteAsync(httpContext);
    }

    private static string? Account(Caller? caller) =>
        caller is null
            ? null
            : $"{caller.Actor.Name}, "
                + $"{(caller.Role == Role.None ? "no role" : caller.Role.ToString().ToLowerInvariant())}";

    [GeneratedRegex("""\s(href|src|action|formaction)="(?=/)""")]
    private static partial Regex OwnAddress();
}
