using System.Security.Cryptography;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reports.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Reporting.Dashboard;

/// <summary>
/// Keeps a browser's API key or token in an encrypted cookie, and presents it as the request's bearer credential.
/// So every request is checked as an API request is, and a token that expires ends the sign-in.
/// </summary>
internal sealed class SignIn(IDataProtectionProvider protection) : IStartupFilter, IAuthorizationMiddlewareResultHandler
{
    private const string Cookie = "longevity";
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(8);
    private readonly ITimeLimitedDataProtector protector = protection
        .CreateProtector(Cookie)
        .ToTimeLimitedDataProtector();
    private readonly AuthorizationMiddlewareResultHandler standard = new();

    public static void Register(IServiceCollection services) =>
        services
            .AddSingleton<SignIn>()
            .AddSingleton<IStartupFilter, SignIn>()
            .AddSingleton<IAuthorizationMiddlewareResultHandler, SignIn>();

    public static void Map(IEndpointRouteBuilder site)
    {
        site.MapGet("/sign-in", (LongevitySettings settings, bool refused = false) =>
                settings.RequiresCredentials ? Form(refused) : Results.Redirect("/")
            )
            .AllowAnonymous();
        site.MapPost("/sign-in", (HttpRequest request, SignIn signIn) => signIn.Remember(request))
            .AllowAnonymous()
            .WithMetadata(new Microsoft.AspNetCore.Mvc.RequestSizeLimitAttribute(16 * 1024));
        site.MapPost("/sign-out", (HttpResponse response) =>
            {
                response.Cookies.Delete(Cookie);
                return Results.Redirect("/sign-in");
            })
            .AllowAnonymous();
    }

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app => next(app.Use(PresentCookie));

    public Task HandleAsync(
        RequestDelegate next,
        HttpContext context,
        AuthorizationPolicy policy,
        PolicyAuthorizationResult authorizeResult
    )
    {
        if (!authorizeResult.Challenged || !Page.IsWanted(context.Request))
            return standard.HandleAsync(next, context, policy, authorizeResult);
        context.Response.Redirect(Recall(context.Request) is null ? "/sign-in" : "/sign-in?refused=true");
        return Task.CompletedTask;
    }

    private static Page Form(bool refused) =>
        new(
            "Sign in",
            Html.Of(
                $"""
                <form class="panel narrow" method="post" action="/sign-in">
                <h1>Sign in</h1>
                {(
                    refused
                        ? Html.Of(
                            $"<p class=\"problems\" role=\"alert\">That key or token is wrong or has expired.</p>"
                        )
                        : Html.None
                )}
                <label>API key or access token<input name="credential" type="password" autocomplete="current-password" required autofocus></label>
                <p class="note">Whoever runs this server can give you one.</p>
                <button class="main">Sign in</button>
                </form>
                """
            )
        );

    // Browsers name the origin of every request that changes something, and the site guard refuses any other than this
    // one.
    private Task PresentCookie(HttpContext context, RequestDelegate rest)
    {
        var request = context.Request;
        var isFromThisSite = HttpMethods.IsGet(request.Method) || request.Headers.Origin.Count > 0;
        if (request.Headers.Authorization.Count == 0 && isFromThisSite && Recall(request) is { } credential)
            request.Headers.Authorization = $"Bearer {credential}";
        return rest(context);
    }

    private async Task<IResult> Remember(HttpRequest request)
    {
        var credential = request.HasFormContentType
            ? (await request.ReadFormAsync())["credential"].ToString().Trim()
            : "";
        var isSecure =
            request.IsHttps || request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal);
        request.HttpContext.Response.Cookies.Append(
            Cookie,
            protector.Protect(Wording.Printable(credential), Lifetime),
            new()
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure = isSecure,
            }
        );
        return Results.Redirect("/");
    }

    private string? Recall(HttpRequest request)
    {
        try
        {
            return request.Cookies[Cookie] is { } cookie ? protector.Unprotect(cookie) : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
