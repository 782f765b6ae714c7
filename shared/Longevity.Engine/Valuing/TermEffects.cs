using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Members;

namespace Longevity.Engine.Valuing;

/// <summary>Says what a fund's best estimate would be on terms that it does not have.</summary>
internal sealed class TermEffects(StepInputs inputs, Valued valued, double bestEstimate)
{
    private readonly Fund terms = inputs.Terms(valued.Name);
    private readonly Basis basis = inputs.Basis(valued.Basis);
    private readonly Subject subject = inputs.Study.Valuations[valued.Name].Place.Subject;

    private Dictionary<string, FundSample> Samples => field ??= inputs.Get(Artifacts.MemberSamples(valued.Name));

    private Scenario Central => field ??= terms.CentralOn(basis);

    public IEnumerable<Diagnostic> Diagnostics()
    {
        var isFirstBasis = inputs.Study.Valuations[valued.Name].Bases[0] == valued.Basis;
        foreach (var loser in Loser.All.Where(loser => isFirstBasis && Samples.ContainsKey(loser.Code)))
            yield return OfOverruled(loser);
        if (OfSpousesFactors() is { } ofSpouses)
            yield return ofSpouses;
    }

    private Diagnostic OfOverruled(Loser loser)
    {
        var sample = Samples[loser.Code];
        var headline = Changed(sample.Value(terms, Central, loser.Code) - sample.Value(terms, Central));
        var notice = new Notice(loser.Code, $"{loser.IfItWon}, {headline.Clause}.{loser.Remedy}", loser.Keys);
        return headline.Told(subject, notice, loser.IsWarned);
    }

    private Diagnostic? OfSpousesFactors()
    {
        var shared = basis
            .Tables.SelectMany(table => table.Domain.Factors?.All ?? [])
            .Where(factor => factor is { IsMembersAlone: null, Bounds: null })
            .Select(factor => factor.Name)
            .Distinct()
            .ToList();
        if (shared.Count == 0)
            return null;
        var sample = Samples[OtherTerms.Everyone];
        var headline = Changed(
            sample.Value(terms with { SpousesAreUnrated = true }, Central) - sample.Value(terms, Central)
        );
        var text =
            $"On basis '{valued.Basis}' a spouse has the member's {Wording.Quotes(shared)}. With the commonest value "
            + $"in its place, {headline.Clause}. List any factor that is the member's alone, such as ill health, under "
            + "the basis's 'members_only'.";
        return headline.Effect.Change == 0
            ? null
            : headline.Told(subject, new("spouses-have-members-factors", text, "members_only"), headline.IsLarge);
    }

    private Headline Changed(double change) =>
        Headline.OfFund("the best estimate", valued, bestEstimate, bestEstimate + change);
}
