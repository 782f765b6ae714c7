using System.Runtime.CompilerServices;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;
using Longevity.Studies.Exports;

namespace Longevity.Engine.Exporting;

/// <summary>Makes an export's paths one at a time, and reads its rows off each. It is not safe to share between threads.</summary>
internal sealed class PathRows
{
    private readonly ExportSpec spec;
    private readonly Reading reading;
    private readonly Func<PathSeed, Scenario?> simulate;

    public PathRows(string export, StepInputs inputs)
    {
        spec = inputs.Study.Exports[export];
        var basis = inputs.Basis(inputs.Study.BasisOf(spec));
        reading = spec.What switch
        {
            Exported.Rates => Rates(spec, basis.Domain),
            Exported.CashFlows => CashFlows(export, inputs, basis.Domain),
            _ => Values(spec, inputs, basis.Domain),
        };
        simulate = inputs.Study.PathSetOf(spec.Stress).Kind.Of(basis.Paths(reading.Window));
    }

    /// <summary>The rows of a path.</summary>
    public int Count => reading.Count;

    /// <summary>Writes a figure for each row. False if the path needs a refit that has no optimum.</summary>
    public bool TryMake(PathSeed seed, Span<double> figures)
    {
        if (simulate(seed) is not { } path)
            return false;
        reading.Read(path, figures);
        if (double.IsFinite(Kernels.Sum(figures)))
            return true;
        const string Fault = "a path has a figure that is not finite. Check the basis's fit and projection.";
        throw new CalculationException(spec.Place.Problem(null, Fault).ToString());
    }

    private static Reading Rates(ExportSpec spec, BasisDomain domain)
    {
        var sexes = spec.Sexes ?? domain.Sexes;
        var cells = spec.Ages.Count * spec.Years.Count;
        return new(RateWindow.Rectangle(spec.Ages.First, spec.Years), sexes.Count * cells, (path, figures) =>
        {
            for (var sex = 0; sex < sexes.Count; sex++)
                CopyByAge(path[sexes[sex]], spec.Ages, spec.Years, figures.Slice(sex * cells, cells));
        });
    }

    // A table holds each year's ages together, and an export each age's years.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CopyByAge(AgeYearGrid q, AgeRange ages, YearRange years, Span<double> figures)
    {
        var (values, agesInTable, yearCount) = (q.Values, q.Ages.Count, years.Count);
        var corner = ((years.First - q.Years.First) * agesInTable) + ages.First - q.Ages.First;
        for (var x = 0; x < ages.Count; x++)
        {
            var ofAge = figures.Slice(x * yearCount, yearCount);
            for (int t = 0, cell = corner + x; t < ofAge.Length; t++, cell += agesInTable)
                ofAge[t] = values[cell];
        }
    }

    private static Reading CashFlows(string export, StepInputs inputs, BasisDomain domain)
    {
        var payments = inputs.Get(Artifacts.YearlyPayments(export));
        var valuer = payments.Valuer();
        return new(payments.Window(domain), payments.Offsets.Length, (path, figures) => valuer(path).CopyTo(figures));
    }

    // The measure is the very one that the study's own paths value.
    private static Reading Values(ExportSpec spec, StepInputs inputs, BasisDomain domain)
    {
        var study = inputs.Study;
        var basis = study.BasisOf(spec);
        var valued = spec.Valuation is { } fund
            ? Valued.Fund(fund, basis) with
            {
                IsTrendOnly =
                    spec.Stress is null && study.Valuations[fund].RandomLifetimes && !study.DrawsLifetimes(spec),
            }
            : new("annuities", spec.Annuity ?? "", basis);
        var measure = inputs
            .Get(Artifacts.PathMeasures(basis, study.PathSetOf(spec.Stress)))
            .First(one => one.Valued == valued)
            .Measure;
        var valuer = measure.Valuer();
        return new(measure.Window(domain), 1, (path, figures) => figures[0] = valuer(path));
    }

    /// <param name="Window">The rates that it needs.</param>
    private sealed record Reading(RateWindow Window, int Count, Action<Scenario, Span<double>> Read);
}
