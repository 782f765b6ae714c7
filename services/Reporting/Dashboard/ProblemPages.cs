using Microsoft.AspNetCore.Http;

namespace Longevity.Reporting.Dashboard;

/// <summary>Gives a browser a page wherever a program would get problem details.</summary>
internal sealed class ProblemPages : IProblemDetailsWriter
{
    public bool CanWrite(ProblemDetailsContext context) => Page.IsWanted(context.HttpContext.Request);

    public async ValueTask WriteAsync(ProblemDetailsContext context)
    {
        var status = context.ProblemDetails.Status ?? context.HttpContext.Response.StatusCode;
        var page = Page.Message("That cannot be done", context.ProblemDetails.Detail ?? Explain(status));
        await (page with { Status = status }).ExecuteAsync(context.HttpContext);
    }

    private static string Explain(int status) =>
        status switch
        {
            StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed =>
                "There is no page at this address.",
            StatusCodes.Status429TooManyRequests => "The server is busy. Try again shortly.",
            >= StatusCodes.Status500InternalServerError => "The server has met a fault. Its log has the details.",
            _ => "The address is incomplete, or has a value that cannot be read.",
        };
}
