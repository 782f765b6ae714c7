using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Reporting.Drafts;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Reports.Web;
using Longevity.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Longevity.Reporting.Dashboard;

/// <summary>A draft's addresses. Each request makes at most one change, and is answered with the step in view.</summary>
internal static class DraftRoutes
{
    private const int LongestKey = 64;

    public static void Map(IEndpointRouteBuilder site)
    {
        var draft = site.MapGroup("/drafts/{id}");
        draft.MapGet("/discard", async (string id, CallerDrafts drafts, CancellationToken cancel) =>
            new Page(
                "Discard a draft",
                Markup.Of<DiscardPage>((nameof(DiscardPage.Draft), DraftView.Of(await drafts.Get(id, cancel))))
            )
        );
        draft.MapPost("/discard", Discard);
        draft.MapGet("/{step}", async (string id, string step, CallerDrafts drafts, CancellationToken cancel) =>
            Form("Your draft", await drafts.Get(id, cancel), StepOf(step))
        );

        // In a form's encoding, a byte of the study can take three.
        draft.MapPost("/{step}", Change).WithMetadata(new RequestSizeLimitAttribute(4 * Limits.StudyBytes));
        draft.MapPost("/{step}/files", Upload).RequireRateLimiting(Multipart.Turns);
        draft.MapPost("/{step}/run", Run);
    }

    public static Page Form(string title, StoredDraft draft, StepName step = StepName.Members) =>
        new(
            title,
            Markup.Of<StartPage>(
                (nameof(StartPage.Title), title),
                (nameof(StartPage.Draft), DraftView.Of(draft)),
                (nameof(StartPage.Step), step)
            )
        )
        {
            Scripts = ["builder.js"],
        };

    private static StepName StepOf(string word) =>
        Enum.GetValues<StepName>()
            .Cast<StepName?>()
            .FirstOrDefault(step => $"{step}".Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadHttpRequestException("A draft has no such step.", StatusCodes.Status404NotFound);

    private static string Checked(string? key) =>
        key is { Length: > 0 and <= LongestKey }
            ? key
            : throw new BadHttpRequestException($"A change needs a key of up to {LongestKey} characters.");

    private static async Task<IResult> Discard(
        string id,
        CallerDrafts drafts,
        StoredDrafts stored,
        CancellationToken cancel
    )
    {
        try
        {
            await stored.Discard(await drafts.Get(id, cancel));
        }
        catch (DraftNotFoundException)
        {
            // The button was pressed twice.
        }
        return Page.Redirect("/");
    }

    // With no control, it only shows the step.
    private static async Task<FormAnswer> Change([AsParameters] Asked asked, string? key, string? control, int seen = 0)
    {
        var draft = await asked.Draft();
        if (control is null)
            return await asked.Showing(draft);
        var form = asked.Request.HasFormContentType
            ? await asked.Request.ReadFormAsync(asked.Cancel)
            : FormCollection.Empty;
        return await asked.Applying(draft, new(Checked(key), control, form["value"].ToString()) { Seen = seen });
    }

    private static async Task<FormAnswer> Upload(
        [AsParameters] Asked asked,
        string? key,
        string control,
        DraftFiles files,
        IDraftStore store
    )
    {
        var draft = await asked.Draft();
        var change = new DraftChange(Checked(key), control, "");
        List<DraftFile> uploads = [];
        try
        {
            await foreach (var part in Multipart.Read(asked.Request, asked.Cancel))
            {
                if (part.Name.Length > 0)
                    uploads.Add(await files.Receive(draft, part, asked.Cancel));
            }
            return await asked.Applying(draft, change with { Uploads = uploads });
        }
        finally
        {
            // They were sent twice, or their change was not made.
            var kept = (await store.FindDraft(draft.Id, CancellationToken.None))?.Files ?? [];
            foreach (var upload in uploads.ExceptBy(kept.Select(file => file.Prefix), file => file.Prefix))
                await files.Remove(draft, upload.Prefix);
        }
    }

    private static async Task<FormAnswer> Run([AsParameters] Asked asked, int seen)
    {
        var draft = await asked.Draft();
        if (draft.Version != seen)
        {
            return await asked.Showing(draft) with
            {
                Refusal = "The study was changed in another window. Check it here, and run it again.",
            };
        }
        return await asked.Views.Run(draft, asked.Cancel) is { } run
            ? StartRoutes.Opening(run, asked.Request)
            : await asked.Showing(draft) with
            {
                Refusal = "It cannot run until the points above are settled.",
            };
    }

    private sealed record Asked(
        string Id,
        string Step,
        HttpRequest Request,
        CallerDrafts Drafts,
        DraftViews Views,
        CancellationToken Cancel
    )
    {
        public Task<StoredDraft> Draft() => Drafts.Get(Id, Cancel);

        public async Task<FormAnswer> Showing(StoredDraft draft) =>
            await FormAnswer.Showing(draft.Study, await Views.Show(draft, StepOf(Step), Cancel)) with
            {
                Version = draft.Version,
            };

        public async Task<FormAnswer> Applying(StoredDraft draft, DraftChange change)
        {
            try
            {
                return await Showing(await Drafts.Change(draft, StepOf(Step), change, Cancel));
            }
            catch (StaleChangeException stale)
            {
                return await Showing(await Draft()) with { Refusal = stale.Message };
            }
        }
    }
}
