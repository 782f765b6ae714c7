using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Measures;
using Longevity.Studies.Stresses;
using MathNet.Numerics.RootFinding;

namespace Longevity.Stress;

internal sealed class SummariseNextYearConsumer(StepRunner runner) : StepConsumer<SummariseNextYear>(runner)
{
    // Of the value-at-risk. The paths' mean is warned of when it is further than this from the central value.
    private const double MaterialShare = 0.1;

    protected override async Task Do(SummariseNextYear command, Step step)
    {
        var basis = await step.Load(Artifacts.Basis(command.Basis));
        var (samples, failed) = await step.LoadSamples(command, step.Study.Bases[command.Basis].Place);
        var measures = await step.Load(Artifacts.NextYearMeasures(command.Basis, command.Refits));
        foreach (var (one, sample) in measures.Zip(samples))
        {
            foreach (var name in one.Stresses)
                Report(step, name, one, sample, failed, basis);
        }

        foreach (var learner in Learners(step.Study, command.Basis).Distinct())
            await WarnOfGaps(step, command, learner);
    }

    internal static void WarnIfRough(Step step, SampledSpec spec, Sample sample)
    {
        if (sample.Count < Sample.CountToReach(spec.Level))
        {
            step.Findings.Warn(
                $"{spec.Place.Path}: Fewer than {Sample.FewestInTail} of the {sample.Count:N0} paths lie "
                    + "beyond the level, so the figure is rough. Raise 'paths'."
            );
        }
    }

    // The bases that are themselves fitted again.
    private static IEnumerable<string> Learners(Study study, string basis) =>
        study.Bases[basis].RefitsASecond is null
            ? study.Bases[basis].BuiltOn.SelectMany(source => Learners(study, source))
            : [basis];

    private static void Report(Step step, string name, SampledMeasure one, Sample sample, int failed, Basis basis)
    {
        var spec = (OneYearSpec)step.Study.Stresses[name];
        var (change, risk) = Risk(one, sample, spec.Level, failed);
        string[] path = [.. one.ResultPath, "stresses", name];
        if (one.Measure is FundLiability)
        {
            var withUniform = risk with { UniformStress = UniformStress(one, basis, change) };
            step.Findings.Add(
                new StressedLiability(one.Central + change, change, spec.Description) { OneYear = withUniform },
                path
            );
        }
        else
        {
            step.Findings.Add(new StressedValue(one.Central + change, change, risk), path);
        }

        WarnIfRough(step, spec, sample);
        var fromMean = change - risk.Mean;
        var isBeyondChance = Math.Abs(risk.Mean) > 3 * sample.StandardDeviation / Math.Sqrt(sample.Count);
        if (!isBeyondChance || Math.Abs(risk.Mean) <= MaterialShare * Math.Abs(fromMean))
            return;
        step.Findings.Warn(
            $"{string.Join('.', one.ResultPath)}: The one-year paths of '{name}' centre "
                + $"{Figures.Share(Math.Abs(risk.Mean), one.Central)} {(risk.Mean < 0 ? "below" : "above")} "
                + $"today's value, so the value-at-risk is {Figures.Share(change, one.Central)} from today's "
                + $"value and {Figures.Share(fromMean, one.Central)} from their mean. "
                + "That much of next year's change is foreseeable, as when a known year leaves 'drift_years', "
                + "a long-term rate starts a year later, or a cohort gets its first weight."
        );
    }

    // Longer lives lower a conversion rate, so its risk is in the lower tail.
    private static (double Change, OneYearRisk Risk) Risk(SampledMeasure one, Sample sample, double level, int failed)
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

    private static double? UniformStress(SampledMeasure one, Basis basis, double capital)
    {
        var years = one.Measure.Window(basis.Domain).Years;
        var central = basis.CentralForLives(years.Last, years.First);
        var valuer = one.Measure.Valuer();
        return one.Central > 0 && Brent.TryFindRoot(Excess, -0.5, 0.9, 1e-7, 100, out var fall) ? fall : null;

        double Excess(double fall) =>
            (valuer(central.Map((q, age, year) => (1 - fall) * q[age, year])) - one.Central - capital) / one.Central;
    }

    private static async Task WarnOfGaps(Step step, SummariseNextYear command, string learner)
    {
        var learnerSpec = step.Study.Bases[learner];
        if (learnerSpec.OneYearCaveat is { } caveat)
            step.Findings.Warn($"bases.{command.Basis}: {caveat}");
        var domain = (await step.Load(Artifacts.Basis(learner))).Domain;
        var simulated = learnerSpec.NextYear(domain, await step.LoadPopulations(learnerSpec));

        // The year after 31 December is the next calendar year.
        foreach (
            var (name, spec) in step
                .Study.ValuationsOn(command.Basis)
                .Where(pair =>
                    pair.Value.Date.AddDays(1).Year != simulated
                    && pair.Value.Stresses.Any(stress => step.Study.Stresses[stress] is OneYearSpec)
                )
        )
        {
            step.Findings.Warn(
                $"valuations.{name}: The one-year value-at-risk on basis '{command.Basis}' simulates "
                    + $"{simulated}, the year after its data, and not the year from the valuation date of "
                    + $"{spec.Date:yyyy-MM-dd}."
            );
        }
    }
}
