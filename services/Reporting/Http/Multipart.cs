using System.Runtime.CompilerServices;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reporting.Runs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Longevity.Reporting.Http;

/// <summary>Reads a multipart request as it arrives. No part of it is left on the server's disk.</summary>
internal static class Multipart
{
    /// <summary>The policy that lets only some uploads be read at once.</summary>
    public const string Turns = "uploads";

    private const int MostParts = 500;
    private const int MostWaiting = 1_000;

    public static void Register(IServiceCollection services, LongevitySettings settings) =>
        services.AddRateLimiter(limits =>
        {
            limits.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limits.AddConcurrencyLimiter(Turns, turns =>
            {
                turns.PermitLimit = settings.UploadsAtOnce;
                turns.QueueLimit = MostWaiting;
            });
        });

    public static async IAsyncEnumerable<UploadPart> Read(
        HttpRequest request,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        if (
            !MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            || Unquoted(type.Boundary) is not { Length: > 0 and <= 200 } boundary
        )
        {
            throw new BadHttpRequestException(
                "Send multipart/form-data, with the study in the part 'study' and its files in parts named 'files'."
            );
        }
        var reader = new MultipartReader(boundary, request.Body, bufferSize: 64 * 1024)
        {
            BodyLengthLimit = Limits.FileBytes,
        };
        for (
            var parts = 1;
            await Checked(() => new ValueTask<MultipartSection?>(reader.ReadNextSectionAsync(cancel))) is { } section;
            parts++
        )
        {
            if (parts > MostParts)
            {
                throw new BadHttpRequestException(
                    $"A submission may have at most {MostParts} parts.",
                    StatusCodes.Status413PayloadTooLarge
                );
            }
            var header = section.GetContentDispositionHeader();

            // Browsers write a quote in a name as %22.
            var name = header?.FileNameStar.Value ?? Unquoted(header?.FileName ?? default).Replace("%22", "\"");
            yield return new(Unquoted(header?.Name ?? default), Wording.Printable(name), buffer =>
                Checked(() => section.Body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancel))
            );
        }
    }

    private static string Unquoted(StringSegment text) => HeaderUtilities.RemoveQuotes(text).Value ?? "";

    private static async ValueTask<T> Checked<T>(Func<ValueTask<T>> read)
    {
        try
        {
            return await read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadHttpRequestException($"The upload cannot be read: {error.Message}");
        }
    }
}
