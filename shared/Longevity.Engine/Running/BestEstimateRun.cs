using System.Collections.ObjectModel;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Running;

/// <summary>One of a study's funds on its first basis, with no paths. It shows what the whole run would assume.</summary>
/// <param name="Unstated">The defaults that bear on that fund.</param>
internal sealed record BestEstimateRun(StudyResults Results, IReadOnlyList<UnstatedKey> Unstated)
{
    public static BestEstimateRun Of(StudyBundle bundle, string valuation, CancellationToken cancel)
    {
        var whole = bundle.ReadStudy();
        var fund = whole.Valuations[valuation];
        var needed = whole.WithAllBeneath(fund.Bases[0]).ToHashSet();
        var study = whole with
        {
            Bases = whole.Bases.Where(basis => needed.Contains(basis.Key)).ToDictionary(),
            Valuations = new Dictionary<string, ValuationSpec> { [valuation] = fund.ForBestEstimate(fund.Bases[0]) },
            Simulation = null,
            Validation = null,
            Stresses = None(whole.Stresses),
            Annuities = None(whole.Annuities),
            LifeExpectancies = None(whole.LifeExpectancies),
            ConversionRates = None(whole.ConversionRates),
            Experiences = None(whole.Experiences),
            Backtests = None(whole.Backtests),
            Calibrations = None(whole.Calibrations),
            Hedges = None(whole.Hedges),
            Changes = None(whole.Changes),
            Exports = None(whole.Exports),
            Economies = None(whole.Economies),
            Funding = None(whole.Funding),
        };
        var run = new MemoryRun(study, bundle, cancel);
        return new(run.Complete(), run.Inputs.Get(Artifacts.UnstatedKeys(valuation)));
    }

    private static ReadOnlyDictionary<string, T> None<T>(IReadOnlyDictionary<string, T> _) =>
        ReadOnlyDictionary<string, T>.Empty;
}
