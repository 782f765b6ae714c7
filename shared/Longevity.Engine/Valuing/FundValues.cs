using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;
using Longevity.Engine.Data;
using Longevity.Formats.Curves;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Stresses;
using Longevity.Studies.Valuations;
using MathNet.Numerics.RootFinding;

namespace Longevity.Engine.Valuing;

/// <summary>
/// A fund's central values on one basis, and its reduction for paths. The members pass through twice, part by
/// part.
/// </summary>
internal sealed class FundValues
{
    private readonly StepInputs inputs;
    private readonly StepOutput output;
    private readonly Valued valued;
    private readonly ValuationSpec spec;
    private readonly Basis basis;
    private readonly Fund terms;
    private readonly Scenario central;
    private readonly FundParts parts;
    private readonly MeanExpectancy expectancy;
    private readonly RatingNodes ratings = new();

    public FundValues(StepInputs inputs, StepOutput output, Valued valued)
    {
        this.inputs = inputs;
        this.output = output;
        this.valued = valued;
        spec = inputs.Study.Valuations[valued.Name];
        basis = inputs.Basis(valued.Basis);
        terms = inputs.Terms(valued.Name);
        central = terms.CentralOn(basis);
        parts = new(terms);
        expectancy = new(terms, central);
    }

    /// <summary>Adds its results, asks for its paths, and gives its best estimate.</summary>
    public double Add(PathRequests requests)
    {
        var result = Value();
        var reducer = new FundReducer(terms, central, ratings);
        var oneMoreYear = OneMoreYear(result.BestEstimate, requests.WouldSimulate(spec.Stresses) ? reducer : null);
        double? unrated = inputs.Study.HasLevelRisk(valued.Basis)
            ? BestEstimate(inputs, valued.Name, basis.Unrated)
            : null;
        output.Add(
            valued.Liability,
            result with
            {
                OneMoreYear = oneMoreYear,
                WithoutExperience = unrated,
                MeanRises = MeanRises(result.Duration),
            }
        );
        if (spec.IsFollowed)
            output.Keep(Artifacts.BestEstimate(valued.Name, valued.Basis), [result.BestEstimate]);
        foreach (var (part, table) in inputs.Study.PartsOf(valued.Basis).Zip(basis.Tables))
            new HorizonWarnings(inputs, output).Add(part, table.Domain, terms, result);

        var reduced = new Lazy<Measure>(() => reducer.Reduce(result.BestEstimate));
        var deviations = new DeviationTiming(inputs, output, valued.Basis);
        deviations.CheckLateStart(terms.Date);
        deviations.CheckEarlyStart(terms.Date, $"'{valued.Name}'", () => reduced.Value);
        requests.AddRunOff(
            valued with
            {
                IsTrendOnly = spec.RandomLifetimes,
            },
            result.BestEstimate,
            () => reduced.Value,
            result.LifetimeStandardDeviation
        );
        requests.AddStresses(
            valued,
            spec.Stresses,
            result.BestEstimate,
            () => reduced.Value,
            result.LifetimeStandardDeviation
        );
        var underlyings = new HedgeUnderlyings(inputs, valued.Name, valued.Basis, terms, central, ratings);
        if (underlyings.Of(result) is { } hedged)
            output.Keep(Artifacts.HedgedFund(valued.Name, valued.Basis), hedged);
        if (spec.RandomLifetimes)
            requests.Add(PathSet.RunOff, new(valued, WithDrawnLifetimes(underlyings.Covers()), result.BestEstimate));
        return result.BestEstimate;
    }

    /// <summary>The best estimate on any basis, without cash flows or sensitivities.</summary>
    public static double BestEstimate(StepInputs inputs, string name, Basis basis)
    {
        var terms = inputs.Terms(name);
        var valuer = new MemberValuer(terms, terms.CentralOn(basis));
        var bestEstimate = 0.0;
        foreach (var members in inputs.Members(name))
            bestEstimate += valuer.Value(members).Sum();
        return bestEstimate;
    }

    private static double? FlatInterest(ExpectedPayments payments, double bestEstimate)
    {
        // Every rate gives a fund with no payments the same value.
        if (bestEstimate == 0)
            return null;
        return Brent.TryFindRoot(Excess, 2 * CurveSource.Least, 2 * CurveSource.Most, 1e-9, 100, out var rate)
            ? rate
            : null;

        double Excess(double flat) => (payments.PresentValue(YieldCurve.Flat(flat)) / bestEstimate) - 1;
    }

    private LiabilityResult Value()
    {
        var byPerson = spec.MemberResults ? new List<double>() : null;
        var payments = new ExpectedPayments();
        OtherInflation[] inflations = !terms.IsIndexed
            ? []
            : [new(terms, Sensitivities.Shift), new(terms, -Sensitivities.Shift)];
        var valuer = new MemberValuer(terms, central) { Payments = payments, OtherInflations = inflations };
        var lifetimes = new LifetimeVariance(terms, central);
        var further = new FurtherValues(terms, central);
        var isStressed = spec.Stresses.Any(one => inputs.Study.Stresses[one] is not SampledSpec);
        var bestEstimate = 0.0;
        foreach (var (part, members) in inputs.Members(valued.Name).Index())
        {
            var risk = Task.Run(() => AddRisk(members));
            var values = valuer.Value(members);
            if (isStressed)
                output.Keep(Artifacts.BenefitValues(valued.Name, valued.Basis, part), values);
            bestEstimate += values.Sum();
            further.Add(members, values.Sum());
            parts.Add(members, values);
            byPerson?.AddRange(Person.In(members).Select(person => person.Total(values)));
            risk.GetAwaiter().GetResult();
        }

        if (byPerson is not null)
            output.Keep(Artifacts.MemberValues(valued.Name, valued.Basis), [.. byPerson]);
        var interest = new UpAndDown(
            payments.PresentValue(terms.Interest.Shifted(Sensitivities.Shift)),
            payments.PresentValue(terms.Interest.Shifted(-Sensitivities.Shift))
        );
        return new(bestEstimate, payments.ByYear())
        {
            ServiceCost = further.ServiceCost,
            Expenses = further.Expenses,
            LifetimeStandardDeviation = lifetimes.StandardDeviation,
            Duration = payments.Duration(terms.Interest),
            FlatInterest = spec.Interest.File is null ? null : FlatInterest(payments, bestEstimate),
            Sexes = parts.BySex(),
            Segments = parts.BySegment(),
            Statuses = parts.ByStatus(),
            Tranches = parts.ByTranche(),
            Sensitivities = new(interest, inflations is [var up, var down] ? new(up.Liability, down.Liability) : null)
            {
                LongRunRate = AtOtherLongRunRates(),
            },
        };

        // It shares nothing with the values, so it has a core of its own.
        void AddRisk(Member[] members)
        {
            expectancy.Add(members);
            lifetimes.Add(members);
            ratings.Count(members);
        }
    }

    // Accounts disclose each rise as one rate.
    private Dictionary<string, double>? MeanRises(double? duration)
    {
        if (!spec.IsFollowed || !terms.IsIndexed)
            return null;
        var years = Math.Max((int)Math.Round(duration ?? 1), 1);
        var followed = inputs.Get(Artifacts.Fund(valued.Name)).IndicesFollowed;
        return inputs
            .Study.Indices.Keys.Zip(terms.Indices)
            .Where(index => followed.Contains(index.First))
            .ToDictionary(index => index.First, index => index.Second.MeanRise(years));
    }

    private UpAndDown? AtOtherLongRunRates()
    {
        var higher = inputs.Find(Artifacts.Basis(valued.Basis, Alternative.HigherLongRun));
        var lower = inputs.Find(Artifacts.Basis(valued.Basis, Alternative.LowerLongRun));
        return higher is null || lower is null
            ? null
            : new(BestEstimate(inputs, valued.Name, higher), BestEstimate(inputs, valued.Name, lower));
    }

    // The reduction shares this second pass, since both need to have seen every member first.
    private ExtraYear? OneMoreYear(double bestEstimate, FundReducer? reducer)
    {
        var factor = expectancy.FactorForOneMoreYear();
        var valuer = factor is { } lighter
            ? new MemberValuer(
                terms,
                new SurvivalCurves(terms, central, central.Map((q, age, year) => lighter * q[age, year]))
            )
            : null;
        var liability = 0.0;
        foreach (var members in inputs.Members(valued.Name))
        {
            var reducing = Task.Run(() => reducer?.Add(members));
            liability += valuer?.Value(members).Sum() ?? 0;
            reducing.GetAwaiter().GetResult();
        }

        return factor is { } found ? new(found, liability - bestEstimate) : null;
    }

    private RandomLifetimes WithDrawnLifetimes(Dictionary<string, Cover> covers)
    {
        var whole = terms with { Members = [.. inputs.Members(valued.Name).ToList().SelectMany(part => part)] };
        var (drawn, small) = SmallLives.Split(whole, central, ratings, covers.Values);
        return new(whole with { Members = drawn }, valued.Name) { Covers = covers, Small = small };
    }
}
