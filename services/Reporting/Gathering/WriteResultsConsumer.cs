using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Hosting;
using Longevity.Reporting.Runs;
using Longevity.Storage;

namespace Longevity.Reporting.Gathering;

/// <summary>Does the last step of a run, and puts its headline figures where a list of runs can show them.</summary>
internal sealed class WriteResultsConsumer(StepRunner runner, IRunStore store) : StepConsumer<WriteResults>(runner)
{
    protected override async Task<StepOutput> Do(WriteResults command, StoredRunData data)
    {
        var output = await base.Do(command, data);
        if (output.Results is not { } results)
            return output;
        var fewest = results.Valuations.Values.Min(valuation => (int?)valuation.Members.Members);
        await store.Update(
            data.Run.Id,
            run => run with { Headlines = Headlines.Of(results), FewestMembers = fewest },
            data.Inputs.Cancel
        );
        return output;
    }
}
