using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;

namespace Longevity.Actuarial.TwoPopulations;

/// <summary>A <see cref="CoherentModel"/>, fitted and projected.</summary>
/// <param name="Cells">The population's, on the reference's ages and years.</param>
internal sealed record CoherentBasis(
    IReadOnlyDictionary<Sex, ModelFit> ReferenceFits,
    IReadOnlyDictionary<Sex, WeightedData> Cells,
    IReadOnlyDictionary<Sex, Spread> Spreads,
    Projection Projection
) : ProjectedBasis(Projection)
{
    /// <summary>The reference population's basis. The same seed gives it the same path as the population's.</summary>
    internal override ModelBasis Reference =>
        new(
            ReferenceFits,
            Projection with
            {
                Predictors = ReferenceFits.ToDictionary(pair => pair.Key, pair => pair.Value.Predictor),
                Drivers = [.. Projection.Drivers.Where(driver => !driver.IsSpread)],
                LastObserved = null,
            }
        );

    public GoodnessOfFit Goodness(Sex sex) =>
        CoherentModel.Goodness(Cells[sex], ReferenceFits[sex].Predictor, Spreads[sex]);

    /// <summary>The fit with no factors, one factor, and so on.</summary>
    public IEnumerable<GoodnessOfFit> GoodnessByFactors(Sex sex, int most)
    {
        var reference = ReferenceFits[sex].Predictor;
        foreach (var factors in CoherentModel.Choices(Cells[sex], most))
        {
            var spread = CoherentModel.FitSpread(Spreads[sex].Method, Cells[sex], reference, factors);
            yield return CoherentModel.Goodness(Cells[sex], reference, spread);
        }
    }

    internal override Refits CreateRefits(bool forNextYear) => new CoherentRefits(this, forNextYear);
}

/// <summary>Refits the reference, then the spread, then the processes.</summary>
internal sealed class CoherentRefits : Refits
{
    private readonly CoherentBasis basis;
    private readonly Dictionary<Sex, Refitter> references;
    private readonly Dictionary<Sex, WeightedData> cells;
    private readonly Dynamics dynamics;

    public CoherentRefits(CoherentBasis basis, bool forNextYear)
    {
        this.basis = basis;
        references = Refitters(basis.Reference, forNextYear);
        cells = basis.Cells.ToDictionary(
            pair => pair.Key,
            pair => forNextYear ? pair.Value.WithNextYear() : pair.Value.WithOwnDeaths()
        );
        dynamics = new(
            references.ToDictionary(pair => pair.Key, pair => pair.Value.Fit.Data),
            basis.Projection.Settings,
            cells
        );
    }

    public override IEnumerable<Part> Parts =>
        [
            .. references.Select(pair => new Part(
                pair.Key,
                basis.ReferenceFits[pair.Key].Data,
                pair.Value.Fit.Data,
                basis.ReferenceFits[pair.Key].Predictor,
                IsReference: true
            )),
            .. cells.Select(pair => new Part(
                pair.Key,
                basis.Cells[pair.Key],
                pair.Value,
                basis.Projection.Predictors[pair.Key]
            )),
        ];

    protected override Projection? Refit()
    {
        if (!references.Values.All(refitter => refitter.Refit()))
            return null;
        return dynamics.Refit(references.Keys.ToDictionary(sex => sex, RefitSpread), basis.Projection);
    }

    private Predictor RefitSpread(Sex sex)
    {
        var earlier = basis.Spreads[sex];
        var reference = references[sex].Fit.Predictor;

        // Drawn deaths can leave a cell empty where the observed did not.
        var method = Spread.CanDecompose(cells[sex]) ? earlier.Method : SpreadMethod.Poisson;
        return CoherentModel.FitSpread(method, cells[sex], reference, earlier.Factors.Count).AddTo(reference);
    }
}
