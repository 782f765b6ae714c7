using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Members;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Valuing;

/// <summary>Says what a fund's best estimate would be on terms that it does not have.</summary>
internal sealed class TermEffects(StepInputs inputs, Valued valued, double bestEstimate)
{
    private const double Rounding = 1e-9;
    private readonly Fund terms = inputs.Terms(valued.Name);
    private readonly Basis basis = inputs.Basis(valued.Basis);
    private readonly Subject subject = inputs.Study.Valuations[valued.Name].Place.Subject;

    private Dictionary<string, FundSample> Samples => field ??= inputs.Get(Artifacts.MemberSamples(valued.Name));

    private Scenario Central => field ??= terms.CentralOn(basis);

    public void AddTo(StepOutput output)
    {
        if (inputs.Study.Valuations[valued.Name].Bases[0] == valued.Basis)
        {
            AddDefaults(output);
            output.Tell(Loser.All.Where(loser => Samples.ContainsKey(loser.Code)).Select(OfOverruled));
        }
        if (OfSpousesFactors() is { } ofSpouses)
            output.Tell(ofSpouses);
    }

    private static string SampleClause(FundSample sample) =>
        sample.HasEveryone ? "" : ", as estimated from a sample of the members";

    private void AddDefaults(StepOutput output)
    {
        var sample = Samples[OtherTerms.Everyone];
        var central = Central;
        var keys = inputs.Get(Artifacts.UnstatedKeys(valued.Name));
        var alternatives = keys.ToDictionary(
            key => key.Key,
            key => Task.Run(() => sample.Value(key.Terms, central, key.Key))
        );
        var own = sample.HasEveryone ? bestEstimate : sample.Value(terms, central);
        var priced = (
            from key in keys
            let alternative = alternatives[key.Key].GetAwaiter().GetResult()
            let change = own > 0 ? (alternative / own) - 1 : 0
            where Math.Abs(change) > Rounding
            orderby Math.Abs(change) descending
            select (Key: key, Headline: Changed(change * bestEstimate))
        ).ToList();
        if (priced.Count == 0)
            return;
        output.Add(
            ResultFields.Defaults(valued.Name),
            priced.ToDictionary(
                one => one.Key.Key,
                one => new PricedDefault(
                    one.Key.Assumed,
                    one.Key.Alternative,
                    one.Headline.Effect.Alternative,
                    one.Headline.Effect.Change
                )
                {
                    IsFromSample = sample.HasEveryone ? null : true,
                }
            )
        );
        foreach (var alike in priced.GroupBy(one => one.Headline.IsLarge))
        {
            var each = alike.Select(one =>
                $"{one.Headline.Shown} ({one.Headline.Effect.Change:+0.0%;-0.0%;0.0%}) with {one.Key.Alternative} ('{one.Key.Key}')"
            );
            var text =
                $"The best estimate is {Figures.Money(bestEstimate)} on the defaults. It would be {Wording.List([.. each])}. "
                + (sample.HasEveryone ? "" : "Those figures are estimated from a sample of the members. ")
                + "State each key, even at its default.";
            output.Tell(
                alike
                    .First()
                    .Headline.Told(
                        subject,
                        new(PricedDefault.Code, text, [.. alike.Select(one => one.Key.Key)]),
                        isWarning: alike.Key
                    )
            );
        }
    }

    private Diagnostic OfOverruled(Loser loser)
    {
        var sample = Samples[loser.Code];
        var headline = Changed(sample.Value(terms, Central, loser.Code) - sample.Value(terms, Central));
        var text = $"{loser.IfItWon}, {headline.Clause}{SampleClause(sample)}.{loser.Remedy}";
        var notice = new Notice(loser.Code, text, loser.Keys);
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
            + $"in its place, {headline.Clause}{SampleClause(sample)}. List any factor that is the member's alone, such as ill health, under "
            + "the basis's 'members_only'.";
        return headline.Effect.Change == 0
            ? null
            : headline.Told(subject, new("spouses-have-members-factors", text, "members_only"), headline.IsLarge);
    }

    private Headline Changed(double change) =>
        Headline.OfFund("the best estimate", valued, bestEstimate, bestEstimate + change);
}
