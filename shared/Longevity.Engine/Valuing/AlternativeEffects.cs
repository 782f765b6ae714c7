using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Valuing;

/// <summary>Says what the figures on a basis would be if it assumed something else.</summary>
/// <param name="bestEstimates">By valuation.</param>
internal sealed class AlternativeEffects(
    StepInputs inputs,
    string name,
    Dictionary<string, double> bestEstimates,
    PathRequests requests
)
{
    private readonly Basis basis = inputs.Basis(name);

    public IEnumerable<Diagnostic> Warnings()
    {
        foreach (
            var headline in Under(Alternative.WithoutPandemic) is { } withoutPandemic ? Headlines(withoutPandemic) : []
        )
        {
            yield return Warning(
                new(DataWarnings.PandemicCode, $"Without the pandemic years, {headline.Clause}."),
                headline.Effect
            );
        }

        if (Under(Alternative.LatestEdition) is { } latest)
            yield return OfEdition(latest);
        else if (inputs.Study.Bases[name].OnLatestEdition is not null)
            yield return Warning(EditionWarning.Of(name, basis, latest: null));
        if (Under(Alternative.WithoutLongTermRate) is { } unconverged && OfLongTermRate(unconverged) is { } onCapital)
            yield return Warning(onCapital);
    }

    private static string Scaled(double ratio) =>
        Math.Abs(ratio - 1) < 0.005
            ? "about the same"
            : $"{Math.Abs(ratio - 1):0%} {(ratio < 1 ? "smaller" : "larger")}";

    private Basis? Under(Alternative alternative) => inputs.Find(Artifacts.Basis(name, alternative));

    private Diagnostic Warning(Notice notice, Effect? effect = null) =>
        Diagnostic.Warning(Subject.Basis(name), notice) with
        {
            Effect = effect,
        };

    private Diagnostic OfEdition(Basis latest)
    {
        var unstated = inputs
            .Study.WithAllBeneath(name)
            .Where(one => inputs.Study.Bases[one].OnLatestEdition is not null)
            .ToList();
        var headline = Headlines(latest)[0];
        var spread = requests.FirstOn(PathKind.RunOff) is { } first ? RunOffSpread(latest, basis, first) : null;
        var clause = spread is { } ratio
            ? $"the standard deviation of its paths would be {Scaled(ratio)}, and {headline.Clause}"
            : headline.Clause;
        return Warning(EditionWarning.Of(unstated, clause), headline.Effect);
    }

    private Notice? OfLongTermRate(Basis unconverged)
    {
        if (requests.FirstOn(PathKind.NextYear) is not { } measure || inputs.Study.RefitsASecond(name) is not { } pace)
            return null;
        var oneYear = SpreadRatio(basis, unconverged, measure, paths => paths.NextYear, pace);
        if (oneYear is null || RunOffSpread(basis, unconverged, measure) is not { } runOff)
            return null;
        return new(
            "long-term-rate-cuts-capital",
            "'long_term_rate' is taken as known when the basis is fitted again a year on, but it does not hold the "
                + $"paths. So with it the one-year capital is {Scaled(oneYear.Value)}, and the run-off capital is "
                + $"{Scaled(runOff)}, judged by the standard deviation of each. 'trend_returns_to' states a long-run rate that "
                + "acts on both alike.",
            "long_term_rate",
            "trend_returns_to"
        );
    }

    private double? RunOffSpread(Basis one, Basis other, Measure measure) =>
        SpreadRatio(one, other, measure, paths => paths.Simulate, inputs.Study.PathsASecond(name));

    private double? SpreadRatio(
        Basis one,
        Basis other,
        Measure measure,
        Func<PathGenerator, Func<PathSeed, Scenario?>> kind,
        int pathsASecond
    )
    {
        var seed = inputs.Study.PathOf(name, 0);
        var below = Spread.Of(other, measure, kind, seed, pathsASecond);
        return below > 0 ? Spread.Of(one, measure, kind, seed, pathsASecond) / below : null;
    }

    // One for each fund on the basis, or failing that for its first measure.
    private List<Headline> Headlines(Basis other)
    {
        var headlines = new List<Headline>();
        foreach (var (valuation, own) in bestEstimates)
        {
            // A factor's value may have been met only in years that the alternative leaves out.
            var terms = inputs.Terms(valuation);
            if (other.CentralForLives(terms.Date.Year, terms.Date.Year).Lacks(terms.Profiles))
                continue;
            var value = FundValues.BestEstimate(inputs, valuation, other);
            headlines.Add(
                Headline.OfFund($"the best estimate of '{valuation}'", Valued.Fund(valuation, name), own, value)
            );
        }

        foreach (var (section, entry, _) in inputs.Study.MeasuresOn(name).Take(bestEstimates.Count == 0 ? 1 : 0))
        {
            var measure = inputs.Get(Artifacts.Measure(section, entry));
            var value = other.Value(measure);
            var effect = Effect.Of($"{new Valued(section, entry, name).CentralValue}", basis.Value(measure), value);
            headlines.Add(new($"{section}.{entry}", Figures.Significant(value), effect));
        }

        return headlines;
    }
}
