using System.Text.Encodings.Web;
using Longevity.Hosting;
using Longevity.Reporting.Runs;
using Longevity.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Longevity.Reporting.Access;

/// <summary>
/// API keys, OIDC tokens and browsers' sign-ins. Once any is configured, every endpoint needs a role unless it says
/// otherwise.
/// </summary>
internal static partial class Credentials
{
    public const string Cookie = CookieAuthenticationDefaults.AuthenticationScheme;
    public const string Provider = OpenIdConnectDefaults.AuthenticationScheme;
    public const string Token = JwtBearerDefaults.AuthenticationScheme;
    private const string Key = "ApiKey";
    private const string Any = "Any";

    public static TimeSpan LongestSignIn { get; } = TimeSpan.FromHours(8);

    public static void AddCredentials(this IServiceCollection services, LongevitySettings settings)
    {
        if (!settings.RequiresCredentials)
        {
            services.AddSingleton(Caller.Local("anonymous"));
            return;
        }
        services
            .AddHttpContextAccessor()
            .AddScoped(provider =>
                provider.GetRequiredService<IHttpContextAccessor>().HttpContext?.User.Caller()
                ?? new(new("", ""), Role.None)
            );
        services.AddSingleton<EndedSignIns>();
        services.AddDataProtection().SetApplicationName("longevity");
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<IRunStore>(
                (keys, store) =>
                {
                    keys.XmlRepository = new StoredKeyRing(store);
                    keys.XmlEncryptor = new NullXmlEncryptor();
                }
            );
        var schemes = services
            .AddAuthentication(Any)
            .AddPolicyScheme(Any, null, any =>
                any.ForwardDefaultSelector = context => SchemeOf(context.Request, settings)
            )
            .AddScheme<AuthenticationSchemeOptions, KeyHandler>(Key, null)
            .AddCookie(cookie => ConfigureCookie(cookie, settings));
        if (settings.OidcAuthority is not null)
            schemes.AddJwtBearer(bearer => ConfigureTokens(bearer, settings));
        if (settings.OidcClientId is not null)
            schemes.AddOpenIdConnect(provider => ConfigureProvider(provider, settings));
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(
                new AuthorizationPolicyBuilder()
                    .RequireAssertion(access => access.User.Caller()?.Role >= Role.Viewer)
                    .Build()
            );
    }

    public static void UseCredentials(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<LongevitySettings>();
        if (!settings.RequiresCredentials)
            return;
        app.UseAuthentication().UseAuthorization();
        if (settings.ApiKeys.Count > 0)
            LogUnnamedKeys(app.Logger);
        if (settings is { OidcAuthority: not null, OidcRoleClaim: null })
            LogNoRoles(app.Logger);
        if (ProviderClaims.IsScope(settings.OidcRoleClaim))
            LogScopeAsRole(app.Logger);
        if (settings is { HasViewers: true, LeastGroupSize: null })
            LogNoLeastGroup(app.Logger);
    }

    public static IResult ProviderFailed(HttpContext context, Exception? error)
    {
        LogProviderFailed(
            context.RequestServices.GetRequiredService<ILogger<OpenIdConnectHandler>>(),
            error?.GetBaseException().Message
        );
        return Results.LocalRedirect("~/sign-in?failed=true");
    }

    // Browsers name the origin of every request that changes something, and the site guard refuses any other than this
    // one.
    private static string SchemeOf(HttpRequest request, LongevitySettings settings)
    {
        if (Bearer(request) is { } given)
            return settings.OidcAuthority is null || Callers.OfKey(settings, given) is not null ? Key : Token;
        return HttpMethods.IsGet(request.Method) || request.Headers.Origin.Count > 0 ? Cookie : Key;
    }

    private static string? Bearer(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var given]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? given
            : null;

    private static void ConfigureCookie(CookieAuthenticationOptions options, LongevitySettings settings)
    {
        options.Cookie.Name = "longevity";
        options.ExpireTimeSpan = LongestSignIn;
        options.SlidingExpiration = false;
        options.Events.OnSigningIn = signingIn =>
        {
            EndedSignIns.Identify(signingIn.Properties);

            // Behind a proxy, only the origin may show that the browser uses TLS.
            signingIn.CookieOptions.Secure |= signingIn
                .Request.Headers.Origin.ToString()
                .StartsWith("https:", StringComparison.Ordinal);
            return Task.CompletedTask;
        };
        options.Events.OnValidatePrincipal = async signedIn =>
        {
            var isEnded = await Ended(signedIn.HttpContext).Contains(signedIn.Properties);
            signedIn.Principal = isEnded ? null : Callers.Current(settings, signedIn.Principal);
        };
        options.Events.OnSigningOut = async signingOut =>
        {
            if (await signingOut.HttpContext.AuthenticateAsync(Cookie) is { Succeeded: true, Properties: { } signIn })
                await Ended(signingOut.HttpContext).Add(signIn);
        };

        static EndedSignIns Ended(HttpContext context) => context.RequestServices.GetRequiredService<EndedSignIns>();
    }

    private static void ConfigureTokens(JwtBearerOptions options, LongevitySettings settings)
    {
        options.Authority = settings.OidcAuthority;
        options.Audience = settings.OidcAudience;
        options.RequireHttpsMetadata = NeedsTls(settings);
        options.MapInboundClaims = false;
        options.Events = new()
        {
            OnTokenValidated = validated =>
            {
                Explain(validated.HttpContext, ProviderClaims.WhyNoRole(settings, validated.Principal));
                validated.Principal = Callers.OfToken(settings, validated.Principal);
                return Task.CompletedTask;
            },
            OnAuthenticationFailed = failed =>
            {
                Explain(failed.HttpContext, ProviderClaims.WhyRefused(Bearer(failed.Request)));
                return Task.CompletedTask;
            },
        };
    }

    // The code comes back in an ordinary link, which the site guard allows and with which Lax cookies are sent.
    private static void ConfigureProvider(OpenIdConnectOptions options, LongevitySettings settings)
    {
        options.Authority = settings.OidcAuthority;
        options.ClientId = settings.OidcClientId;
        options.ClientSecret = settings.OidcClientSecret;
        options.RequireHttpsMetadata = NeedsTls(settings);
        options.SignInScheme = Cookie;
        options.ResponseType = OpenIdConnectResponseType.Code;
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        options.MapInboundClaims = false;
        options.GetClaimsFromUserInfoEndpoint = true;

        // Some providers give names and roles only when they are asked for the user's details.
        foreach (
            var claim in new[] { "preferred_username", settings.OidcRoleClaim, settings.OidcRoleClaim?.Split('.')[0] }
                .OfType<string>()
                .Distinct()
        )
        {
            options.ClaimActions.MapJsonKey(claim, claim);
        }
        options.DisableTelemetry = true;
        options.Scope.Clear();
        foreach (var scope in settings.OidcScopes.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            options.Scope.Add(scope);
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        options.Events.OnTicketReceived = received =>
        {
            Explain(received.HttpContext, ProviderClaims.WhyNoRole(settings, received.Principal));
            received.Principal = Callers.OfToken(settings, received.Principal);
            return Task.CompletedTask;
        };
        options.Events.OnRemoteFailure = failed =>
        {
            failed.HandleResponse();
            return ProviderFailed(failed.HttpContext, failed.Failure).ExecuteAsync(failed.HttpContext);
        };
    }

    // Any caller can cause it, so repeats are kept out of the log.
    private static void Explain(HttpContext context, string? cause)
    {
        if (cause is not null)
            context.RequestServices.GetRequiredService<OutageLog>().Note(cause);
    }

    private static bool NeedsTls(LongevitySettings settings) =>
        !LongevitySettings.IsLoopback(new Uri(settings.OidcAuthority ?? "").Host);

    [LoggerMessage(
        LogLevel.Warning,
        "Each of Longevity:ApiKeys can read and delete every run. Longevity:NamedKeys gives a key a name and a role."
    )]
    private static partial void LogUnnamedKeys(ILogger log);

    [LoggerMessage(
        LogLevel.Warning,
        "Every token for Longevity:OidcAudience can read and delete every run. "
            + "Set Longevity:OidcRoleClaim to require a role."
    )]
    private static partial void LogNoRoles(ILogger log);

    [LoggerMessage(
        LogLevel.Warning,
        "Longevity:OidcRoleClaim is a scope, which says what an application may ask for, and not what its user may do. Use a claim of roles or groups."
    )]
    private static partial void LogScopeAsRole(ILogger log);

    [LoggerMessage(
        LogLevel.Warning,
        "A viewer can read one person's pension from a segment or status of one. Set Longevity:LeastGroupSize, such as to 10."
    )]
    private static partial void LogNoLeastGroup(ILogger log);

    [LoggerMessage(LogLevel.Warning, "A sign-in at the provider failed: {Reason}")]
    private static partial void LogProviderFailed(ILogger log, string? reason);

    private sealed class KeyHandler(
        IOptionsMonitor<AuthenticationSchemeOptions> options,
        ILoggerFactory logs,
        UrlEncoder encoder,
        LongevitySettings settings
    ) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
    {
        protected override Task<AuthenticateResult> HandleAuthenticateAsync() =>
            Task.FromResult(
                Callers.OfKey(settings, Bearer(Request) ?? "") is { } holder
                    ? AuthenticateResult.Success(new(holder, Key))
                    : AuthenticateResult.NoResult()
            );
    }
}
