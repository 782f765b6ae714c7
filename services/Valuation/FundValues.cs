using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;
using Longevity.Formats.Curves;
using Longevity.Hosting;
using Longevity.Studies.Bases;
using Longevity.Studies.Stresses;
using Longevity.Studies.Valuations;
using MathNet.Numerics.RootFinding;

namespace Longevity.Valuation;

/// <summary>
/// A fund's central values on one basis, and its reduction for the shards. The members pass through twice, part by
/// part.
/// </summary>
internal sealed class FundValues
{
    private readonly Step step;
    private readonly string name;
    private readonly Fund terms;
    private readonly Scenario central;
    private readonly FundParts parts;
    private readonly MeanExpectancy expectancy;
    private readonly RatingNodes ratings = new();

    private FundValues(Step step, string name, Fund terms, Basis basis)
    {
        this.step = step;
        this.name = name;
        this.terms = terms;
        central = terms.CentralOn(basis);
        parts = new(terms);
        expectancy = new(terms, central);
    }

    /// <summary>Gives the best estimate.</summary>
    public static async Task<double> Add(Step step, string name, string basisName, Basis basis, PathRequests requests)
    {
        var spec = step.Study.Valuations[name];
        var fund = new FundValues(step, name, (await step.Load(Artifacts.Fund(name))).Terms, basis);
        var byPerson = spec.MemberResults ? new List<double>() : null;
        var result = await fund.Value(basisName, byPerson);
        if (byPerson is not null)
            await step.Save(Artifacts.MemberValues(name, basisName), [.. byPerson]);

        var reducer = new FundReducer(fund.terms, fund.central, fund.ratings);
        var oneMoreYear = await fund.OneMoreYear(
            result.BestEstimate,
            requests.WouldSimulate(spec.Stresses) ? reducer : null
        );
        string[] path = ["valuations", name, "bases", basisName];
        double? unrated = step.Study.HasLevelRisk(basisName) ? await BestEstimate(step, name, basis.Unrated) : null;
        step.Findings.Add(result with { OneMoreYear = oneMoreYear, WithoutExperience = unrated }, path);
        IEnumerable<Basis> tables = basis is CombinedBasis combined
            ? combined.Parts.Select(part => part.Basis)
            : [basis];
        foreach (var (part, table) in step.Study.PartsOf(basisName).Zip(tables))
            await HorizonWarnings.Add(step, part, table.Domain, fund.terms, result);

        var reduced = new Lazy<Measure>(() => reducer.Reduce(result.BestEstimate));
        requests.Add([.. path, spec.RandomLifetimes ? "simulated_trend_only" : "simulated"], result.BestEstimate, () =>
            reduced.Value
        );
        requests.AddSampled(
            path,
            spec.Stresses,
            result.BestEstimate,
            () => reduced.Value,
            result.LifetimeStandardDeviation
        );
        var underlyings = new HedgeUnderlyings(step, name, basisName, fund.terms, fund.central, fund.ratings);
        await underlyings.Save(basis, result);
        if (spec.RandomLifetimes)
        {
            var whole = await fund.Whole();
            var covers = underlyings.Covers();
            var (drawn, small) = SmallLives.Split(whole, fund.central, fund.ratings, covers.Values);
            var lifetimes = new RandomLifetimes(whole with { Members = drawn }, name)
            {
                Covers = covers,
                Small = small,
            };
            requests.All.Add(new([.. path, "simulated"], lifetimes));
        }
        return result.BestEstimate;
    }

    /// <summary>That figure alone, on a basis that the fund is only compared on.</summary>
    public static async Task<double> BestEstimate(Step step, string name, Basis basis)
    {
        var terms = (await step.Load(Artifacts.Fund(name))).Terms;
        var valuer = new MemberValuer(terms, terms.CentralOn(basis));
        var bestEstimate = 0.0;
        await foreach (var members in step.LoadMembers(name))
            bestEstimate += valuer.Value(members).Sum();
        return bestEstimate;
    }

    private static double? FlatInterest(ExpectedPayments payments, double bestEstimate)
    {
        return Brent.TryFindRoot(Excess, 2 * CurveSource.Least, 2 * CurveSource.Most, 1e-9, 100, out var rate)
            ? rate
            : null;

        double Excess(double flat) => (payments.PresentValue(YieldCurve.Flat(flat)) / bestEstimate) - 1;
    }

    private async Task<LiabilityResult> Value(string basisName, List<double>? byPerson)
    {
        var payments = new ExpectedPayments();
        OtherInflation[] inflations =
            terms.Indices.Count == 0 ? [] : [new(terms, Sensitivities.Shift), new(terms, -Sensitivities.Shift)];
        var valuer = new MemberValuer(terms, central) { Payments = payments, OtherInflations = inflations };
        var lifetimes = new LifetimeVariance(terms, central);
        var isStressed = step.Study.Valuations[name].Stresses.Any(one => step.Study.Stresses[one] is not SampledSpec);
        var bestEstimate = 0.0;
        await foreach (var (part, members) in step.LoadMembers(name).Index())
        {
            var values = valuer.Value(members);
            if (isStressed)
                await step.Save(Artifacts.BenefitValues(name, basisName, part), values);
            bestEstimate += values.Sum();
            parts.Add(members, values);
            expectancy.Add(members);
            lifetimes.Add(members);
            ratings.Count(members);
            byPerson?.AddRange(Person.In(members).Select(person => person.Total(values)));
        }

        var interest = new UpAndDown(
            payments.PresentValue(terms.Interest.Shifted(Sensitivities.Shift)),
            payments.PresentValue(terms.Interest.Shifted(-Sensitivities.Shift))
        );
        return new(bestEstimate, payments.ByYear())
        {
            LifetimeStandardDeviation = lifetimes.StandardDeviation,
            Duration = payments.Duration(terms.Interest),
            FlatInterest = step.Study.Valuations[name].Interest.File is null
                ? null
                : FlatInterest(payments, bestEstimate),
            Sexes = parts.BySex(),
            Segments = parts.BySegment(),
            Statuses = parts.ByStatus(),
            Tranches = parts.ByTranche(),
            Sensitivities = new(interest, inflations is [var up, var down] ? new(up.Liability, down.Liability) : null)
            {
                LongRunRate = await AtOtherLongRunRates(basisName),
            },
        };
    }

    private async Task<UpAndDown?> AtOtherLongRunRates(string basisName)
    {
        var higher = await step.LoadIfStored(Artifacts.Basis(basisName, Alternative.HigherLongRun));
        var lower = await step.LoadIfStored(Artifacts.Basis(basisName, Alternative.LowerLongRun));
        return higher is null || lower is null
            ? null
            : new(await BestEstimate(step, name, higher), await BestEstimate(step, name, lower));
    }

    // The reduction shares this second pass, since both need to have seen every member first.
    private async Task<ExtraYear?> OneMoreYear(double bestEstimate, FundReducer? reducer)
    {
        var factor = expectancy.FactorForOneMoreYear();
        var valuer = factor is { } lighter
            ? new MemberValuer(terms, central.Map((q, age, year) => lighter * q[age, year]))
            : null;
        var liability = 0.0;
        await foreach (var members in step.LoadMembers(name))
        {
            liability += valuer?.Value(members).Sum() ?? 0;
            reducer?.Add(members);
        }

        return factor is { } found ? new(found, liability - bestEstimate) : null;
    }

    private async Task<Fund> Whole() =>
        terms with
        {
            Members = [.. (await step.LoadMembers(name).ToListAsync(step.Cancel)).SelectMany(part => part)],
        };
}
