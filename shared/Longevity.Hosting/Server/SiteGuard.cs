using Microsoft.AspNetCore.Http;

namespace Longevity.Hosting.Server;

/// <summary>Keeps other web sites from using the server through a visitor's browser.</summary>
internal static class SiteGuard
{
    public static Task Check(HttpContext context, RequestDelegate next, LongevitySettings settings)
    {
        var headers = context.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        return Refusal(context.Request, settings) is { } refusal
            ? Results.Problem(refusal, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context)
            : next(context);
    }

    private static string? Refusal(HttpRequest request, LongevitySettings settings)
    {
        // Another site can point its own name at 127.0.0.1, and the name then shows in Host.
        if (!settings.RequiresCredentials && !LongevitySettings.IsLoopback(request.Host.Host))
            return "Without credentials this server answers only to localhost and 127.0.0.1. Use one of those names.";

        // A browser that says so itself is believed, since a proxy may have changed the host.
        var isOtherOrigin =
            request.Headers.Origin.Count > 0
            && request.Headers["Sec-Fetch-Site"] != "same-origin"
            && !IsOwn(request.Headers.Origin.ToString(), request, settings);

        // Following a link from another site is allowed; nothing else from one is.
        var isOtherSite =
            request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
            && !(HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document");
        return isOtherOrigin || isOtherSite
            ? "Requests from other sites are refused. Behind a proxy, set Longevity:PublicUrl."
            : null;
    }

    private static bool IsOwn(string origin, HttpRequest request, LongevitySettings settings)
    {
        string?[] own = [request.Host.Value, settings.PublicUrl is { } outside ? new Uri(outside).Authority : null];
        return Uri.TryCreate(origin, UriKind.Absolute, out var address)
            && own.Contains(address.Authority, StringComparer.OrdinalIgnoreCase);
    }
}
