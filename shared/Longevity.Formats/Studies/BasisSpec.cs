using Longevity.Formats.Studies.Yaml;

namespace Longevity.Formats.Studies;

internal abstract record BasisSpec(Place Place, string Model)
{
    /// <summary>
    /// Roughly how many paths one core makes and values in a second. It sets the size of batches, and no figure depends
    /// on it.
    /// </summary>
    public virtual int PathsASecond => 20_000;

    /// <summary>
    /// Likewise for refits of both sexes; null if it cannot be fitted again with another year's deaths.
    /// </summary>
    public virtual int? RefitsASecond => null;

    /// <summary>Whether it has randomness of its own.</summary>
    public virtual bool IsStochastic => true;

    /// <summary>The basis that it is built on, and whose paths it follows.</summary>
    public virtual string? Source => null;

    /// <summary>The bases that must be fitted before it.</summary>
    public virtual IReadOnlyList<string> BuiltOn => Source is { } source ? [source] : [];

    /// <summary>How observed death rates become the q that it is compared with.</summary>
    public virtual QFromM QFromM => QFromM.Exponential;

    public Convergence? Convergence { get; private init; }

    internal static Kind<BasisSpec> Kind { get; } =
        Section.OneOf(
            "model",
            new Dictionary<string, Func<Section, BasisSpec>>(ModelBasisSpec.Readers)
            {
                ["heligman-pollard"] = LawBasisSpec.Read,
                ["two-population"] = section =>
                    CoherentBasisSpec.Read(section, "two-population", CoherentModel.WanBertschi),
                ["li-lee"] = section => CoherentBasisSpec.Read(section, "li-lee", CoherentModel.LiLee),
                ["table"] = TableBasisSpec.Read,
                ["danish-benchmark"] = PublishedBenchmarkSpec.Read,
                ["danish-company"] = CompanyBasisSpec.Read,
                ["combined"] = CombinedBasisSpec.Read,
            }.ToDictionary(
                model => model.Key,
                model =>
                    (Func<Section, BasisSpec>)(
                        section => model.Value(section) with { Convergence = ReadConvergence(section) }
                    )
            )
        );

    private static Convergence? ReadConvergence(Section section)
    {
        var rate = section.Maybe(
            "long_term_rate",
            Scalars.Rate(-0.1, 0.1),
            "A yearly improvement that the basis's own converge to."
        );
        var years = section.Maybe(
            "convergence_years",
            Scalars.Integer(1, 200),
            "The years until they reach it. Default: 20."
        );
        var taper = section.Maybe(
            "long_term_taper",
            Scalars.Ages,
            "The ages over which that rate falls to nothing. Default: 85-110."
        );
        section.Require(
            () => rate is not null || (years is null && taper is null),
            null,
            "'convergence_years' and 'long_term_taper' need 'long_term_rate'. Add it."
        );
        return rate is { } longTerm ? new(longTerm, years ?? 20, taper ?? new(85, 110)) : null;
    }
}

/// <summary>A basis that is fitted to a population, and so can be fitted again to fewer years.</summary>
internal abstract record FittedBasisSpec(Place Place, string Model, DataSelection Data) : BasisSpec(Place, Model)
{
    public FittedBasisSpec Until(int year) => this with { Data = Data with { Until = year } };
}

/// <summary>A stochastic model.</summary>
internal abstract record ProjectedBasisSpec(
    Place Place,
    string Model,
    DataSelection Data,
    CellWeights Weights,
    ProjectionSettings Projection
) : FittedBasisSpec(Place, Model, Data)
{
    public override int PathsASecond =>
        (Projection.Uncertainty == Uncertainty.Bootstrap ? RefitsASecond : null) ?? base.PathsASecond;

    public override QFromM QFromM => Projection.QFromM;

    /// <summary>The populations that may have the ages below the fitted ones, its own first.</summary>
    public virtual IReadOnlyList<string> Populations => [Data.Population];

    /// <summary>
    /// The ratios of <see cref="YoungAges"/>, from the first of its populations that reaches furthest down.
    /// </summary>
    public Dictionary<Sex, double[]> YoungRatios(BasisDomain domain, IEnumerable<Population> populations) =>
        populations
            .Select(population => YoungAges.RatiosOf(domain, population, Weights.ByYear))
            .MaxBy(ratios => ratios.Values.First().Length)
        ?? [];

    /// <summary>The cells of one sex, with their weights.</summary>
    public WeightedData Cells(Population population, Sex sex) => Weights.Apply(Data.Slice(population, sex));
}
