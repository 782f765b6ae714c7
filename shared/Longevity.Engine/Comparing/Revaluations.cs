using Longevity.Actuarial;
using Longevity.Engine.Running;
using Longevity.Engine.Valuing;
using Longevity.Formats;
using Longevity.Studies.Comparisons;

namespace Longevity.Engine.Comparing;

/// <summary>A best estimate, or why there is none.</summary>
internal sealed record Revaluation(double? Value, string? Failure = null);

/// <summary>Best estimates on the way from one valuation to another. Each is a run of a study that mixes the two.</summary>
internal sealed class Revaluations(RunSide earlier, RunSide later, CancellationToken cancel)
{
    private readonly Dictionary<(Cause, string), Revaluation> known = [];

    /// <summary>With the later run's terms up to a cause, and the earlier's from then on.</summary>
    public Revaluation After(Cause last, string basis)
    {
        if (!known.TryGetValue((last, basis), out var revaluation))
            known[(last, basis)] = revaluation = Try(cause => cause <= last ? later : earlier, basis);
        return revaluation;
    }

    public Revaluation OfLater(string basis) => After(Cause.Mortality, basis);

    // A refusal's own words can quote a member's row, and a comparison gives only totals.
    private static string Describe(Problem problem) =>
        problem.Code == Problem.BadKey
            ? problem.Message
            : $"{MixedStudy.NameOf(problem.File)} is refused on those terms.";

    private Revaluation Try(Func<Cause, RunSide> side, string basis)
    {
        try
        {
            return new(Value(side, basis));
        }
        catch (InvalidInputException refused)
        {
            return new(null, Describe(refused.Problems[0]));
        }
        catch (Exception error) when (error is UnsuitableInputException or CalculationException)
        {
            return new(null, error.Message);
        }
    }

    private double Value(Func<Cause, RunSide> side, string basis)
    {
        var (study, bundle) = MixedStudy.Of(side, basis);
        var run = new MemoryRun(study, bundle, cancel);
        var fitted = side(Cause.Mortality).Fit(run, basis);
        return FundValues.BestEstimate(run.Inputs, MixedStudy.Fund, fitted);
    }
}
