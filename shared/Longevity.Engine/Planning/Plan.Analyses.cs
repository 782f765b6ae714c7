using Longevity.Contracts;
using Longevity.Studies.Backtests;
using Longevity.Studies.Changes;
using Longevity.Studies.Exports;
using Longevity.Studies.Funding;
using Longevity.Studies.Validations;

namespace Longevity.Engine.Planning;

// The steps of what a study does with its bases and valuations: backtests, changes, funding, exports and the validation pack.
internal sealed partial class Plan
{
    private void AddBacktest(string name, BacktestSpec backtest)
    {
        string[] fundsBasis = study.FundOf(backtest) is { } fund ? [Fit(study.Valuations[fund].Bases[0])] : [];
        foreach (var basis in backtest.Bases)
        {
            var paths = study.IsStochastic(basis) ? backtest.PathsWith(study.Simulation?.Paths) : 0;
            var needs = backtest.Fits.SelectMany(origin =>
                AddBatches(
                        paths,
                        study.PathsASecond(basis),
                        [basis, "backtest", name, $"{origin}"],
                        (first, count) => new SimulateBacktest(name, basis, origin, first, count),
                        Fit(basis, origin)
                    )
                    .Append(Fit(basis, origin))
            );
            Add(
                new ScoreBacktest(name, basis),
                ["summarise", basis, "backtest", name],
                [.. needs.Concat(fundsBasis).Distinct()]
            );
        }
    }

    private void AddChange(string name, ChangeSpec change)
    {
        var opening = study.Valuations[change.From].Bases[0];
        var closing = study.Valuations[change.To].Bases[0];
        string[] id = [closing, "change", name];
        var earlier = Add(new ValueEarlierMembers(name), ["value", .. id, "earlier"], Fit(opening));
        var later = Add(
            new ValueLaterMembers(name),
            ["value", .. id, "later"],
            [.. new[] { Fit(opening), Fit(closing) }.Distinct()]
        );
        Add(
            new ExplainChange(name),
            ["summarise", .. id],
            [earlier, later, .. new[] { ValueStep(opening), ValueStep(closing) }.Distinct()]
        );
    }

    private void AddFunding(string name, FundingSpec funding)
    {
        var basis = study.BasisOf(funding);
        string[] id = [basis, "funding", name];
        string[] hedged = funding.Hedge is { } hedge
            ? [IdOf(HedgesId(funding.Valuation, study.Hedges[hedge].Basis))]
            : [];
        var prepared = Add(new PrepareFunding(name), ["value", .. id], [Fit(basis), .. hedged]);

        // Roughly the seconds of a path: its economy, its refit, and its mortality as it is seen in each later year.
        var ofEconomy = 3e-5 * funding.Years[^1];
        var ofRefit = 1.0 / study.RefitsASecond(basis) ?? 0;
        var ofLaterYears =
            study.IsStochastic(basis) || study.DrawsLifetimes(basis)
                ? (double)funding.Years.Count / study.PathsASecond(basis)
                : 0;
        var pace = Math.Max((int)(1 / (ofEconomy + ofRefit + ofLaterYears)), 1);
        var batches = AddBatches(
            study.Simulation?.Paths ?? 0,
            pace,
            id,
            (first, count) => new SimulateFunding(name, first, count),
            prepared
        );
        Add(new SummariseFunding(name), ["summarise", .. id], batches);
    }

    private void AddExport(string name, ExportSpec export)
    {
        var basis = study.BasisOf(export);
        string[] id = [basis, "export", name];
        var prepared = export.What switch
        {
            Exported.Rates => Fit(basis),
            Exported.CashFlows => Add(new PrepareExport(name), ["value", .. id], Fit(basis)),
            _ => ValueStep(basis),
        };
        var parts = ExportParts
            .Of(study, export)
            .Select(
                (part, index) =>
                    Add(new ExportPaths(name, index, part.First, part.Count), [Simulate, .. id, $"{index}"], prepared)
            );
        Add(new SummariseExport(name), ["summarise", .. id], [.. parts]);
    }

    private void AddValidation(ValidationSpec validation)
    {
        var opened = Add(
            new CompareBases(),
            ["value", validation.Basis, "validation"],
            [.. validation.Bases.Select(basis => Fit(basis))]
        );
        string[] id = [validation.Basis, "validation"];
        var choices = Add(new ValueChoices(validation.Basis), ["stress", .. id], opened);
        var replays = validation.YearsBack.Select(back =>
            Add(new ReplayYear(back), [Simulate, .. id, $"{back}"], opened)
        );
        Add(new SummariseValidation(), ["summarise", .. id], [choices, .. replays]);
    }
}
