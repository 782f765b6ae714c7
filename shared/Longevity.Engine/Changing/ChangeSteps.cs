using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Changing;

/// <summary>The steps of an analysis of change between two valuations of one study.</summary>
internal static class ChangeSteps
{
    public static StepOutput ValueEarlier(ValueEarlierMembers command, StepInputs inputs)
    {
        var output = new StepOutput();
        output.Keep(
            Artifacts.EarlierMembers(command.Change),
            new ChangeAnalysis(command.Change, inputs, inputs).ValueEarlier()
        );
        return output;
    }

    public static StepOutput ValueLater(ValueLaterMembers command, StepInputs inputs)
    {
        var output = new StepOutput();
        output.Keep(
            Artifacts.LaterMembers(command.Change),
            new ChangeAnalysis(command.Change, inputs, inputs).ValueLater()
        );
        return output;
    }

    public static StepOutput Explain(ExplainChange command, StepInputs inputs)
    {
        var spec = inputs.Study.Changes[command.Change];
        var (result, diagnostics) = new ChangeAnalysis(command.Change, inputs, inputs).Explain(
            BestEstimate(spec.From),
            inputs.Get(Artifacts.EarlierMembers(command.Change)),
            inputs.Get(Artifacts.LaterMembers(command.Change)),
            BestEstimate(spec.To)
        );
        var output = new StepOutput();
        output.Add(ResultFields.Change(command.Change), result);
        output.Tell(diagnostics);
        return output;

        double BestEstimate(string valuation) =>
            inputs.Get(Artifacts.BestEstimate(valuation, inputs.Study.Valuations[valuation].Bases[0]))[0];
    }
}
