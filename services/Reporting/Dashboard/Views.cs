using Longevity.Contracts;
using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Storage;

namespace Longevity.Reporting.Dashboard;

// What the pages show. These are public only because a Razor component's parameters must be.

/// <param name="Account">Who is signed in, if anyone need be.</param>
public sealed record Frame(string Title, IReadOnlyList<string> Scripts, string? Account, bool CanSubmit, bool CanAudit);

public sealed record Link(string Label, string Address);

public sealed record StageView(string Name, int Done, int Total)
{
    public string Count =>
        Name == StepCommand.Simulate
            ? $"{Done:N0} of {Total:N0} {(Total == 1 ? "batch" : "batches")}"
            : $"{Done:N0} of {Wording.Count(Total, "step")}";
}

/// <summary>A run, as one caller sees it.</summary>
public sealed class RunView
{
    private readonly Run run;

    internal RunView(Run run, Caller caller)
    {
        this.run = run;
        IsManaged = caller.Manages(run);
    }

    public string Id => run.Id;

    public string Name => run.Name;

    public string Address => AddressOf(run);

    public string Status => RunJson.Word(run.Status);

    public bool IsManaged { get; }

    public bool IsRunning => run.Status == RunStatus.Running;

    /// <summary>Whether its state will change by itself, so that a page must keep asking for it.</summary>
    public bool IsUnderWay => run.Status is RunStatus.Receiving or RunStatus.Running;

    public bool IsCompleted => run.Status == RunStatus.Completed;

    public bool HasFailed => run.Failure is not null;

    public bool HasStudy => run.Status != RunStatus.Receiving;

    public bool CanResume =>
        run is { FilesExpiredAt: null } and ({ Status: RunStatus.Cancelled } or { Failure.Kind: FailureKind.Fault });

    public string Submitted => $"{run.SubmittedAt.UtcDateTime:d MMM yyyy, HH:mm}";

    /// <summary>Empty for a study with no valuation.</summary>
    public string ValuedAt => $"{run.ValuationDate:d MMM yyyy}";

    public string? Expired => run.FilesExpiredAt is { } at ? $"{at.UtcDateTime:d MMM yyyy}" : null;

    /// <summary>The address of its comparison with the run that it follows, if it has one.</summary>
    public string? Comparison =>
        run.FollowsRun is { } earlier && IsCompleted ? $"/compare?run={Uri.EscapeDataString(earlier)}&run={Id}" : null;

    public string? Owner => run.Owner?.Name;

    public string Figures => Headlines.Describe(run);

    public IEnumerable<StageView> Stages =>
        run.Progress.Select(stage => new StageView(stage.Stage, stage.Done, stage.Total));

    public string Progress =>
        IsRunning && Stages.Sum(stage => stage.Total) is > 0 and var total
            ? $"{Status}, {100 * Stages.Sum(stage => stage.Done) / total}%"
            : Status;

    public string Advice =>
        run switch
        {
            { Failure.Kind: FailureKind.BadInput } =>
                "The study or its files have problems. Mend those below, and start it again.",
            { Failure.Kind: FailureKind.Calculation } =>
                "A calculation has no answer. Change the study as said below, and start it again.",
            { Failure.Kind: FailureKind.Fault } => "The fault is in the program or the machine. "
                + "Resume the run; if it fails again, the server's log has the details.",
            { FilesExpiredAt: not null } => "It can no longer be resumed.",
            { Status: RunStatus.Cancelled } => "The finished steps are kept, and resuming carries on from them.",
            { Status: RunStatus.Receiving } => "Its files are still arriving. If this lasts, start the study again.",
            _ => "The report appears here when it is done. You can leave this page.",
        };

    internal static string AddressOf(Run run) => $"/runs/{run.Id}";
}

/// <param name="Changed">In UTC.</param>
public sealed record DraftView(string Address, string Name, string Changed, string Study, int Version)
{
    internal static DraftView Of(StoredDraft draft) =>
        new(
            $"/drafts/{draft.Id}",
            draft.Name.Length > 0 ? draft.Name : "Unnamed",
            $"{draft.ChangedAt.UtcDateTime:d MMM yyyy, HH:mm}",
            draft.Study,
            draft.Version
        );

    public string AddressOf(StepName step) => $"{Address}/{step.ToString().ToLowerInvariant()}";
}

/// <summary>One page of the list of runs.</summary>
public sealed class RunListView
{
    internal const int PageSize = 50;
    private readonly RunQuery query;
    private readonly bool hasOlder;

    /// <param name="runs">With one more than a page if there are older ones.</param>
    internal RunListView(IReadOnlyList<Run> runs, RunQuery query, Caller caller)
    {
        this.query = query;
        hasOlder = runs.Count > PageSize;
        Runs = [.. runs.Take(PageSize).Select(run => new RunView(run, caller))];
        CanSubmit = caller.CanSubmit;
    }

    public IReadOnlyList<RunView> Runs { get; }

    public IReadOnlyList<DraftView> Drafts { get; init; } = [];

    public bool CanSubmit { get; }

    public bool IsFirstVisit => Runs.Count == 0 && query == new RunQuery(query.Limit);

    public string? Name => query.Name;

    public string? Owner => query.Owner;

    public string? Status => query.Status is { } status ? RunJson.Word(status) : null;

    public IEnumerable<Link> OtherPages()
    {
        if (query.Offset > 0)
            yield return At("Newer", Math.Max(query.Offset - PageSize, 0));
        if (hasOlder)
            yield return At("Older", query.Offset + PageSize);

        Link At(string label, int offset) => new(label, $"/{RunQueries.Write(query with { Offset = offset })}");
    }
}

/// <summary>What a user has said of the time between two runs, and the lists of people that they may download.</summary>
/// <param name="IsShown">Whether there is an analysis of change.</param>
public sealed record ChangeForm(bool IsShown, string? Missing, string? Paid, IReadOnlyList<Link> People);
