using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Stresses;
using MathNet.Numerics.RootFinding;

namespace Longevity.Engine.Stressing;

/// <summary>The value-at-risk from a basis's refits with next year's deaths.</summary>
internal sealed class OneYearCapital(StepInputs inputs, StepOutput output, string basisName)
{
    // Of the value-at-risk. The paths' mean is warned of when it is further than this from the central value.
    private const double MaterialShare = 0.1;

    public void Add(string name, SampledSpec spec, PathMeasure one, Sample sample, int failed)
    {
        var (change, risk) = Risk(one, sample, spec.Level, failed);
        if (one.Valued.IsFund)
        {
            var withUniform = risk with { UniformStress = UniformStress(one, inputs.Basis(basisName), change) };
            output.Add(
                one.Valued.LiabilityUnder(name),
                new(one.Central + change, change, spec.Description) { OneYear = withUniform }
            );
        }
        else
        {
            output.Add(one.Valued.ValueUnder(name), new(one.Central + change, change, risk));
        }

        var fromMean = change - risk.Mean;
        var isBeyondChance = Math.Abs(risk.Mean) > 3 * sample.StandardDeviation / Math.Sqrt(sample.Count);
        if (!isBeyondChance || Math.Abs(risk.Mean) <= MaterialShare * Math.Abs(fromMean))
            return;
        var offCentre = new Notice(
            "one-year-paths-off-centre",
            $"The one-year paths of '{name}' centre "
                + $"{Figures.Share(Math.Abs(risk.Mean), one.Central)} {(risk.Mean < 0 ? "below" : "above")} "
                + $"today's value, so the value-at-risk is {Figures.Share(change, one.Central)} from today's "
                + $"value and {Figures.Share(fromMean, one.Central)} from their mean. "
                + "That much of next year's change is foreseeable, as when a known year leaves 'drift_years', "
                + "a long-term rate starts a year later, or a cohort gets its first weight.",
            "drift_years"
        );
        var effect = Effect.Of($"{one.Valued.ChangeUnder(name)}", change, fromMean);
        output.Tell(Diagnostic.Warning(one.Valued.Subject, offCentre) with { Effect = effect });
    }

    /// <summary>Says what the refits leave out, and where they are for another year than a valuation's.</summary>
    public void WarnOfGaps()
    {
        foreach (var refitted in RefittedIn(inputs.Study, basisName).Distinct())
            WarnOfGaps(refitted);
    }

    // The bases that are themselves fitted again.
    private static IEnumerable<string> RefittedIn(Study study, string basis) =>
        study.Bases[basis].Paths.RefitsASecond is null
            ? study.Bases[basis].BuiltOn.SelectMany(source => RefittedIn(study, source))
            : [basis];

    // Longer lives lower a conversion rate, so its risk is in the lower tail.
    private static (double Change, OneYearRisk Risk) Risk(PathMeasure one, Sample sample, double level, int failed)
    {
        var isLowerTail = one.Measure is ConversionRate;
        var tail = isLowerTail ? 1 - level : level;
        var quantile = sample.Quantile(tail);
        var (lower, upper) = sample.QuantileInterval(tail);
        var above = sample.ExpectedShortfall(tail);
        var shortfall = isLowerTail ? (sample.Mean - (level * above)) / tail : above;
        var central = one.Central;
        var risk = new OneYearRisk(
            level,
            sample.Count,
            failed,
            sample.Mean - central,
            shortfall - central,
            lower - central,
            upper - central,
            UniformStress: null
        );
        return (quantile - central, risk with { CapitalFromMean = quantile - sample.Mean });
    }

    private static double? UniformStress(PathMeasure one, Basis basis, double capital)
    {
        var years = one.Measure.Window(basis.Domain).Years;
        var central = basis.CentralForLives(years.Last, years.First);
        var valuer = one.Measure.Valuer();
        return one.Central > 0 && Brent.TryFindRoot(Excess, -0.5, 0.9, 1e-7, 100, out var fall) ? fall : null;

        double Excess(double fall) =>
            (valuer(central.Map((q, age, year) => (1 - fall) * q[age, year])) - one.Central - capital) / one.Central;
    }

    private void WarnOfGaps(string refitted)
    {
        var study = inputs.Study;
        var spec = study.Bases[refitted];
        if (spec.Paths.OneYearCaveat is { } caveat)
            output.Warn(Subject.Basis(basisName), "one-year-capital-is-partial", caveat);
        var simulated = spec.NextYear(inputs.Basis(refitted).Domain, inputs.Populations(spec));
        foreach (var valuation in study.ValuationsOn(basisName).Select(pair => pair.Value))
        {
            // The year after 31 December is the next calendar year.
            var isOtherYear = valuation.Date.AddDays(1).Year != simulated;
            if (!isOtherYear || !valuation.Stresses.Any(stress => study.Stresses[stress] is OneYearSpec))
                continue;
            output.Warn(
                valuation.Place.Subject,
                "one-year-capital-for-other-year",
                $"The one-year value-at-risk on basis '{basisName}' simulates {simulated}, the year after its data, "
                    + $"and not the year from the valuation date of {valuation.Date:yyyy-MM-dd}."
            );
        }
    }
}
