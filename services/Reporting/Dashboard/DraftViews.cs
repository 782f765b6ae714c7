using Longevity.Reporting.Builder;
using Longevity.Reporting.Drafts;
using Longevity.Reporting.Runs;
using Longevity.Storage;

namespace Longevity.Reporting.Dashboard;

/// <summary>Shows a step of a stored draft, with as much of its checks as is ready.</summary>
internal sealed class DraftViews(CallerDrafts drafts, CallerRuns runs, BackgroundChecks checks)
{
    private const int RunsOffered = 50;
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    public async Task<StepView> Show(StoredDraft stored, StepName step, CancellationToken cancel)
    {
        if (!CallerDrafts.IsYaml(stored))
            return Steps.OfUnreadable(stored.Study);
        var draft = await drafts.Open(stored, cancel);
        var found = await Check(stored, DraftChecks.PartFor(step), Patience, cancel);
        if (step != StepName.Review)
            return Steps.Show(draft, stored.Study, step, found);

        draft.EarlierRuns = await EarlierRuns(cancel);
        if (found is { IsStale: false, Problems: [] })
        {
            found = found.With(await Check(stored, CheckOf.BestEstimate, Patience, cancel));
        }
        return Steps.Show(draft, stored.Study, step, found);
    }

    /// <summary>Null if something is still to be settled. It waits for the files to be checked.</summary>
    public async Task<Run?> Run(StoredDraft stored, CancellationToken cancel)
    {
        if (!CallerDrafts.IsYaml(stored))
            return null;
        var draft = await drafts.Open(stored, cancel);
        var found = await Check(stored, CheckOf.Whole, Timeout.InfiniteTimeSpan, cancel);
        return Steps.Show(draft, stored.Study, StepName.Review, found).CanRun
            ? await drafts.Run(stored, draft, cancel)
            : null;
    }

    private async Task<Checked> Check(StoredDraft stored, CheckOf part, TimeSpan patience, CancellationToken cancel) =>
        await checks.Of(stored, await drafts.Open(stored, cancel), part, patience, cancel);

    private async Task<IReadOnlyList<Choice>> EarlierRuns(CancellationToken cancel) =>
        [
            .. from run in await runs.List(new(RunsOffered, Status: RunStatus.Completed), cancel)
            where run.ValuationDate is not null
            let view = new RunView(run, runs.Caller)
            select new Choice(run.Id, $"{view.Name} at {view.ValuedAt}, run on {view.Submitted}"),
        ];
}
