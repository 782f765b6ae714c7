using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Storage;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;

namespace Longevity.Cli;

/// <summary>Runs on a server, through its HTTP API.</summary>
internal sealed class ServerRuns(Uri server, string? credential) : IRuns, IDisposable
{
    // Once the server has answered, an outage is waited out; before that, a wrong address must fail at once.
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(1);

    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !server.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(10),
        }
    )
    {
        BaseAddress = new($"{server.AbsoluteUri.TrimEnd('/')}/"),
        Timeout = TimeSpan.FromMinutes(30),
        DefaultRequestHeaders =
        {
            Authorization = string.IsNullOrEmpty(credential) ? null : new("Bearer", credential.Trim()),
        },
    };

    private bool hasAnswered;

    /// <summary>The server at an address that a user gave, with the credential in LONGEVITY_API_KEY.</summary>
    public static ServerRuns At(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? new(address, Environment.GetEnvironmentVariable("LONGEVITY_API_KEY"))
            : throw new UsageException(
                $"{Wording.Quote(text)} is not a server's address. Write one such as {LongevitySettings.DefaultUrl}."
            );

    public Task<Run> Submit(StudyBundle bundle, string? idempotencyKey, CancellationToken cancel)
    {
        var key = idempotencyKey ?? Guid.NewGuid().ToString();
        return ReadRun(Request, cancel);

        HttpRequestMessage Request()
        {
            var form = new MultipartFormDataContent { HeaderEncodingSelector = (_, _) => System.Text.Encoding.UTF8 };
            foreach (var (field, file) in bundle.Files.Select(file => ("files", file)).Prepend(("study", bundle.Study)))
            {
                // As RFC 7578 has it, and as browsers write it.
                var name = Wording.Printable(file.Name).Replace("\"", "%22");
                var part = new StreamContent(file.OpenRead());
                part.Headers.TryAddWithoutValidation(
                    "Content-Disposition",
                    $"form-data; name=\"{field}\"; filename=\"{name}\""
                );
                form.Add(part);
            }

            return new(HttpMethod.Post, "api/runs")
            {
                Content = form,
                Headers = { { "Idempotency-Key", key }, { "Expect", "100-continue" } },
            };
        }
    }

    public Task<Run> Get(string runId, CancellationToken cancel) =>
        ReadRun(() => new(HttpMethod.Get, PathOf(runId)), cancel);

    public Task<IReadOnlyList<Run>> List(RunQuery query, CancellationToken cancel) =>
        Read(() => new(HttpMethod.Get, $"api/runs{RunQueries.Write(query)}"), RunJson.Default.IReadOnlyListRun, cancel);

    public Task<IReadOnlyList<Run>> Prune(Pruning pruning, CancellationToken cancel) =>
        Read(
            () =>
                new(
                    HttpMethod.Post,
                    $"api/prune?older_than_days={pruning.OlderThanDays}&files_only={pruning.FilesOnly}&dry_run={pruning.DryRun}"
                ),
            RunJson.Default.IReadOnlyListRun,
            cancel
        );

    public Task<IReadOnlyList<AuditEntry>> Audit(AuditQuery query, CancellationToken cancel)
    {
        (string Name, string? Value)[] filters =
        [
            ("run", query.Run),
            ("by", query.By),
            ("action", query.Action),
            ("since", query.Since?.ToString("O")),
            ("until", query.Until?.ToString("O")),
        ];
        var given = filters.Select(filter =>
            filter.Value is { } value ? $"&{filter.Name}={Uri.EscapeDataString(value)}" : ""
        );
        return Read(
            () => new(HttpMethod.Get, $"api/audit?offset={query.Offset}&limit={query.Limit}{string.Concat(given)}"),
            RunJson.Default.IReadOnlyListAuditEntry,
            cancel
        );
    }

    public Task<Run> Cancel(string runId, CancellationToken cancel) =>
        ReadRun(() => new(HttpMethod.Post, $"{PathOf(runId)}/cancel"), cancel);

    public Task<Run> Resume(string runId, CancellationToken cancel) =>
        ReadRun(() => new(HttpMethod.Post, $"{PathOf(runId)}/resume"), cancel);

    public async Task Delete(string runId, CancellationToken cancel) =>
        (await Send(() => new(HttpMethod.Delete, PathOf(runId)), cancel)).Dispose();

    public async Task<IReadOnlyDictionary<string, byte[]>> Results(string runId, CancellationToken cancel)
    {
        using var response = await Send(() => new(HttpMethod.Get, $"{PathOf(runId)}/results"), cancel);
        using var archive = new ZipArchive(await response.Content.ReadAsStreamAsync(cancel));
        return archive.Entries.ToDictionary(
            entry => entry.FullName,
            entry =>
            {
                using var stream = entry.Open();
                var content = new byte[entry.Length];
                stream.ReadExactly(content);
                return content;
            }
        );
    }

    public async Task WriteExport(string runId, string path, Stream file, CancellationToken cancel)
    {
        var address = $"{PathOf(runId)}/results/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}";
        using var response = await Send(
            () => new(HttpMethod.Get, address),
            cancel,
            HttpCompletionOption.ResponseHeadersRead
        );
        await using var content = await response.Content.ReadAsStreamAsync(cancel);
        await content.CopyToAsync(file, cancel);
    }

    public async Task<StudyResults> Figures(string runId, CancellationToken cancel)
    {
        using var response = await Send(() => new(HttpMethod.Get, $"{PathOf(runId)}/results/results.json"), cancel);
        return ResultsJson.Read(await response.Content.ReadAsByteArrayAsync(cancel));
    }

    public Task<IReadOnlyList<Bridge>> Compare(
        string earlierId,
        string laterId,
        ChangeOptions options,
        CancellationToken cancel
    )
    {
        var query = QueryOf(earlierId, laterId) + options.ToQuery();
        return Read(() => new(HttpMethod.Get, $"api/compare?{query}"), BridgeJson.Default.IReadOnlyListBridge, cancel);
    }

    public async Task<byte[]?> PeopleToCheck(
        string earlierId,
        string laterId,
        string? valuation,
        CancellationToken cancel
    )
    {
        var query =
            QueryOf(earlierId, laterId) + (valuation is null ? "" : $"&valuation={Uri.EscapeDataString(valuation)}");
        using var response = await Send(() => new(HttpMethod.Get, $"api/compare/members?{query}"), cancel);
        return await response.Content.ReadAsByteArrayAsync(cancel) is [_, ..] file ? file : null;
    }

    public void Dispose() => http.Dispose();

    private static string QueryOf(string earlierId, string laterId) =>
        $"earlier={Uri.EscapeDataString(earlierId)}&later={Uri.EscapeDataString(laterId)}";

    private static string PathOf(string runId) =>
        runId.Length > 0 && runId.All(char.IsAsciiLetterOrDigit)
            ? $"api/runs/{runId}"
            : throw new RunNotFoundException(runId);

    private static async Task<Exception> Refusal(HttpResponseMessage response, CancellationToken cancel)
    {
        var problem =
            response.Content.Headers.ContentType?.MediaType == "application/problem+json"
                ? await response.Content.ReadFromJsonAsync(ProblemJson.Default.ProblemBody, cancel)
                : null;
        var detail = problem?.Detail ?? $"The server answered {(int)response.StatusCode} {response.ReasonPhrase}.";
        return response.StatusCode switch
        {
            _ when problem?.Problems is { } problems => new InvalidInputException(problems),
            HttpStatusCode.Unauthorized => new UsageException(
                "The server did not accept the credentials. Put an API key or a bearer token in LONGEVITY_API_KEY."
            ),
            HttpStatusCode.Conflict => new RunConflictException(detail),
            HttpStatusCode.RequestEntityTooLarge when problem is null => new UsageException(
                $"{detail} A proxy limits the size of uploads: in nginx, raise client_max_body_size."
            ),
            < HttpStatusCode.InternalServerError when !IsPassing(response.StatusCode) => new UsageException(detail),
            _ => new IOException(detail),
        };
    }

    private static bool IsPassing(HttpStatusCode status) =>
        status
            is HttpStatusCode.RequestTimeout
                or HttpStatusCode.TooManyRequests
                or HttpStatusCode.BadGateway
                or HttpStatusCode.ServiceUnavailable
                or HttpStatusCode.GatewayTimeout;

    private Task<Run> ReadRun(Func<HttpRequestMessage> request, CancellationToken cancel) =>
        Read(request, RunJson.Default.Run, cancel);

    private async Task<T> Read<T>(Func<HttpRequestMessage> request, JsonTypeInfo<T> type, CancellationToken cancel)
    {
        using var response = await Send(request, cancel);
        return await response.Content.ReadFromJsonAsync(type, cancel)
            ?? throw new IOException("The server's answer is empty.");
    }

    private async Task<HttpResponseMessage> Send(
        Func<HttpRequestMessage> makeRequest,
        CancellationToken cancel,
        HttpCompletionOption waitFor = HttpCompletionOption.ResponseContentRead
    )
    {
        DateTime? giveUpAt = null;
        for (var pause = ShortestPause; ; await Task.Delay(pause, cancel))
        {
            try
            {
                using var request = makeRequest();
                var response = await http.SendAsync(request, waitFor, cancel);
                hasAnswered = true;
                if (response.IsSuccessStatusCode)
                    return response;
                using (response)
                {
                    var asked = response.Headers.RetryAfter is { } after
                        ? after.Delta ?? after.Date - DateTimeOffset.UtcNow
                        : null;
                    pause = asked > ShortestPause ? asked.Value : ShortestPause;
                    giveUpAt ??= DateTime.UtcNow + LongestOutage;
                    if (!IsPassing(response.StatusCode) || DateTime.UtcNow + pause > giveUpAt)
                        throw await Refusal(response, cancel);
                }
            }
            catch (Exception error)
                when (error is HttpRequestException or TaskCanceledException && !cancel.IsCancellationRequested)
            {
                giveUpAt ??= DateTime.UtcNow + LongestOutage;
                if (!hasAnswered || DateTime.UtcNow > giveUpAt)
                {
                    throw new IOException(
                        $"The server at {server.Authority} does not answer "
                            + $"({error.GetBaseException().Message}). "
                            + "Check the address, and that 'longevity serve' is running.",
                        error
                    );
                }
            }
        }
    }
}

/// <summary>What a server says when it refuses a request.</summary>
internal sealed record ProblemBody(string? Detail, IReadOnlyList<Problem>? Problems);

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(ProblemBody))]
internal sealed partial class ProblemJson : JsonSerializerContext;
