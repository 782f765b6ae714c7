using Longevity.Reporting.Runs;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;

namespace Longevity.Reporting.Api;

/// <summary>Turns refusals into problem details (RFC 9457). A study's problems are listed under "problems".</summary>
internal sealed class ApiProblems(LongevitySettings settings) : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        var (status, detail) = exception switch
        {
            InvalidInputException => (StatusCodes.Status400BadRequest, "The study has problems."),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => (413, $"A submission may have at most {settings.UploadMegabytes:N0} MB and 500 files. Raise Longevity:UploadMegabytes on the server."),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message),
            RunNotFoundException => (StatusCodes.Status404NotFound, exception.Message),
            RunConflictException => (StatusCodes.Status409Conflict, exception.Message),
            StoreFormatException => (StatusCodes.Status500InternalServerError, "The store holds a format that this version cannot read. Upgrade the server."),
            StoreUnavailableException => (StatusCodes.Status503ServiceUnavailable, "The store is unavailable. Try again shortly."),
            _ => (0, ""),
        };
        if (status == 0)
            return false;
        var extensions = exception is InvalidInputException invalid ? new Dictionary<string, object?> { ["problems"] = invalid.Problems } : null;
        await Results.Problem(detail, statusCode: status, extensions: extensions).ExecuteAsync(httpContext);
        return true;
    }
}
