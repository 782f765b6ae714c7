using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reporting.Access;
using Longevity.Reports.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Longevity.Reporting.Dashboard;

/// <summary>The pages by which a browser signs in: at the OpenID provider, or with a key or a token.</summary>
internal sealed class SignIn : IAuthorizationMiddlewareResultHandler
{
    private const string NoRole =
        "You are signed in, but have no role here. Whoever runs this server can make you a viewer, "
        + "an analyst or an administrator.";

    public static void Map(IEndpointRouteBuilder site, LongevitySettings settings)
    {
        var open = site.MapGroup("").AllowAnonymous();
        if (!settings.RequiresCredentials)
        {
            open.MapMethods("/{page:regex(^sign-(in|out)$)}", ["GET", "POST"], () => Page.Redirect("/"));
            return;
        }
        open.MapGet("/sign-in", (string? back, bool refused = false, bool failed = false) =>
            Form(settings, Local(back), Problem(refused, failed))
        );
        open.MapPost("/sign-in", (HttpRequest request) => WithCredential(request, settings))
            .WithMetadata(new RequestSizeLimitAttribute(64 * 1024));
        open.MapPost("/sign-out", async (HttpRequest request) =>
        {
            await request.HttpContext.SignOutAsync(Credentials.Cookie);
            return Page.Redirect("/sign-in");
        });
        if (settings.OidcClientId is not null)
        {
            open.MapGet("/sign-in/provider", (HttpRequest request, string? back) =>
                AtProvider(request.HttpContext, Local(back))
            );
        }
    }

    public Task HandleAsync(
        RequestDelegate next,
        HttpContext context,
        AuthorizationPolicy policy,
        PolicyAuthorizationResult authorizeResult
    )
    {
        if (authorizeResult.Succeeded)
            return next(context);
        var request = context.Request;
        if (authorizeResult.Forbidden)
        {
            var refusal = Page.IsWanted(request)
                ? Page.Message("No access", NoRole) with
                {
                    Status = StatusCodes.Status403Forbidden,
                }
                : Results.Problem(NoRole, statusCode: StatusCodes.Status403Forbidden);
            return refusal.ExecuteAsync(context);
        }
        if (!Page.IsWanted(request))
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            return Results.Unauthorized().ExecuteAsync(context);
        }
        var isWorthReturning = HttpMethods.IsGet(request.Method) && request.Path != "/";
        return Page.Redirect(
                isWorthReturning
                    ? $"/sign-in?back={Uri.EscapeDataString(request.Path + request.QueryString)}"
                    : "/sign-in"
            )
            .ExecuteAsync(context);
    }

    // Only a page of this site is returned to.
    private static string Local(string? back) =>
        back is ['/', not ('/' or '\\'), ..] && back.All(letter => letter is > ' ' and <= '~') ? back : "/";

    private static string? Problem(bool refused, bool failed)
    {
        if (failed)
            return "The sign-in at your organisation did not succeed. Try again; the server's log has the reason.";
        return refused ? "That key or token is wrong or has expired." : null;
    }

    private static Page Form(LongevitySettings settings, string back, string? problem) =>
        new(
            "Sign in",
            Markup.Of<SignInPage>(
                (nameof(SignInPage.Back), back),
                (nameof(SignInPage.Problem), problem ?? ""),
                (nameof(SignInPage.HasProvider), settings.OidcClientId is not null)
            )
        );

    private static async Task<IResult> AtProvider(HttpContext context, string back)
    {
        try
        {
            await context.ChallengeAsync(Credentials.Provider, new() { RedirectUri = context.Request.PathBase + back });
            return Results.Empty;
        }
        catch (Exception error)
            when (error is InvalidOperationException or HttpRequestException or OpenIdConnectProtocolException)
        {
            return Credentials.ProviderFailed(context, error);
        }
    }

    // The cookie holds who it was, and not the credential, which may be larger than a cookie can be.
    private static async Task<IResult> WithCredential(HttpRequest request, LongevitySettings settings)
    {
        var form = request.HasFormContentType ? await request.ReadFormAsync() : FormCollection.Empty;
        var back = Local(form["back"]);
        var credential = Wording.Printable(form["credential"].ToString().Trim());
        var holder = Callers.OfKey(settings, credential);
        var ends = DateTimeOffset.UtcNow + Credentials.LongestSignIn;
        if (holder is null && settings.OidcAuthority is not null)
        {
            request.Headers.Authorization = $"Bearer {credential}";
            var token = await request.HttpContext.AuthenticateAsync(Credentials.Token);
            holder = token.Principal;
            ends = token.Properties?.ExpiresUtc is { } expiry && expiry < ends ? expiry : ends;
        }
        if (holder is null)
            return Page.Redirect($"/sign-in?refused=true&back={Uri.EscapeDataString(back)}");
        await request.HttpContext.SignInAsync(Credentials.Cookie, holder, new() { ExpiresUtc = ends });
        return Page.Redirect(back);
    }
}
