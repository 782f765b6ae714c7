using Longevity.Storage;
using Microsoft.AspNetCore.Http;

namespace Longevity.Reporting.Http;

/// <summary>A list's page and filters, in an address.</summary>
internal sealed record RunQueries(
    int Limit = 100,
    int Offset = 0,
    string? Status = null,
    string? Name = null,
    string? Owner = null
)
{
    public const int MostListed = 10_000;

    public static QueryString Write(RunQuery query)
    {
        var values = new Dictionary<string, string?>
        {
            ["limit"] = $"{query.Limit}",
            ["offset"] = $"{query.Offset}",
            ["status"] = query.Status is { } status ? RunJson.Word(status) : null,
            ["name"] = query.Name,
            ["owner"] = query.Owner,
        };
        return QueryString.Create(values.Where(value => value.Value is not null));
    }

    public RunQuery ToQuery()
    {
        var words = Enum.GetValues<RunStatus>().ToDictionary(RunJson.Word, StringComparer.OrdinalIgnoreCase);
        RunStatus? status = null;
        if (Given(Status) is { } word)
        {
            status = words.TryGetValue(word, out var known)
                ? known
                : throw new BadHttpRequestException($"'status' must be one of: {string.Join(", ", words.Keys)}.");
        }
        return new(Math.Clamp(Limit, 1, MostListed), Math.Max(Offset, 0), status, Given(Name), Given(Owner));

        static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();
    }
}
