using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Hosting;
using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;

namespace Longevity.Valuation;

/// <summary>Says what the figures on a basis would be if it assumed something else.</summary>
/// <param name="bestEstimates">By valuation.</param>
internal sealed class AlternativeEffects(
    Step step,
    string name,
    Basis basis,
    Dictionary<string, double> bestEstimates,
    PathRequests requests
)
{
    public async Task Add()
    {
        if (await Load(Alternative.WithoutPandemic) is { } calmer)
            Warn((await Headlines(calmer)).Select(headline => $"Without the pandemic years, {headline}."));
        if (await Load(Alternative.LatestEdition) is { } latest)
            await WarnOfEdition(latest);
        else if (step.Study.Bases[name].LacksEdition)
            Warn(EditionWarning.Of(name, basis, latest: null));
        if (await Load(Alternative.WithoutLongTermRate) is { } unconverged)
            WarnOfLongTermRate(unconverged);
    }

    private static string Headline(string subject, string shown, double other, double own) =>
        Math.Abs(other - own) <= 1e-9 * Math.Abs(own)
            ? $"{subject} would not change"
            : $"{subject} would be {shown}, or {Figures.Share(Math.Abs(other - own), own)} "
                + (other < own ? "lower" : "higher");

    private static string Scaled(double ratio) =>
        Math.Abs(ratio - 1) < 0.005
            ? "about the same"
            : $"{Math.Abs(ratio - 1):0%} {(ratio < 1 ? "smaller" : "larger")}";

    private Task<Basis?> Load(Alternative alternative) => step.LoadIfStored(Artifacts.Basis(name, alternative));

    private void Warn(params IEnumerable<string> warnings) =>
        step.Findings.Warn(warnings.Select(warning => $"bases.{name}: {warning}"));

    private async Task WarnOfEdition(Basis latest)
    {
        var unstated = step.Study.WithAllBeneath(name).Where(one => step.Study.Bases[one].LacksEdition).ToList();
        var headline = (await Headlines(latest)).First();
        var spread = requests.All is [var first, ..] ? RunOffSpread(latest, basis, first.Measure) : null;
        var effect = spread is { } ratio
            ? $"the spread of its paths would be {Scaled(ratio)}, and {headline}"
            : headline;
        Warn(EditionWarning.Of(unstated, effect));
    }

    private void WarnOfLongTermRate(Basis unconverged)
    {
        if (requests.FirstForNextYear is not { } measure || step.Study.RefitsASecond(name) is not { } pace)
            return;
        var oneYear = SpreadRatio(basis, unconverged, measure, paths => paths.NextYear, pace);
        if (oneYear is null || RunOffSpread(basis, unconverged, measure) is not { } runOff)
            return;
        Warn(
            "'long_term_rate' is taken as known when the basis is fitted again a year on, but it does not hold the "
                + $"paths. So with it the one-year capital is {Scaled(oneYear.Value)}, and the run-off capital is "
                + $"{Scaled(runOff)}, judged by the spread of each. 'trend_returns_to' states a long-run rate that "
                + "acts on both alike."
        );
    }

    private double? RunOffSpread(Basis one, Basis other, Measure measure) =>
        SpreadRatio(one, other, measure, paths => paths.Simulate, step.Study.PathsASecond(name));

    private double? SpreadRatio(
        Basis one,
        Basis other,
        Measure measure,
        Func<PathGenerator, Func<PathSeed, Scenario?>> kind,
        int pathsASecond
    )
    {
        var seed = step.Study.PathOf(name, 0);
        var below = Spread.Of(other, measure, kind, seed, pathsASecond);
        return below > 0 ? Spread.Of(one, measure, kind, seed, pathsASecond) / below : null;
    }

    // A clause for each fund on the basis, or failing that for its first measure.
    private async Task<List<string>> Headlines(Basis other)
    {
        var headlines = new List<string>();
        foreach (var (valuation, own) in bestEstimates)
        {
            // A factor's value may have been met only in years that the alternative leaves out.
            var terms = (await step.Load(Artifacts.Fund(valuation))).Terms;
            if (other.CentralForLives(terms.Date.Year, terms.Date.Year).Lacks(terms.Profiles))
                continue;
            var value = await FundValues.BestEstimate(step, valuation, other);
            headlines.Add(Headline($"the best estimate of '{valuation}'", Figures.Money(value), value, own));
        }

        foreach (var (section, entry, _) in step.Study.MeasuresOn(name).Take(bestEstimates.Count == 0 ? 1 : 0))
        {
            var measure = await step.Load(Artifacts.Measure(section, entry));
            var value = other.Value(measure);
            headlines.Add(Headline($"{section}.{entry}", Figures.Significant(value), value, basis.Value(measure)));
        }

        return headlines;
    }
}
