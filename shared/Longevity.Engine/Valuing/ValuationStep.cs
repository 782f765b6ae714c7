using Longevity.Actuarial.Measures;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Valuing;

/// <summary>Gives the central values of everything on one basis, and prepares the measures for its paths.</summary>
internal static class ValuationStep
{
    public static StepOutput Do(ValueMeasures command, StepInputs inputs)
    {
        var output = new StepOutput();
        var requests = new PathRequests(inputs, output, command.Basis);
        var horizons = new HorizonWarnings(inputs, output);
        foreach (var (section, name, spec) in inputs.Study.MeasuresOn(command.Basis))
        {
            new LifeValues(inputs, output, new(section, name, command.Basis), spec).Add(requests);
            horizons.Add(command.Basis, spec.Life);
        }

        CheckDeviationsOfLives(command.Basis, inputs, output);

        var bestEstimates = new Dictionary<string, double>();
        foreach (var (name, _) in inputs.Study.ValuationsOn(command.Basis))
            bestEstimates[name] = new FundValues(inputs, output, Valued.Fund(name, command.Basis)).Add(requests);
        foreach (var (name, bestEstimate) in bestEstimates)
            new TermEffects(inputs, Valued.Fund(name, command.Basis), bestEstimate).AddTo(output);
        output.Tell(new AlternativeEffects(inputs, command.Basis, bestEstimates, requests).Warnings());
        requests.Keep();
        return output;
    }

    // The past shocks are sized once, on the latest life, unless a fund that is valued as late will show them.
    private static void CheckDeviationsOfLives(string basis, StepInputs inputs, StepOutput output)
    {
        var timing = new DeviationTiming(inputs, output, basis);
        var cohorts = inputs.Study.MeasuresOn(basis).Where(one => one.Spec.Life.Table == TableKind.Cohort).ToList();
        foreach (var (_, _, spec) in cohorts)
            timing.CheckLateStart(StartOf(spec.Life));
        if (cohorts.Count == 0)
            return;
        var (section, name, latest) = cohorts.MaxBy(one => one.Spec.Life.Year);
        var fundDates = inputs.Study.ValuationsOn(basis).Select(valuation => valuation.Value.Date);
        if (fundDates.Any(date => date.AddDays(1) >= StartOf(latest.Life)))
            return;
        timing.CheckEarlyStart(StartOf(latest.Life), $"'{name}'", () => inputs.Get(Artifacts.Measure(section, name)));

        static DateOnly StartOf(Life life) => new(life.Year, 1, 1);
    }
}
