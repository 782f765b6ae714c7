using System.Security.Cryptography;
using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Reporting.Runs;
using Longevity.Storage;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Drafts;

/// <summary>One caller's drafts. Nobody else can open them, not even an administrator.</summary>
internal sealed class CallerDrafts(
    CallerRuns runs,
    StoredDrafts drafts,
    IDraftStore store,
    DraftFiles files,
    TimeProvider time
)
{
    private const int KeysKept = 200;

    private string Owner => runs.Caller.Actor.Id;

    /// <param name="from">A run whose files it starts with, and with which it is to be compared.</param>
    public async Task<StoredDraft> Create(string study, string? from, CancellationToken cancel)
    {
        await runs.RequireAnalyst();
        await drafts.DiscardIdle(Owner, cancel);
        var notes = new StudyText([]);
        notes.Set([Draft.FollowedRun], from ?? "");
        var draft = new StoredDraft(
            RandomNumberGenerator.GetHexString(16, lowercase: true),
            Owner,
            "",
            study,
            time.GetUtcNow()
        )
        {
            Files = from is null ? [] : await files.OfRun(from, cancel),
            Notes = notes.ToString(),
        };
        await store.TryPut(draft, cancel);
        return draft;
    }

    /// <summary>Those with work in them, the latest first.</summary>
    public async Task<IReadOnlyList<StoredDraft>> List(CancellationToken cancel) =>
        runs.Caller.CanSubmit
            ?
            [
                .. (await store.Drafts(Owner, cancel))
                    .Where(draft => draft.HasWork)
                    .OrderByDescending(draft => draft.ChangedAt),
            ]
            : [];

    public async Task<StoredDraft> Get(string id, CancellationToken cancel)
    {
        await runs.RequireAnalyst();
        return await store.FindDraft(id, cancel) is { } draft && draft.OwnerId == Owner
            ? draft
            : throw new DraftNotFoundException();
    }

    public static bool IsYaml(StoredDraft draft) =>
        new Problems().Try(() => StudyText.Parse(Draft.AsFile(draft.Study))) is not null;

    /// <exception cref="InvalidInputException">Its text is not YAML.</exception>
    public async Task<Draft> Open(StoredDraft stored, CancellationToken cancel)
    {
        var text = StudyText.Parse(Draft.AsFile(stored.Study));
        List<InputFile> own = [],
            ofRuns = [];
        foreach (var file in stored.Files)
        {
            if (await files.Open(stored, file, cancel) is { } opened)
                (file.Holder == stored.Holder ? own : ofRuns).Add(opened);
        }
        return new(text, own, ofRuns)
        {
            Notes = stored.Notes.Length == 0 ? new([]) : StudyText.Parse(Draft.AsFile(stored.Notes)),
        };
    }

    /// <exception cref="StaleChangeException">Nothing was changed.</exception>
    public async Task<StoredDraft> Change(
        StoredDraft draft,
        StepName step,
        DraftChange change,
        CancellationToken cancel
    )
    {
        return await drafts.Update(draft.Id, Once, cancel) ?? throw new DraftNotFoundException();

        async Task<StoredDraft?> Once(StoredDraft now)
        {
            if (now.Keys.Contains(change.Key))
                return null;
            var changed =
                change.Control == DraftChange.Text
                    ? WithText(now, change)
                    : await WithControl(now, step, change, cancel);
            var name = new Problems().Try(() => StudyText.Parse(Draft.AsFile(changed.Study)))?.Text("name");
            return changed with
            {
                Name = Wording.Printable(name ?? now.Name),
                Version = now.Version + 1,
                ChangedAt = time.GetUtcNow(),
                Keys = [.. now.Keys.Append(change.Key).TakeLast(KeysKept)],
            };
        }
    }

    /// <summary>Each version starts one run. The draft then uses that run's files, and lets go of its own.</summary>
    public async Task<Run> Run(StoredDraft stored, Draft draft, CancellationToken cancel)
    {
        var run = await runs.Submit(draft.Bundle(stored.Study), $"draft/{stored.Id}/{stored.Version}", cancel);
        if (draft.Notes.Text(Draft.FollowedRun) is { } earlier)
            await runs.Follow(run.Id, earlier, cancel);
        var ofRun = await files.OfRun(run.Id, cancel);
        await drafts.Update(
            stored.Id,
            now =>
                Task.FromResult(
                    now.Version == stored.Version ? now with { Files = ofRun, VersionRun = now.Version } : null
                ),
            cancel
        );
        return run;
    }

    private static StoredDraft WithText(StoredDraft now, DraftChange change) =>
        now.Version == change.Seen
            ? now with
            {
                Study = change.Value.ReplaceLineEndings("\n"),
            }
            : throw new StaleChangeException(
                "The study changed while you edited its text. Use your text in its place, or drop it."
            );

    // Two populations' files may have one name, so a name that the study has elsewhere gets a number.
    private static string FreeName(string name, string replaced, StudyText study) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(count => count == 1 ? name : $"{count}-{name}")
            .First(free => free == replaced || !study.Mentions(free));

    private async Task<StoredDraft> WithControl(
        StoredDraft now,
        StepName step,
        DraftChange change,
        CancellationToken cancel
    )
    {
        var before = IsYaml(now) ? await Open(now, cancel) : null;
        if (before is null || Steps.Find(before, step, change.Control) is not { } control)
        {
            throw new StaleChangeException(
                "That change was not made, since the study no longer has its place. Check the page."
            );
        }
        if (control.Kind is not (ControlKind.File or ControlKind.Files))
        {
            control.Apply(change.Value.Trim());
            return Written(now, before);
        }

        // The control still knows the file that it had, and now finds the new one under its name.
        var uploads = change
            .Uploads.Select(file =>
                control.Kind == ControlKind.File
                    ? file with
                    {
                        Name = FreeName(file.Name, control.Value, before.Text),
                    }
                    : file
            )
            .ToList();
        var named = now.Files.Where(file => before.Text.Mentions(file.Name)).ToList();
        foreach (var upload in uploads)
            before.Add(await files.Open(now, upload, cancel) ?? throw new DraftNotFoundException());
        control.Apply(uploads.FirstOrDefault()?.Name ?? "");
        var dropped = named.Where(file => !before.Text.Mentions(file.Name));
        return Written(now, before) with
        {
            Files = [.. uploads.Concat(now.Files.Except(dropped)).DistinctBy(file => file.Name)],
        };

        static StoredDraft Written(StoredDraft stored, Draft draft) =>
            stored with
            {
                Study = draft.Text.ToString(),
                Notes = draft.Notes.ToString(),
            };
    }
}
