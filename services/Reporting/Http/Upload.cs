using Longevity.Formats;
using Microsoft.AspNetCore.Http;

namespace Longevity.Reporting.Http;

/// <summary>The fields and files of a form, in memory, for a page that reads them at once.</summary>
internal sealed record Upload(IReadOnlyList<(string Field, InputFile File)> Parts)
{
    public static async Task<Upload> Read(HttpRequest request, CancellationToken cancel)
    {
        var parts = new List<(string, InputFile)>();
        var buffer = new byte[64 * 1024];
        await foreach (var part in Multipart.Read(request, cancel))
        {
            using var content = new MemoryStream();
            while (await part.Fill(buffer) is > 0 and var count)
                content.Write(buffer, 0, count);
            parts.Add((part.Field, new(part.Name, content.ToArray())));
        }

        return new(parts);
    }

    /// <summary>The parts that are files. A form's other fields, and a file field left empty, have no name.</summary>
    public IEnumerable<InputFile> Files => Parts.Select(part => part.File).Where(file => file.Name.Length > 0);

    public IEnumerable<InputFile> Named(string field) =>
        Parts.Where(part => part.Field == field).Select(part => part.File);
}
