using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.TimeSeries;

namespace Longevity.Actuarial.TwoPopulations;

/// <summary>
/// A population that takes its trend from a larger reference, with a spread that reverts to its mean.
/// </summary>
/// <param name="Factors">
/// Of the spread. Null for three under the decomposition, and for the number with the lowest BIC, up to three, under
/// the likelihood.
/// </param>
internal sealed record CoherentModel(MortalityModel Reference, int? Factors)
{
    private const int UsualFactors = 3;

    public static CoherentModel WanBertschi { get; } = new(MortalityModel.PlatReduced, Factors: null);

    public static CoherentModel LiLee { get; } = new(MortalityModel.LeeCarter, Factors: 1) { Order = 1 };

    public SpreadMethod Method { get; init; }

    /// <summary>Whether each factor depends on the past of all, and not only on its own.</summary>
    public bool FullLags { get; init; }

    /// <summary>The order of the spread's autoregression; null to choose it by BIC.</summary>
    public int? Order { get; init; }

    /// <param name="reference">Each sex's cells.</param>
    /// <param name="population">
    /// Each sex's data. It may have fewer years than the reference, and gets the same weights for them.
    /// </param>
    public CoherentBasis Fit(
        IReadOnlyDictionary<Sex, WeightedData> reference,
        Func<Sex, MortalityData> population,
        ProjectionSettings settings
    )
    {
        var fits = reference.ToDictionary(
            pair => pair.Key,
            pair => Reference.Fit(pair.Value with { CentresByWeight = true })
        );
        ModelFit.RequireConverged(fits);
        var cells = reference.ToDictionary(pair => pair.Key, pair => Align(population(pair.Key), pair.Value));

        // With no rates of its own in the last year, the population has nothing to jump to.
        if (cells.Values.Any(sex => sex.WeightOf(sex.Years.Last) == 0))
            settings = settings with { JumpOff = JumpOff.Fitted };
        var canDecompose = cells.Values.All(Spread.CanDecompose);
        if (Method == SpreadMethod.Svd && !canDecompose)
        {
            throw new UnsuitableInputException(
                "The decomposition needs deaths in every cell. Remove 'spread_fit: svd'."
            )
            {
                Keys = ["spread_fit"],
            };
        }
        var isLarge = canDecompose && cells.Values.All(sex => Spread.BiasOfLogRates(sex) <= Spread.NegligibleBias);
        var chosen = isLarge ? SpreadMethod.Svd : SpreadMethod.Poisson;
        var method = Method == SpreadMethod.Auto ? chosen : Method;
        var factors = Factors
            ?? (
                method == SpreadMethod.Svd
                    ? Choices(cells.Values.First(), UsualFactors).Last()
                    : SupportedFactors(method, fits, cells, UsualFactors)
            );

        var spreads = fits.ToDictionary(
            pair => pair.Key,
            pair => FitSpread(method, cells[pair.Key], pair.Value.Predictor, factors)
        );

        // Wan and Bertschi, section 3: only the reference's first period effect has a trend, and all else reverts.
        var terms = Reference.PeriodLoadings.Count;
        var projection = new Dynamics(reference, settings, cells).Fit(
            spreads.ToDictionary(pair => pair.Key, pair => pair.Value.AddTo(fits[pair.Key].Predictor)),
            new(SeriesModel.RandomWalk, [0]),
            new(SeriesModel.Reverting(1, 1), Enumerable.Range(1, terms - 1)),
            new(SeriesModel.Reverting(1, 1), Reference.Cohort is null ? [] : [EffectKey.Cohort]),
            new(SeriesModel.Reverting(FullLags ? factors : 1, Order), Enumerable.Range(terms, factors), IsSpread: true)
        );
        return new(fits, cells, spreads, projection);
    }

    /// <summary>The number of factors with the lowest BIC over the sexes together.</summary>
    internal static int SupportedFactors(
        SpreadMethod method,
        IReadOnlyDictionary<Sex, ModelFit> fits,
        IReadOnlyDictionary<Sex, WeightedData> cells,
        int most
    )
    {
        return Choices(cells.Values.First(), most).MinBy(factors => fits.Keys.Sum(sex => Bic(sex, factors)));

        double Bic(Sex sex, int factors)
        {
            var reference = fits[sex].Predictor;
            return Goodness(cells[sex], reference, FitSpread(method, cells[sex], reference, factors)).Bic;
        }
    }

    /// <summary>The numbers of factors that the cells can bear, from none.</summary>
    internal static IEnumerable<int> Choices(WeightedData cells, int most)
    {
        var highest = Math.Min(cells.Ages.Count, YearsWithWeight(cells) - 2);
        return Enumerable.Range(0, 1 + Math.Min(most, highest));
    }

    internal static Spread FitSpread(SpreadMethod method, WeightedData cells, Predictor reference, int factors) =>
        method == SpreadMethod.Svd
            ? Spread.ByDecomposition(cells, reference, factors)
            : PoissonSpread.Fit(cells, reference, factors);

    internal static GoodnessOfFit Goodness(WeightedData cells, Predictor reference, Spread spread)
    {
        // A level for each age, and a matrix of this rank with a mean of zero at each age.
        var rank = spread.Factors.Count;
        var parameters = cells.Ages.Count + (rank * (cells.Ages.Count + YearsWithWeight(cells) - 1 - rank));
        return GoodnessOfFit.Of(cells, spread.AddTo(reference), parameters);
    }

    private static int YearsWithWeight(WeightedData cells) => cells.YearsWithWeight().Count(has => has);

    // The population on the reference's ages and years, with no weight where it has no data.
    private static WeightedData Align(MortalityData data, WeightedData reference)
    {
        var aligned = new MortalityData(Pad(data.Deaths), Pad(data.Exposure));
        var cells = new WeightedData(
            aligned,
            AgeYearGrid.Of(reference.Ages, reference.Years, (age, year) =>
                aligned.IsObserved(age, year) ? reference.Weights[age, year] : 0
            ),
            reference.ClippedCohorts
        );
        return YearsWithWeight(cells) >= 3
            ? cells
            : throw new UnsuitableInputException(
                $"The population has years {data.Years}, and needs data in at least 3 of the reference's "
                    + $"{reference.Years}. Change 'years'."
            )
            {
                Keys = ["years"],
            };

        AgeYearGrid Pad(AgeYearGrid grid) =>
            AgeYearGrid.Of(reference.Ages, reference.Years, (age, year) =>
                grid.Ages.Contains(age) && grid.Years.Contains(year) ? grid[age, year] : double.NaN
            );
    }
}
