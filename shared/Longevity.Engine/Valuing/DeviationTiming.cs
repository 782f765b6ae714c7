using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Engine.Data;
using Longevity.Formats;

namespace Longevity.Engine.Valuing;

/// <summary>A basis's deviations start when their source's data ends. This says when that is too late or too early.</summary>
internal sealed class DeviationTiming(StepInputs inputs, StepOutput output)
{
    private const int LongGap = 5,
        Age = 65,
        MostPaths = 2000;
    private readonly HashSet<(string Basis, int Year)> told = [];

    /// <param name="firstYear">The first year whose rates the value reads.</param>
    /// <param name="lastPastYear">The last year that is over when the value is taken.</param>
    public void Check(string basis, int firstYear, int lastPastYear)
    {
        foreach (var part in inputs.Study.PartsOf(basis))
        {
            if (inputs.Study.Bases[part].Deviations is not { } source)
                continue;
            var lastData = inputs.Basis(source).LastDataYear;
            var lastKnown = Math.Min(inputs.Basis(part).Domain.Years.Last, lastPastYear);
            if (lastData >= firstYear)
                WarnOfLateStart(part, source, lastData, firstYear);
            else if (lastKnown > lastData && told.Add((part, lastKnown)))
                TellOfEarlyStart(part, source, lastData, lastKnown);
        }
    }

    // The standard deviation of life expectancy. Null if the basis cannot give it.
    private static double? DeviationOf(Life life, Basis basis, int paths)
    {
        try
        {
            return basis.Simulate(new LifeExpectancy(life), paths, seed: 1).StandardDeviation;
        }
        catch (Exception error) when (error is UnsuitableInputException or CalculationException)
        {
            return null;
        }
    }

    private void WarnOfLateStart(string basis, string source, int lastData, int firstYear) =>
        output.Warn(
            Subject.Basis(basis),
            "risk-starts-late",
            $"Its deviations come from '{source}', whose data runs to {lastData}. A value from "
                + $"{firstYear} has no risk until then, so its range is too narrow. End that basis's 'years' in "
                + $"{firstYear - 1}.",
            "years"
        );

    private void TellOfEarlyStart(string basis, string source, int lastData, int lastKnown)
    {
        if (inputs.Study.Simulation is not { } simulation)
            return;
        var gap = lastKnown - lastData;
        var rates = inputs.Basis(basis);
        var life = new Life(rates.Domain.Sexes[0], Age, lastKnown, TableKind.Period);
        var size = DeviationOf(life, rates, Math.Clamp(simulation.Paths, 2, MostPaths)) is { } deviation
            ? $" Those shocks give {life.Sex.Name()} life expectancy at {Age} in {lastKnown} a standard deviation of about {deviation:F1} years."
            : "";
        var notice = new Notice(
            "risk-starts-early",
            $"Its deviations come from '{source}', whose data ends in {lastData}. So its range includes "
                + $"the shocks of {Wording.Count(gap, "year")} up to {lastKnown}, although its rates for that year are "
                + $"taken as known.{size} "
                + "Newer data would give a narrower range, and less run-off capital."
        );
        var subject = Subject.Basis(basis);
        output.Tell(gap >= LongGap ? Diagnostic.Warning(subject, notice) : Diagnostic.Assumption(subject, notice));
    }
}
