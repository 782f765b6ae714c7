using Longevity.Actuarial.Bases;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;
using Longevity.Studies.Exports;

namespace Longevity.Engine.Exporting;

/// <summary>What an export reads off each path.</summary>
/// <param name="Window">The rates that it needs.</param>
/// <param name="Count">The rows of a path.</param>
/// <param name="Add">Adds a figure for each of them.</param>
internal sealed record PathRows(RateWindow Window, int Count, Action<Scenario, List<double>> Add)
{
    public static PathRows Of(string export, StepInputs inputs)
    {
        var spec = inputs.Study.Exports[export];
        var domain = inputs.Basis(inputs.Study.BasisOf(spec)).Domain;
        return spec.What switch
        {
            Exported.Rates => Rates(spec, domain),
            Exported.CashFlows => CashFlows(export, inputs, domain),
            _ => Values(spec, inputs, domain),
        };
    }

    private static PathRows Rates(ExportSpec spec, BasisDomain domain)
    {
        var sexes = spec.Sexes ?? domain.Sexes;
        return new(
            RateWindow.Rectangle(spec.Ages.First, spec.Years),
            sexes.Count * spec.Ages.Count * spec.Years.Count,
            (path, figures) =>
            {
                foreach (var q in sexes.Select(sex => path[sex]))
                {
                    for (var age = spec.Ages.First; age <= spec.Ages.Last; age++)
                    {
                        for (var year = spec.Years.First; year <= spec.Years.Last; year++)
                            figures.Add(q[age, year]);
                    }
                }
            }
        );
    }

    private static PathRows CashFlows(string export, StepInputs inputs, BasisDomain domain)
    {
        var payments = inputs.Get(Artifacts.YearlyPayments(export));
        var valuer = payments.Valuer();
        return new(payments.Window(domain), payments.Offsets.Length, (path, figures) => figures.AddRange(valuer(path)));
    }

    // The measure is the very one that the study's own paths value.
    private static PathRows Values(ExportSpec spec, StepInputs inputs, BasisDomain domain)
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
        return new(measure.Window(domain), 1, (path, figures) => figures.Add(valuer(path)));
    }
}
