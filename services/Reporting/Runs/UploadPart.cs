using Longevity.Formats;

namespace Longevity.Reporting.Runs;

/// <summary>One file or field of a submission, which can be read once.</summary>
/// <param name="Name">The file's; empty for a field.</param>
/// <param name="Fill">Reads into a buffer, and gives fewer bytes than it holds only at the end.</param>
internal sealed record UploadPart(string Field, string Name, Func<Memory<byte>, ValueTask<int>> Fill)
{
    public const string StudyField = "study";
    public const string FilesField = "files";

    public static UploadPart Of(string field, InputFile file)
    {
        var position = 0L;
        return new(field, file.Name, async buffer =>
        {
            await using var stream = file.OpenRead();
            stream.Position = position;
            var count = await stream.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false);
            position += count;
            return count;
        });
    }
}
