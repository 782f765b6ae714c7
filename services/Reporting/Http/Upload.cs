using Longevity.Formats;
using Longevity.Studies.Documents;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Longevity.Reporting.Http;

/// <summary>
/// The parts of a multipart request, held in memory so that no member file is left on the server's disk.
/// </summary>
internal sealed record Upload(IReadOnlyList<(string Field, InputFile File)> Parts)
{
    private const int MostParts = 500;

    public static async Task<Upload> Read(HttpRequest request, CancellationToken cancel)
    {
        if (
            !MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            || HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= 200 } boundary
        )
        {
            throw new BadHttpRequestException(
                "Send multipart/form-data, with the study in the part 'study' and its files in parts named 'files'."
            );
        }
        var reader = new MultipartReader(boundary, request.Body) { BodyLengthLimit = Limits.FileBytes };
        var parts = new List<(string, InputFile)>();
        try
        {
            while (await reader.ReadNextSectionAsync(cancel) is { } section)
            {
                if (parts.Count == MostParts)
                {
                    throw new BadHttpRequestException(
                        $"A submission may have at most {MostParts} parts.",
                        StatusCodes.Status413PayloadTooLarge
                    );
                }
                using var content = new MemoryStream();
                await section.Body.CopyToAsync(content, cancel);
                var header = section.GetContentDispositionHeader();
                var name = header?.FileNameStar.Value
                    ?? HeaderUtilities.RemoveQuotes(header?.FileName ?? default).Value
                    ?? "";
                parts.Add(
                    (
                        HeaderUtilities.RemoveQuotes(header?.Name ?? default).Value ?? "",
                        new(Wording.Printable(name), content.ToArray())
                    )
                );
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadHttpRequestException($"The upload cannot be read: {error.Message}");
        }

        return new(parts);
    }

    /// <summary>The parts that are files. A form's other fields, and a file field left empty, have no name.</summary>
    public IEnumerable<InputFile> Files => Parts.Select(part => part.File).Where(file => file.Name.Length > 0);

    public IEnumerable<InputFile> Named(string field) =>
        Parts.Where(part => part.Field == field).Select(part => part.File);

    public StudyBundle ToBundle() =>
        Named("study").ToList() is [var study]
            ? StudyBundle.Gather(
                study.Name.Length > 0 ? study : study with { Name = "study.yaml" },
                [.. Named("files").Where(file => file.Name.Length > 0 || file.Content.Length > 0)]
            )
            : throw new BadHttpRequestException("Send exactly one part named 'study'.");
}
