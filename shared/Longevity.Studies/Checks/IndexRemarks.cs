using Longevity.Actuarial;
using Longevity.Actuarial.Payments;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Checks;

/// <summary>What the indices that a fund follows assume.</summary>
internal static class IndexRemarks
{
    /// <summary>A volatility acts only through a floor or a cap, of its own index or of one in a chain with it.</summary>
    public static IEnumerable<Diagnostic> UnusedVolatilities(Study study)
    {
        var acting =
            from valuation in study.Valuations.Values
            let indices = valuation.IndicesAmong(study.Indices)
            from name in indices.Keys
            let chain = Chain(indices, name).ToList()
            where chain.Exists(index => double.IsFinite(index.Floor) || double.IsFinite(index.Cap))
            from index in chain
            select index.Place.Path;
        return from index in study.Indices.Values.ExceptBy(acting, one => one.Place.Path)
            where
                index.Volatility > 0
                && index.Place.File == study.File
                && study is { Valuations.Count: > 0, Only.Count: 0 }
            select Diagnostic.Warning(
                index.Place.Subject,
                new(
                    "volatility-not-used",
                    "'volatility' is not used, since it only values a floor or a cap, and there is none. Add one, or remove it.",
                    "volatility"
                )
            );

        static IEnumerable<IndexSpec> Chain(Dictionary<string, IndexSpec> indices, string name) =>
            indices[name].Index is { } beneath ? Chain(indices, beneath).Prepend(indices[name]) : [indices[name]];
    }

    public static IEnumerable<Notice> Assumptions(
        IReadOnlyList<string> followed,
        Dictionary<string, InflationIndex> indices
    )
    {
        if (Those(index => index is { IsLimited: true, IsCumulative: false, Volatility: 0 }) is { } certain)
        {
            yield return new(
                "caps-have-no-option-value",
                $"The floors and caps of {certain} are applied to each year's expected inflation, with no option value."
            );
        }
        if (Those(index => index.IsCumulative) is { } cumulative)
        {
            yield return new(
                "headroom-not-counted",
                $"The floors and caps of {cumulative} accumulate from the valuation date. Headroom from earlier years is not "
                    + "counted, and there is no option value."
            );
        }
        if (Those(index => index.Next < index.Floor || index.Next > index.Cap) is { } held)
            yield return new("known-rise-limited", $"The known first rise of {held} is held within its floor and cap.");

        string? Those(Func<InflationIndex, bool> holds) =>
            followed.Where(name => holds(indices[name])).ToList() is [_, ..] names ? Wording.Quotes(names) : null;
    }
}
