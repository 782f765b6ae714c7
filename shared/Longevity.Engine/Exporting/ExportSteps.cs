using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Exports;

namespace Longevity.Engine.Exporting;

/// <summary>
/// The steps of an export. Its paths are made again from their seeds, so path p is the same future as in the
/// results.
/// </summary>
internal static class ExportSteps
{
    // The members pass through twice, since the reduction needs to have counted their ratings.
    public static StepOutput Prepare(PrepareExport command, StepInputs inputs)
    {
        var spec = inputs.Study.Exports[command.Export];
        var valuation = spec.Valuation ?? throw new InvalidOperationException("Cash flows need a valuation.");
        var terms = inputs.Terms(valuation);
        var central = terms.CentralOn(inputs.Basis(inputs.Study.BasisOf(spec)));
        var ratings = new RatingNodes();
        var exact = new ExpectedPayments();
        var valuer = new MemberValuer(terms, central) { Payments = exact };
        foreach (var members in inputs.Members(valuation))
        {
            ratings.Count(members);
            valuer.Value(members);
        }

        var reduced = new FundPayments(terms, central, ratings);
        foreach (var members in inputs.Members(valuation))
            reduced.Add(members);
        var output = new StepOutput();
        output.Keep(Artifacts.YearlyPayments(command.Export), reduced.ByYear().CentredOn(central, exact.ByYear()));
        output.Tell(Timing(spec, exact, terms));
        return output;
    }

    public static StepOutput Simulate(ExportPaths command, StepInputs inputs)
    {
        var basis = inputs.Study.BasisOf(inputs.Study.Exports[command.Export]);
        var rows = new PathRows(command.Export, inputs);
        var width = 1 + rows.Count;
        var part = new double[command.Paths * width];
        var made = 0;
        foreach (var seed in inputs.Seeds(basis, command.FirstPath, command.Paths))
        {
            var ofPath = part.AsSpan(made * width, width);
            ofPath[0] = seed.Path + 1;
            made += rows.TryMake(seed, ofPath[1..]) ? 1 : 0;
        }

        var output = new StepOutput { PathsSimulated = command.Paths };
        output.AddFile(
            ExportResult.PathOfPart(command.Export, command.Part),
            ExportResult.Encode(part.AsSpan(0, made * width))
        );
        output.Keep(Artifacts.ExportedPart(command.StepId), new(made, command.Paths - made, rows.Count));
        return output;
    }

    public static StepOutput Summarise(SummariseExport command, StepInputs inputs)
    {
        var spec = inputs.Study.Exports[command.Export];
        var parts = command.Needs.Select(step => inputs.Get(Artifacts.ExportedPart(step))).ToList();
        var paths = parts.Sum(part => part.Paths);
        var failed = parts.Sum(part => part.FailedPaths);
        var output = new StepOutput();
        output.ReportFailedRefits(spec.Place, failed, paths + failed);
        var result = new ExportResult(
            ExportResult.PathOf(command.Export, spec.Format),
            spec.What,
            spec.Format,
            paths,
            parts[0].RowsPerPath,
            parts.Count
        );
        if (spec.What == Exported.Rates)
        {
            var sexes = spec.Sexes ?? inputs.Basis(inputs.Study.BasisOf(spec)).Domain.Sexes;
            result = result with { Sexes = [.. sexes.Select(sex => sex.Name())], Ages = spec.Ages, Years = spec.Years };
        }

        output.Add(ResultFields.Export(command.Export), result);
        return output;
    }

    // The file does not say when in a year its payments fall.
    private static IEnumerable<Diagnostic> Timing(ExportSpec spec, ExpectedPayments central, Fund terms)
    {
        var value = central.PresentValue(terms.Interest);
        var atStarts = central.ByYear().Select((amount, year) => amount * terms.Interest.Discount(year)).Sum();
        if (Math.Abs(atStarts - value) <= 1e-9 * value)
            yield break;
        var text =
            "Each row adds up payments that do not all fall at the start of its year. Discounting the rows from "
            + $"the start of each year changes the value by {Figures.Change(atStarts, value)}.";
        yield return Diagnostic.Assumption(spec.Place.Subject, new("cash-flows-within-year", text));
    }
}
