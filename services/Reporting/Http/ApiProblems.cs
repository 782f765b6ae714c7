using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reporting.Drafts;
using Longevity.Reporting.Runs;
using Longevity.Storage;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Reporting.Http;

/// <summary>Turns refusals into problem details (RFC 9457). A study's problems are listed under "problems".</summary>
internal sealed class ApiProblems : IExceptionHandler
{
    /// <summary>The status is 0 for an exception that is a fault, not a refusal.</summary>
    public static (int Status, string Detail) Explain(Exception exception, HttpContext context) =>
        exception switch
        {
            InvalidInputException => (StatusCodes.Status400BadRequest, "The study has problems."),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => (
                StatusCodes.Status413PayloadTooLarge,
                "A submission may have at most "
                    + $"{context.RequestServices.GetRequiredService<LongevitySettings>().UploadMegabytes:N0} MB "
                    + "and 500 files. Raise Longevity:UploadMegabytes on the server."
            ),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message),
            NotAllowedException => (StatusCodes.Status403Forbidden, exception.Message),
            RunNotFoundException or DraftNotFoundException => (StatusCodes.Status404NotFound, exception.Message),
            RunConflictException => (StatusCodes.Status409Conflict, exception.Message),
            StoreFormatException => (
                StatusCodes.Status500InternalServerError,
                "The store holds a format that this version cannot read. Upgrade the server."
            ),
            StoreUnavailableException { IsFull: true } => (
                StatusCodes.Status507InsufficientStorage,
                "The server's disk is full. Whoever runs it must free some space; its log names the folder."
            ),
            StoreUnavailableException => (
                StatusCodes.Status503ServiceUnavailable,
                "The store is unavailable. Try again shortly."
            ),
            _ => (0, ""),
        };

    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext,
        Exception exception,
        CancellationToken cancellationToken
    )
    {
        var (status, detail) = Explain(exception, httpContext);
        if (status == 0)
            return false;
        var extensions = exception is InvalidInputException invalid
            ? new Dictionary<string, object?> { ["problems"] = invalid.Problems }
            : null;
        await Results.Problem(detail, statusCode: status, extensions: extensions).ExecuteAsync(httpContext);
        return true;
    }
}
