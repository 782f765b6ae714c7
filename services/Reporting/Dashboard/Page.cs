using System.Text.RegularExpressions;
using Longevity.Hosting;
using Longevity.Reporting.Access;
using Longevity.Reporting.Runs;
using Longevity.Reports.Web;
using Microsoft.AspNetCore.Http;

namespace Longevity.Reporting.Dashboard;

/// <summary>
/// A page of the dashboard in its frame. Its content policy allows nothing from another host, and no inline script.
/// </summary>
internal sealed partial record Page(string Title, Html Content) : IResult
{
    public int Status { get; init; } = StatusCodes.Status200OK;

    public bool HasCharts { get; init; }

    /// <summary>Whether a browser is navigating, as against a program asking for data.</summary>
    public static bool IsWanted(HttpRequest request) =>
        request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    /// <summary>To an address of this site, which may lie under a proxy's prefix.</summary>
    public static IResult Redirect(string address) => Results.LocalRedirect($"~{address}");

    public static Page Message(string title, string text) =>
        new(title, Html.Of($"<h1>{title}</h1><p class=\"lead\">{text}</p><p><a href=\"/\">Back to the runs</a></p>"));

    public static Html Button(string address, string label, bool isMain = false) =>
        Html.Of(
            $"<form method=\"post\" action=\"{address}\"><button "
                + $"class=\"{(isMain ? "main" : "")}\">{label}</button></form>"
        );

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.Headers.ContentSecurityPolicy =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
            + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
        string[] scripts = HasCharts ? ["dashboard.js", "plotly.js", "charts.js"] : ["dashboard.js"];
        var signedIn = httpContext.User.Caller();
        var start = signedIn?.CanSubmit is false ? Html.None : Html.Of($"<a href=\"/start\">New study</a>");
        var page = Html.Of(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Title} · Longevity</title>
            <link rel="stylesheet" href="/assets/site.css?v={Engine.Version}">
            <link rel="stylesheet" href="/assets/dashboard.css?v={Engine.Version}">
            {scripts.Select(script => Html.Of($"<script defer src=\"/assets/{script}?v={Engine.Version}\"></script>"))}
            </head>
            <body>
            <nav class="bar" aria-label="Main"><div><strong>Longevity</strong><a href="/">Runs</a>{start}{Account(
                signedIn
            )}</div></nav>
            <main>{Content}</main>
            </body>
            </html>
            """
        );

        // Users' text has no bare quotes, so only the page's own addresses match.
        var prefix = httpContext.Request.PathBase.ToUriComponent();
        var markup =
            prefix.Length == 0 ? page.Markup : OwnAddress().Replace(page.Markup, attribute => attribute.Value + prefix);
        return Results.Text(markup, "text/html", System.Text.Encoding.UTF8, Status).ExecuteAsync(httpContext);
    }

    private static Html Account(Caller? caller)
    {
        if (caller is null)
            return Html.None;
        var role = caller.Role == Role.None ? "no role" : caller.Role.ToString().ToLowerInvariant();
        return Html.Of($"<span class=\"who\">{caller.Actor.Name}, {role}</span>{Button("/sign-out", "Sign out")}");
    }

    [GeneratedRegex("""\s(href|src|action|formaction|data-inspect)="(?=/)""")]
    private static partial Regex OwnAddress();
}
