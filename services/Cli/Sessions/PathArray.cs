using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using Longevity.Actuarial;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Engine.Exporting;
using Longevity.Engine.Planning;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Studies.Checks;
using Longevity.Studies.Exports;

namespace Longevity.Cli.Sessions;

/// <summary>Sends an export's paths to the client as they are made, on all cores, so that only the client holds them.</summary>
internal sealed class PathArray(MemoryRun run, string export, Call call)
{
    // A part stays in the processor's cache until the client has read it.
    private const int NumbersInPart = 32_768,
        MostPathsInPart = 64;

    private readonly ExportSpec spec = run.Study.Exports[export];
    private readonly ConcurrentBag<int> failed = [];
    private int pathsTaken;

    private int Paths => run.Study.PathsOf(spec);

    /// <returns>The array's axes and the paths to leave out of it, and what the user should know.</returns>
    public (JsonObject Reply, IReadOnlyList<Diagnostic> Diagnostics) Send()
    {
        var said = new StepOutput();
        said.Tell(Prepare());
        var first = new PathRows(export, run.Inputs);
        if (ExportChecks.WhyTooLarge((long)Paths * first.Count) is { } reason)
            throw spec.Place.Refusal("paths", reason);
        call.Replies.BeginArray((long)Paths * first.Count);
        try
        {
            Parallel.For(0, Environment.ProcessorCount, core => SendParts(core == 0 ? first : new(export, run.Inputs)));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        said.ReportFailedRefits(spec.Place, failed.Count, Paths);
        var reply = new JsonObject
        {
            ["paths"] = Paths,
            ["left_out"] = ArrayVerbs.Numbers(failed.Order()),
            ["axes"] = Axes(first.Count),
            ["figure"] = spec.What.Header(),
        };
        return (reply, said.Findings.Diagnostics);
    }

    // Only cash flows need a step that a finished run may not have done.
    private IReadOnlyList<Diagnostic> Prepare()
    {
        if (spec.What != Exported.CashFlows)
            return [];
        var step = Plan.Of(run.Study, run).OfType<PrepareExport>().Single(one => one.Export == export);
        run.DoUpTo(step.StepId);
        return run.Outputs[step.StepId].Findings.Diagnostics;
    }

    private void SendParts(PathRows rows)
    {
        var size = Math.Clamp(NumbersInPart / rows.Count, 1, MostPathsInPart);
        var (inputs, basis) = (run.Inputs, run.Study.BasisOf(spec));
        var part = ArrayPool<double>.Shared.Rent(size * rows.Count);
        while (Interlocked.Add(ref pathsTaken, size) - size is var first && first < Paths)
        {
            var count = Math.Min(size, Paths - first);
            foreach (var seed in inputs.Seeds(basis, first, count))
            {
                if (!rows.TryMake(seed, part.AsSpan((seed.Path - first) * rows.Count, rows.Count)))
                    failed.Add(seed.Path + 1);
            }

            call.Replies.SendNumbers((long)first * rows.Count, part.AsSpan(0, count * rows.Count));
            call.Replies.Report((first + count, Paths));
        }

        ArrayPool<double>.Shared.Return(part);
    }

    // The labels of a path's rows, the slowest first.
    private JsonObject Axes(int rows)
    {
        if (spec.What != Exported.Rates)
        {
            return spec.What == Exported.CashFlows
                ? new() { ["year"] = ArrayVerbs.Numbers(Enumerable.Range(0, rows)) }
                : [];
        }
        var sexes = spec.Sexes ?? run.Inputs.Basis(run.Study.BasisOf(spec)).Domain.Sexes;
        return new()
        {
            ["sex"] = Descriptions.Texts(sexes.Select(sex => sex.Name())),
            ["age"] = ArrayVerbs.Numbers(spec.Ages.Each()),
            ["year"] = ArrayVerbs.Numbers(spec.Years.Each()),
        };
    }
}
