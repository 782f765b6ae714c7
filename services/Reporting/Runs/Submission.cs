using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Storage;
using Longevity.Studies.Documents;
using Microsoft.AspNetCore.Http;

namespace Longevity.Reporting.Runs;

/// <summary>The parts of one submission, which go to the store a piece at a time as they arrive.</summary>
internal sealed class Submission(IAsyncEnumerable<UploadPart> parts)
{
    private const int MostKeptBytes = 64 << 20;

    // Two submissions of one run, with the same idempotency key, may arrive at once.
    private readonly string prefix = $"{RunKeys.Pieces}{Guid.NewGuid():N}/";
    private readonly List<(string Name, StoredFile File)> files = [];

    /// <summary>Null until it has arrived.</summary>
    public InputFile? Study { get; private set; }

    public static Submission Of(StudyBundle bundle) =>
        new(
            bundle
                .Files.Select(file => UploadPart.Of(UploadPart.FilesField, file))
                .Prepend(UploadPart.Of(UploadPart.StudyField, bundle.Study))
                .ToAsyncEnumerable()
        );

    /// <summary>Gives the study, and the files that it names, under those names.</summary>
    /// <param name="save">Stores a piece under a key. The bytes are overwritten afterwards.</param>
    public async Task<(InputFile File, Study Study, Dictionary<string, StoredFile> Files)> Read(
        Func<string, byte[], Task> save
    )
    {
        var buffer = GC.AllocateUninitializedArray<byte>(StoredFile.PieceBytes);
        var studies = 0;
        List<InputFile> small = [];
        await foreach (var part in parts)
        {
            if (part.Field == UploadPart.StudyField)
            {
                // One byte over the limit is enough for the reader to refuse it.
                var length = await part.Fill(buffer.AsMemory(0, Limits.StudyBytes + 1));
                Study = new(part.Name.Length > 0 ? part.Name : "study.yaml", buffer[..length]);
                studies++;
            }
            else if (part.Field == UploadPart.FilesField && part.Name.Length > 0)
            {
                var stored = await part.Store($"{prefix}{files.Count}/", buffer, save);
                files.Add((part.Name, stored));

                // A file that small is still in the buffer, and may be one that the study includes.
                if (stored.Length <= Limits.StudyBytes && small.Sum(file => file.Content.Length) < MostKeptBytes)
                    small.Add(new(part.Name, buffer[..stored.Length]));
            }
        }

        if (studies != 1 || Study is null)
            throw new BadHttpRequestException("Send exactly one part named 'study'.");
        var study = StudyReader.Read(Study, name => StudyBundle.Among(small, name));
        var named = StudyBundle.Match(study, files.ConvertAll(file => file.Name));
        return (Study, study, named.ToDictionary(one => one.Name, one => files[one.Index].File));
    }

    /// <summary>Removes its pieces that are part of none of the run's files.</summary>
    /// <param name="isAccepted">Whether the run has all of its files, so that earlier tries' pieces can go too.</param>
    public async Task Tidy(IServiceStore store, string runId, bool isAccepted)
    {
        var pieces = await store.Keys(runId, isAccepted ? RunKeys.Pieces : prefix, CancellationToken.None);
        var unused = pieces.Select(key => key[..(key.LastIndexOf('/') + 1)]).ToHashSet();

        foreach (var key in await store.Keys(runId, RunKeys.Files, CancellationToken.None))
            unused.Remove((await StoredFile.Find(store, runId, key, CancellationToken.None))?.Prefix ?? "");
        foreach (var file in unused)
            await store.Remove(runId, file, CancellationToken.None);
        if (unused.Count > 0)
            await store.Erase(CancellationToken.None);
    }
}
