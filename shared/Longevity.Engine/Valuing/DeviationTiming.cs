using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funding;
using Longevity.Actuarial.Measures;
using Longevity.Engine.Data;
using Longevity.Formats;
using MathNet.Numerics.Statistics;

namespace Longevity.Engine.Valuing;

/// <summary>A basis's deviations start when their source's data ends. This says when that is too late or too early.</summary>
internal sealed class DeviationTiming(StepInputs inputs, StepOutput output, string basis)
{
    private const int LongGap = 5;

    // Both standard deviations come from the same paths, so few give their ratio to the nearest step.
    private const int ComparedPaths = 400;
    private const double ShareStep = 0.05;
    private const double LeastShare = 0.01;

    // A standard deviation below this share of the value is only rounding.
    private const double LeastRisk = 1e-9;

    /// <summary>Warns if years that lie ahead of a date have no risk.</summary>
    public void CheckLateStart(DateOnly date)
    {
        var lastPast = MortalityOutlooks.LastYearKnown(date, years: 0);
        foreach (var (part, source, lastData) in Sources().Where(one => one.LastData > lastPast))
        {
            output.Warn(
                Subject.Basis(part),
                "risk-starts-late",
                $"Its deviations come from '{source}', whose data runs to {lastData}. A value from "
                    + $"{lastPast + 1} has no risk until then, so its range is too narrow. End that basis's 'years' in "
                    + $"{lastPast}.",
                "years"
            );
        }
    }

    /// <summary>Says what the shocks of the years before a date add to a value's risk.</summary>
    /// <param name="what">The value, in words.</param>
    public void CheckEarlyStart(DateOnly date, string what, Func<Measure> measure)
    {
        var lastPast = MortalityOutlooks.LastYearKnown(date, years: 0);
        var early = Sources().Where(one => one.LastData < lastPast).ToList();
        if (early.Count == 0 || inputs.Study.Simulation is null)
            return;
        var dataEnds = early.Min(one => one.LastData);
        if (ShareOfThePast(measure(), date, dataEnds) is not { } share || share < LeastShare)
            return;
        var sources = early.Select(one => $"'{one.Source}', whose data ends in {one.LastData}").Distinct();
        var gap = lastPast - dataEnds;

        // On an average's path, the level of the part that it follows cannot be told from past shocks.
        var size = IsAveraged(basis) ? "" : $", without which its systematic risk would be {InWords(share)} lower";
        var notice = new Notice(
            "risk-starts-early",
            $"Its deviations come from {string.Join(", and ", sources)}. So the range and the run-off capital of "
                + $"{what} include the shocks of {Wording.Count(gap, "past year")}{size}. Use newer data if there is any."
        );
        var subject = Subject.Basis(basis);
        output.Tell(gap >= LongGap ? Diagnostic.Warning(subject, notice) : Diagnostic.Assumption(subject, notice));
    }

    private static string InWords(double share) =>
        share < ShareStep ? $"under {ShareStep:0%}" : $"about {Math.Round(share / ShareStep) * ShareStep:0%}";

    private bool IsAveraged(string name)
    {
        var lineage = inputs.Study.Bases[name].Lineage;
        return lineage is { Roles: null, Sources.Count: > 1 } || lineage.Sources.Any(IsAveraged);
    }

    private IEnumerable<(string Part, string Source, int LastData)> Sources() =>
        from part in inputs.Study.WithAllBeneath(basis)
        let source = inputs.Study.Bases[part].Deviations
        where source is not null
        select (part, source, inputs.Basis(source).LastDataYear);

    // The share by which the standard deviation falls without past shocks; null for a value with no risk. On each path,
    // those shocks are worth the value foreseen at the date less the value foreseen when the data ends.
    private double? ShareOfThePast(Measure measure, DateOnly date, int dataEnds)
    {
        var rates = inputs.Basis(basis);
        var lastPast = MortalityOutlooks.LastYearKnown(date, years: 0);
        var needed = measure.Window(rates.Domain);
        var window = RateWindow.Union([needed, RateWindow.Rectangle(needed.YoungestAge, new(lastPast, lastPast))]);
        var paths = rates.Paths(window);
        var outlooks = new MortalityOutlooks(rates, window, inputs.Study.RootOf(basis), date);
        var valuer = measure.Valuer();
        List<double> values = [],
            withoutThePast = [];
        foreach (var seed in inputs.Seeds(basis, 0, ComparedPaths))
        {
            var value = ValueOn(paths.Simulate(seed));
            var foreseenAtDate = ValueOn(outlooks.OnTodaysParameters(0, seed));
            var foreseenEarlier = ValueOn(paths.Simulate(seed with { LastShockedYear = dataEnds }));
            if (value - (foreseenAtDate - foreseenEarlier) is not { } without)
                continue;
            values.Add(value.GetValueOrDefault());
            withoutThePast.Add(without);
        }

        var risk = values.StandardDeviation();
        return risk > LeastRisk * Math.Abs(values.Mean()) ? 1 - (withoutThePast.StandardDeviation() / risk) : null;

        double? ValueOn(Scenario? scenario) => scenario is null ? null : valuer(scenario);
    }
}
