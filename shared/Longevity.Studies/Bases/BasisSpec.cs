using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Formats;

namespace Longevity.Studies.Bases;

/// <summary>
/// A basis as a study gives it. Each kind says how it is checked and fitted; <see cref="BasisSteps"/> does the rest.
/// </summary>
/// <param name="Model">The study's word for it.</param>
internal abstract record BasisSpec(Place Place, string Model)
{
    public virtual DataUse Reads => new();

    public virtual Lineage Lineage => new();

    public virtual PathTraits Paths => new();

    public virtual ImprovementMap Improvements => ImprovementMap.None;

    /// <summary>The bases that must be fitted before it.</summary>
    public IReadOnlyList<string> BuiltOn =>
        Deviations is { } risk ? [.. Lineage.Sources.Union([risk])] : Lineage.Sources;

    /// <summary>
    /// The basis whose paths it follows around its own centre. Any kind with no distribution may have it.
    /// </summary>
    public string? Deviations { get; init; }

    /// <summary>The long-term rate, which any kind may have.</summary>
    public Convergence? Convergence { get; init; }

    /// <summary>The last year that is history, where the study states it. Any kind may have it.</summary>
    public int? HistoryUntil { get; init; }

    /// <summary>Its problems with the study's other bases, before any file is read.</summary>
    public virtual IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, BasisSpec> bases) => [];

    /// <summary>
    /// Reads its own files and checks it against its data, without fitting. Null if something it needs has a problem.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// It has a problem of its own. It may add problems to the inputs instead.
    /// </exception>
    public abstract CheckedBasis? Check(CheckInputs inputs);

    public abstract FittedBasis Fit(FitInputs inputs);

    /// <summary>
    /// The years whose deaths shape it. Unless a kind says otherwise, those of its selection, or all that its
    /// populations have.
    /// </summary>
    public virtual IEnumerable<int> DataYears(IReadOnlyDictionary<string, Population> populations) =>
        from name in Reads.Populations
        let population = populations[name]
        from year in (Reads.Selection?.YearsIn(population) ?? population.Years).Each()
        where (Reads.YearWeights?.GetValueOrDefault(year, 1) ?? 1) > 0 && population.HasDataIn(year)
        select year;

    /// <summary>The same basis as if it had not seen some years. Null if it cannot leave them out.</summary>
    public virtual BasisSpec? WithoutYears(YearRange years) => null;

    /// <summary>The choices in its recipe, each with another that an actuary might make.</summary>
    public virtual IEnumerable<RecipeChoice> Choices(IReadOnlyDictionary<string, Population> populations) =>
        Convergence is { } own
            ? [new("long_term_rate", $"{own.LongTermRate:0.##%}", "none", this with { Convergence = null })]
            : [];

    /// <summary>
    /// For a basis that keeps an old recipe only because the study names no edition, the same with the newest. Null for
    /// any other.
    /// </summary>
    public virtual BasisSpec? OnLatestEdition => null;

    /// <summary>The same basis with the error in a fund's own estimates on its paths, unless the study rules that out.</summary>
    public virtual BasisSpec WithLevelRisk() => this;

    /// <summary>The multiple of a published table's q that it is.</summary>
    public virtual double Percentage(Sex sex) => 1;

    /// <summary>The year whose deaths a refit adds.</summary>
    public virtual int NextYear(BasisDomain domain, IReadOnlyDictionary<string, Population> populations) =>
        domain.Years.Last + 1;
}
