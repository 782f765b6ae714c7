using System.Text.Json.Nodes;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Library.Runs;
using Longevity.Studies.Bases;
using Longevity.Studies.Checks;
using Longevity.Studies.Results;
using Longevity.Studies.Yaml;

namespace Longevity.Cli.Sessions;

/// <summary>The calls that give an array: a basis's rates, or the paths of a measure, a fund or an export.</summary>
internal static class ArrayVerbs
{
    private const string Export = "paths";

    /// <summary>Central q, by age and then year.</summary>
    public static JsonObject CentralRates(Call call)
    {
        var (held, basis) = BasisOf(call);
        var domain = basis.Domain;
        var (sex, ages, years) = Arguments.Read(call.Keys(), section =>
            ReadCells(section, domain, BasisSteps.TabledYears(domain))
        );
        RequireRates(held.Name, domain, sex, ages, years);
        var q = basis.CentralForLives(years.Last, years.First)[sex];
        call.Replies.BeginArray(ages.Count * years.Count);
        call.Replies.SendNumbers(0, [.. from age in ages.Each() from year in years.Each() select q[age, year]]);
        return new()
        {
            ["axes"] = new JsonObject { ["age"] = Numbers(ages.Each()), ["year"] = Numbers(years.Each()) },
        };
    }

    /// <summary>What an export of one sex's rates would hold.</summary>
    public static JsonObject SimulatedRates(Call call)
    {
        var (held, basis) = BasisOf(call);
        var domain = basis.Domain;
        var future = Fan.YearsOf(domain) with { First = domain.Years.Last + 1 };
        var ((sex, ages, years), paths, seed) = Arguments.Read(call.Keys(), section =>
            (
                ReadCells(section, domain, future),
                section.Required("paths", Scalars.Integer(1, Limits.Paths), "How many paths."),
                section.Required("seed", Scalars.Seed, "The seed.")
            )
        );
        RequireRates(held.Name, domain, sex, ages, years);
        var export = new JsonObject
        {
            ["what"] = "rates",
            ["basis"] = held.Name,
            ["sexes"] = sex.Name(),
            ["ages"] = $"{ages}",
            ["years"] = $"{years}",
            ["paths"] = paths,
        };
        return Send(call, held.Fitted, held.Draft.With("seed", seed), export);
    }

    /// <summary>A named export of a study; or, with an export's keys, the paths of a held annuity or fund.</summary>
    public static JsonObject Paths(Call call)
    {
        var held = call.Holdings.Get<HeldRun>(call.Request.Of);
        if (call.Request.Name is { } name)
        {
            var run = held.Run.InMemory;
            return new PathArray(run.ContinuedAs(run.Study, call.Cancel), held.Run.Export(name), call).Send().Reply;
        }

        var export = call.Keys();
        export[held.Entry?.Section == "valuations" ? "valuation" : "annuity"] = held.Entry?.Name;
        return held.Run.InMemory.Study.Simulation is null
            ? throw new UsageException("This has no simulated paths. Value it again with 'paths'.")
            : Send(call, held.Run.InMemory, held.Draft, export);
    }

    public static JsonArray Numbers(IEnumerable<int> numbers) => [.. numbers.Select(number => (JsonNode)number)];

    private static JsonObject Send(Call call, MemoryRun done, Draft draft, JsonObject export)
    {
        call.Words.OwnPaths.Add($"exports.{Export}");
        var study = draft.With("exports", Export, export).Open(call.Cancel).Study;
        var spec = study.Exports[Export];
        var (reply, diagnostics) = new PathArray(done.ContinuedAs(study, call.Cancel), Export, call).Send();
        var remarks = ExportChecks
            .Remarks(study, spec)
            .Select(notice => Diagnostic.Warning(spec.Place.Subject, notice));

        // An array has no summary that could list its assumptions, so they are raised with its warnings.
        var raised = diagnostics.Concat(remarks).Select(one => one with { Severity = Severity.Warning });
        reply["warnings"] = call.Words.Warnings(raised);
        return reply;
    }

    private static (HeldEntry Held, Basis Basis) BasisOf(Call call)
    {
        var held = call.Holdings.Get<HeldEntry>(call.Request.Of);
        return held.Fitted.Study.WhyNoRates(held.Name) is { } reason
            ? throw new UsageException(reason)
            : (held, held.Fitted.Inputs.Basis(held.Name));
    }

    private static (Sex, AgeRange, YearRange) ReadCells(Section section, BasisDomain domain, YearRange usualYears)
    {
        var sex = section.Maybe("sex", Scalars.Choice<Sex>(), "The sex.");
        var sexes = Wording.List([.. domain.Sexes.Select(one => Wording.Quote(one.Name()))], "or");
        section.Require(() => sex is not null || domain.Sexes.Count == 1, "sex", $"this is missing. Give {sexes}.");
        return (
            sex ?? domain.Sexes[0],
            section.Maybe("ages", Scalars.Ages, "The ages.") ?? domain.Ages,
            section.Maybe("years", Scalars.Years, "The years.") ?? usualYears
        );
    }

    private static void RequireRates(string basis, BasisDomain domain, Sex sex, AgeRange ages, YearRange years)
    {
        if (
            (domain.Refusal(sex, ages.First, years.First) ?? domain.Refusal(sex, ages.Last, years.First)) is { } refusal
        )
        {
            throw new UsageException($"basis {Wording.Quote(basis)} {refusal}");
        }
    }
}
