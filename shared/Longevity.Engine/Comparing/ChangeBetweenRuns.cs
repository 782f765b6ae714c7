using Longevity.Actuarial;
using Longevity.Engine.Changing;
using Longevity.Engine.Planning;
using Longevity.Engine.Reading;
using Longevity.Engine.Running;
using Longevity.Engine.Valuing;
using Longevity.Formats;
using Longevity.Studies.Changes;
using Longevity.Studies.Checks;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Comparing;

/// <summary>The analysis of change between valuations of two runs. It takes the same steps as one within a study.</summary>
internal sealed class ChangeBetweenRuns
{
    private const string Name = "change";

    // A best estimate that this version reproduces to this share is the same.
    private const double Rounding = 1e-9;
    private readonly RunSide earlier;
    private readonly RunSide later;
    private readonly ChangeSpec spec;
    private readonly CancellationToken cancel;

    /// <summary>The sides may come in either order. The one with the earlier valuation date opens.</summary>
    public ChangeBetweenRuns(RunSide one, RunSide other, ChangeOptions options, CancellationToken cancel)
    {
        (earlier, later) = one.Valuation.Date <= other.Valuation.Date ? (one, other) : (other, one);
        spec = new(
            new(later.Study.File, $"changes.{Name}", 1, new Dictionary<string, int>()),
            earlier.Name,
            later.Name,
            options.Missing,
            options.Paid
        );
        this.cancel = cancel;
    }

    public static ChangeNote[] Unavailable(string reason) =>
        [new("no-analysis-of-change", IsWarning: true, $"There is no analysis of change. {reason}")];

    /// <summary>The result is null where the notes say why there is none.</summary>
    public (ChangeResult? Result, IReadOnlyList<ChangeNote> Notes) Analyse()
    {
        try
        {
            return Explain();
        }
        catch (InvalidInputException refused)
        {
            // A refusal's own words can quote a member's row, and a comparison gives only totals.
            var problem = refused.Problems[0];
            var reason =
                problem.Code == Problem.BadKey
                    ? problem.Message
                    : $"{problem.File} cannot be valued on the earlier run's basis, which may lack an age, a "
                        + "sex or a rating factor.";
            return (null, Unavailable(reason));
        }
        catch (Exception error) when (error is UnsuitableInputException or CalculationException)
        {
            return (null, Unavailable(error.Message));
        }
    }

    /// <summary>The file of the people to check. It is personal data. Null if there is nobody.</summary>
    public byte[]? PeopleToCheck() => Read().Later.Read.Changes[Name].FindingsFile;

    private (ChangeResult, IReadOnlyList<ChangeNote>) Explain()
    {
        var (before, after) = Read();
        var opening = BestEstimate(earlier, before.Run);
        var closing = BestEstimate(later, after.Run);
        var analysis = new ChangeAnalysis(Name, before.Run.Inputs, after.Run.Inputs);
        var (result, ofValues) = analysis.Explain(opening, analysis.ValueEarlier(), analysis.ValueLater(), closing);

        // The lines run between this version's values, and the ends are what the two runs reported.
        var version = opening - earlier.BestEstimate + (later.BestEstimate - closing);
        result = result with
        {
            Opening = earlier.BestEstimate,
            Closing = later.BestEstimate,
            Version = Math.Abs(version) > Rounding * opening ? version : null,
        };
        var found = after.Read.Problems;
        var notes =
            from diagnostic in found.Warnings.Concat(ofValues).Concat(found.Assumptions)
            where diagnostic.Subject == spec.Place.Subject
            select new ChangeNote(diagnostic.Code, diagnostic.Severity == Severity.Warning, diagnostic.Text);
        return (result, [.. notes]);
    }

    private (ReadRun Earlier, ReadRun Later) Read()
    {
        if (ChangeSpec.Fault(earlier.Valuation, later.Valuation) is { } fault)
            throw new UnsuitableInputException(Wording.Capitalised(fault));
        var before = Read(earlier, Alone(earlier), earlierRead: null);
        var withChange = Alone(later) with { Changes = new Dictionary<string, ChangeSpec> { [Name] = spec } };
        return (before, Read(later, withChange, before.Read));
    }

    private ReadRun Read(RunSide side, Study study, StudyInputs? earlierRead)
    {
        var run = new MemoryRun(study, side.Bundle, cancel);
        var (output, read) = ReadStep.Do(run.Inputs, run.Keep, earlierRead);
        run.Adopt(Plan.ReadStep, output);
        return new(run, read);
    }

    // A run's study with only its valuation on its first basis, and nothing but the best estimate.
    private static Study Alone(RunSide side) =>
        side.Study.WithOnly(
            side.Name,
            side.Valuation.ForBestEstimate(side.Valuation.Bases[0]) with
            {
                IsFollowed = true,
            },
            side.Study.Indices
        );

    private static double BestEstimate(RunSide side, MemoryRun run)
    {
        var basis = side.Fit(run, side.Valuation.Bases[0]);
        return FundValues.BestEstimate(run.Inputs, side.Name, basis);
    }

    private sealed record ReadRun(MemoryRun Run, StudyInputs Read);
}
