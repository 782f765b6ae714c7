using Longevity.Formats;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Bases;

/// <summary>A table over all of a study's bases of one kind.</summary>
/// <param name="IsHeadline">Whether the terminal shows it too.</param>
internal sealed record KindSummary(FigureTable Table, string SheetName, bool IsHeadline)
{
    /// <summary>
    /// Whether the report has it among the fits already, and so leaves it out of its section on capital.
    /// </summary>
    public bool IsAmongFits { get; init; }
}

/// <summary>
/// A kind of basis, as the study file and the report see it. A kind derives from <see cref="BasisKind{TResult}"/>.
/// </summary>
internal abstract class BasisKind
{
    /// <summary>For each word that 'model' can have, the reader of its other keys.</summary>
    public abstract IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; }

    public abstract Type ResultType { get; }

    /// <summary>One of its models in a reader's words, such as "Lee-Carter model".</summary>
    public virtual string TitleOf(string model) =>
        $"{string.Join('-', model.Split('-').Select(Wording.Capitalised))} model";

    public abstract IEnumerable<Exhibit> Exhibits(string name, IReadOnlyDictionary<string, BasisResult> bySex);

    public abstract IEnumerable<Chart> RateCharts(string name, IReadOnlyDictionary<string, BasisResult> bySex);

    public abstract IEnumerable<KindSummary> Summaries(
        IReadOnlyDictionary<string, Dictionary<string, BasisResult>> bases
    );
}

/// <typeparam name="TResult">
/// What results.json holds for each sex: <see cref="PlainResult"/>, or the kind's own record.
/// </typeparam>
internal abstract class BasisKind<TResult> : BasisKind
    where TResult : BasisResult
{
    public sealed override Type ResultType => typeof(TResult);

    public sealed override IEnumerable<Exhibit> Exhibits(string name, IReadOnlyDictionary<string, BasisResult> bySex) =>
        ShowFit(name, Own(bySex));

    public sealed override IEnumerable<Chart> RateCharts(string name, IReadOnlyDictionary<string, BasisResult> bySex) =>
        ShowRates(name, Own(bySex));

    public sealed override IEnumerable<KindSummary> Summaries(
        IReadOnlyDictionary<string, Dictionary<string, BasisResult>> bases
    ) =>
        Summarise([
            .. from basis in bases
            from sex in basis.Value
            where Models.ContainsKey(sex.Value.Model)
            select (basis.Key, sex.Key, (TResult)sex.Value),
        ]);

    /// <summary>What the report's section on fits shows of one basis.</summary>
    protected virtual IEnumerable<Exhibit> ShowFit(string name, Dictionary<string, TResult> bySex) => [];

    /// <summary>Charts that stand beside the basis's own future rates.</summary>
    protected virtual IEnumerable<Chart> ShowRates(string name, Dictionary<string, TResult> bySex) => [];

    /// <summary>Tables for the report's section on capital, and for the workbook.</summary>
    protected virtual IEnumerable<KindSummary> Summarise(
        IReadOnlyList<(string Basis, string Sex, TResult Result)> all
    ) => [];

    private static Dictionary<string, TResult> Own(IReadOnlyDictionary<string, BasisResult> bySex) =>
        bySex.ToDictionary(sex => sex.Key, sex => (TResult)sex.Value);
}
