using Longevity.Actuarial.Numerics;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Simulating;

/// <summary>Gives a fund's IFRS 17 risk adjustment, and the confidence level to which its risk margin amounts.</summary>
/// <param name="runOff">The fund's value on each path.</param>
internal sealed class ConfidenceLevels(StepInputs inputs, StepOutput output, PathMeasure measure, Sample runOff)
{
    private readonly Valued fund = measure.Valued;
    private readonly ValuationSpec spec = inputs.Study.Valuations[measure.Valued.Name];

    // The members' own table decides, since it carries most of the liability.
    private string Table => inputs.Study.PartsOf(fund.Basis)[0];

    private bool HasTrend => HasTrendRisk(Table);

    public void Add()
    {
        if (!spec.NeedsFutureCapital)
            return;
        var risk = inputs.Get(Artifacts.RunOffOfRisk(fund.Name, fund.Basis));

        // Paths with no drawn lifetimes take that chance as normal.
        if (risk.RiskMargin is { } margin && HasTrend)
        {
            output.Add(
                fund.RiskMarginConfidence,
                runOff.ShareUpTo(measure.Central + margin, measure.LifetimeStandardDeviation ?? 0)
            );
        }
        if (spec.RiskAdjustment is { } confidence)
            AddRiskAdjustment(confidence, risk.Capital);
    }

    // The adjustment runs off as the capital for a longevity stress does.
    private static double[] Release(double amount, double[] capital) =>
        capital is [> 0 and var today, ..]
            ? [.. capital.Select((atStart, year) => amount * (atStart - capital.ElementAtOrDefault(year + 1)) / today)]
            : [amount];

    private bool HasTrendRisk(string basis) =>
        inputs
            .Study.WithAllBeneath(basis)
            .Any(one => inputs.Study.Bases[one].Paths is { IsStochastic: true, HasLevelRisk: false });

    private void AddRiskAdjustment(double confidence, double[] capital)
    {
        var amount = runOff.Quantile(confidence) - measure.Central;
        var estimated = inputs
            .Study.WithAllBeneath(Table)
            .Select(one => inputs.Study.Bases[one].Paths)
            .Where(one => one.HasLevelRisk)
            .ToList();
        var hasLevel = estimated.Exists(one => one.IsStochastic);
        string?[] risks =
        [
            inputs.Study.PartsOf(fund.Basis).Any(HasTrendRisk) ? "trend" : null,
            hasLevel ? "level" : null,
            "lifetimes",
        ];
        output.Add(
            fund.RiskAdjustment,
            new(confidence, amount, runOff.StandardError(confidence), Release(amount, capital))
            {
                Risks = [.. risks.OfType<string>()],
            }
        );

        var subject = spec.Place.Subject;
        var ofBasis = $"On basis '{fund.Basis}' the risk adjustment of {Figures.Money(amount)}";
        if (!HasTrend)
        {
            output.Warn(
                subject,
                "risk-adjustment-without-trend",
                $"{ofBasis} has no risk in the members' future improvements, so it is too low. "
                    + $"Give '{Table}' 'deviations' from a fitted model.",
                "deviations"
            );
        }
        if (estimated.Count == 0)
        {
            output.Tell(
                Diagnostic.Assumption(
                    subject,
                    new(
                        "risk-adjustment-level-known",
                        $"{ofBasis} takes today's death rates as right for these members. "
                            + "A basis with 'model: experience' adds the error in that level."
                    )
                )
            );
        }
        else if (!hasLevel)
        {
            output.Warn(
                subject,
                "risk-adjustment-without-level",
                $"{ofBasis} leaves out the error in the fund's own estimates, so it is too low. "
                    + "Remove 'uncertainty: process' from the basis that is fitted to them.",
                "uncertainty"
            );
        }
        if (amount < 0)
        {
            output.Warn(
                subject,
                "risk-adjustment-negative",
                $"{ofBasis} is negative, since the paths are skewed. "
                    + "IFRS 17 expects a compensation for risk, so raise its 'confidence'.",
                "confidence"
            );
        }
    }
}
