using System.Security.Cryptography;
using Longevity.Formats;
using Longevity.Hosting;

namespace Longevity.Reporting.Runs;

/// <summary>One file or field of a submission, which can be read once.</summary>
/// <param name="Name">The file's; empty for a field.</param>
/// <param name="Fill">Reads into a buffer, and gives fewer bytes than it holds only at the end.</param>
internal sealed record UploadPart(string Field, string Name, Func<Memory<byte>, ValueTask<int>> Fill)
{
    public const string StudyField = "study";
    public const string FilesField = "files";

    /// <param name="prefix">Of its pieces' keys.</param>
    /// <param name="buffer">The size of a piece. It holds the last one afterwards.</param>
    public async Task<StoredFile> Store(string prefix, byte[] buffer, Func<string, byte[], Task> save)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var length = 0;
        for (var piece = 0; await Fill(buffer) is > 0 and var count; piece++)
        {
            hash.AppendData(buffer, 0, count);
            await save($"{prefix}{piece}", count == buffer.Length ? buffer : buffer[..count]);
            length += count;
        }

        return new(prefix, length, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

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
