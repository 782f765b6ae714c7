using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Formats.Members;

namespace Longevity.Studies.Bases;

/// <summary>
/// A basis as a study gives it. Each kind says how it is checked and fitted; <see cref="BasisSteps"/> does the rest.
/// </summary>
/// <param name="Model">The study's word for it.</param>
internal abstract record BasisSpec(Place Place, string Model)
{
    /// <summary>The names of the populations that it reads.</summary>
    public virtual IReadOnlyList<string> Populations => [];

    /// <summary>The cells that it takes from them, where it has the usual keys for that.</summary>
    public virtual DataSelection? Selection => null;

    /// <summary>The larger population whose own rates it also projects, on the same paths.</summary>
    public virtual string? ReferencePopulation => null;

    /// <summary>The years that count for less than in full.</summary>
    public virtual IReadOnlyDictionary<int, double>? YearWeights => null;

    /// <summary>The basis that it is built on, and whose paths it follows.</summary>
    public virtual string? Source => null;

    /// <summary>The bases that its central rates come from.</summary>
    public virtual IReadOnlyList<string> Sources => Source is { } source ? [source] : [];

    /// <summary>The bases that must be fitted before it.</summary>
    public IReadOnlyList<string> BuiltOn => Deviations is { } risk ? [.. Sources.Union([risk])] : Sources;

    /// <summary>If it gives each kind of life one of those bases, which serves whom.</summary>
    public virtual TableRoles? Roles => null;

    /// <summary>What its rating factors need from its records, and from a member file.</summary>
    public virtual FactorNeeds Factors => FactorNeeds.None;

    /// <summary>Whether it is estimated from a fund's own deaths, and can draw those estimates.</summary>
    public virtual bool HasLevelRisk => false;

    /// <summary>How many tables it makes of each of its source's paths, as far as the study shows.</summary>
    public virtual int TablesOnPath => 1;

    /// <summary>Whether its paths allow for error in its parameters.</summary>
    public virtual bool HasParameterRisk => false;

    /// <summary>Whether it has randomness of its own.</summary>
    public virtual bool IsStochastic => false;

    /// <summary>
    /// Roughly how many paths one core makes and values in a second. It sets the size of batches, and no figure depends
    /// on it.
    /// </summary>
    public virtual int PathsASecond => 20_000;

    /// <summary>
    /// Likewise for refits of both sexes; null if it cannot be fitted again with another year's deaths.
    /// </summary>
    public virtual int? RefitsASecond => null;

    /// <summary>What a user must know of a one-year value-at-risk from its refits.</summary>
    public virtual string? OneYearCaveat => null;

    /// <summary>How observed death rates become the q that it is compared with.</summary>
    public virtual QFromM QFromM => QFromM.Exponential;

    /// <summary>Whether the results map its yearly improvements.</summary>
    public virtual bool ShowsImprovements => false;

    /// <summary>Whether that map starts some years before the end of its history.</summary>
    public virtual bool ShowsPastImprovements => false;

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
        from name in Populations
        let population = populations[name]
        from year in (Selection?.YearsIn(population) ?? population.Years).Each()
        where (YearWeights?.GetValueOrDefault(year, 1) ?? 1) > 0 && population.HasDataIn(year)
        select year;

    /// <summary>The same basis as if it had not seen some years. Null if it cannot leave them out.</summary>
    public virtual BasisSpec? WithoutYears(YearRange years) => null;

    /// <summary>The data that its trend is learnt from, if it can be fitted again to the earlier years of that.</summary>
    public virtual DataSelection? TrendData => null;

    /// <summary>A basis with <see cref="TrendData"/>, as it would have been written when that ended in this year.</summary>
    public virtual BasisSpec AsOf(int year) => this;

    /// <summary>The choices in its recipe, each with another that an actuary might make.</summary>
    public virtual IEnumerable<RecipeChoice> Choices(IReadOnlyDictionary<string, Population> populations) =>
        Convergence is { } own
            ? [new("long_term_rate", $"{own.LongTermRate:0.##%}", "none", this with { Convergence = null })]
            : [];

    /// <summary>Whether it keeps an old recipe only because the study names no edition.</summary>
    public virtual bool LacksEdition => false;

    /// <summary>The same data and shared keys, with the newest recipe of a kind that has editions.</summary>
    public virtual BasisSpec OnLatestEdition() => this;

    /// <summary>The multiple of a published table's q that it is.</summary>
    public virtual double Percentage(Sex sex) => 1;

    /// <summary>The year whose deaths a refit adds.</summary>
    public virtual int NextYear(BasisDomain domain, IReadOnlyDictionary<string, Population> populations) =>
        domain.Years.Last + 1;

    /// <summary>How many years its trend is learnt from; null if it learns none.</summary>
    public virtual int? TrendYears(BasisDomain domain) => null;
}
