using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Studies.Bases;
using Longevity.Studies.Checks;

namespace Longevity.Reports.Comparing;

/// <summary>Best estimates on the way from one valuation to another. Each is null if it cannot be made.</summary>
internal sealed class Revaluations(RunSide earlier, RunSide later, CancellationToken cancel)
{
    private const string Fund = "fund";

    // No study's file can have this name, which has a line break.
    private const string MemberFile = "members\n";

    private readonly Dictionary<(Cause, string), double?> values = [];

    /// <summary>With the later run's terms up to a cause, and the earlier's from then on.</summary>
    public double? After(Cause last, string basis)
    {
        if (values.TryGetValue((last, basis), out var known))
            return known;
        try
        {
            return values[(last, basis)] = Value(cause => cause <= last ? later : earlier, basis);
        }
        catch (Exception error)
            when (error is InvalidInputException or UnsuitableInputException or CalculationException)
        {
            return values[(last, basis)] = null;
        }
    }

    public double? OfLater(string basis) => After(Cause.Mortality, basis);

    // One side's benefits, with the other's increases. A tranche that the other side lacks keeps its own.
    private static MemberSettings WithRises(RunSide members, RunSide inflation)
    {
        var benefits = members.Valuation.Settings;
        var rises = inflation.Valuation.Settings;
        var none = new BenefitTerms(null, null, null);
        var names = benefits.Tranches.Keys.Concat(members.Tranches.Where(name => HasRises(RisesOf(name))));
        return benefits with
        {
            Terms = Mixed(benefits.Terms, rises.Terms),
            Tranches = names
                .DistinctBy(Names.Key)
                .ToDictionary(name => name, name => Mixed(TermsOf(benefits, name), RisesOf(name))),
        };

        BenefitTerms TermsOf(MemberSettings settings, string name) =>
            settings.Tranches.FirstOrDefault(one => Names.AreSame(one.Key, name)).Value ?? none;

        BenefitTerms RisesOf(string name)
        {
            if (inflation.Tranches.Concat(rises.Tranches.Keys).Any(other => Names.AreSame(other, name)))
                return TermsOf(rises, name);
            var own = TermsOf(benefits, name);
            var usual = rises.Tranches.Values.Any(HasRises) ? benefits.Terms : none;
            return new(own.Escalation ?? usual.Escalation, own.Revaluation ?? usual.Revaluation, null);
        }

        static bool HasRises(BenefitTerms terms) => (terms.Escalation ?? terms.Revaluation) is not null;

        static BenefitTerms Mixed(BenefitTerms terms, BenefitTerms other) =>
            terms with
            {
                Escalation = other.Escalation,
                Revaluation = other.Revaluation,
            };
    }

    // The earlier basis would put a renamed segment on another table, and two causes would show what neither did.
    private static void RequireKnownSegments(RunSide members, RunSide mortality)
    {
        var own = members.Study.Settings.Keys.Where(key => key.StartsWith("bases.", StringComparison.Ordinal));
        var unknown = members.Segments.Except(mortality.Segments);
        if (
            unknown.Any(segment =>
                own.Any(key => key.EndsWith($".segments.{segment}", StringComparison.OrdinalIgnoreCase))
            )
        )
        {
            throw new UnsuitableInputException("A new segment has a table of its own.");
        }
    }

    private double Value(Func<Cause, RunSide> side, string basis)
    {
        cancel.ThrowIfCancellationRequested();
        var members = side(Cause.Members);
        var inflation = side(Cause.Inflation);
        var mortality = side(Cause.Mortality);
        RequireKnownSegments(members, mortality);

        // The member file may name an index that only its own study has.
        var indices = inflation.Study.Inflation(inflation.Curve);
        foreach (var (name, index) in members.Study.Inflation(members.Curve))
            indices.TryAdd(name, index);

        var settings = WithRises(members, inflation);
        var valuation = members.Valuation with
        {
            Members = members.Valuation.Members with { Name = MemberFile },
            Settings = settings with { Date = side(Cause.Date).Valuation.Date },
            Interest = new(0),
            Bases = [basis],
            Stresses = [],
            MemberResults = false,
        };
        var study = mortality.Study.WithOnly(Fund, valuation, indices.Keys);
        var file = members.Open(members.Valuation.Members) with { Name = MemberFile };
        var parts = new List<Member[]>();
        var inputs = StudyInputs.Read(study, [.. mortality.Files, file], (_, part) => parts.Add(part));
        inputs.Problems.ThrowIfAny();

        var read = inputs.Funds[Fund].Terms;
        var terms = read with
        {
            Interest = side(Cause.Interest).Curve(side(Cause.Interest).Valuation.Interest),
            Indices = read.Indices.Count == 0 ? [] : [.. indices.Values],
        };
        var valuer = new MemberValuer(terms, terms.CentralOn(Fit(basis, mortality, inputs)));
        return parts.Sum(part => valuer.Value(part).Sum());
    }

    private Basis Fit(string name, RunSide side, StudyInputs inputs)
    {
        if (side.Fitted.TryGetValue(name, out var fitted))
            return fitted;
        var study = side.Study;
        var spec = study.Bases[name];
        var populations = spec.BuiltOn.Append(name).SelectMany(one => study.Bases[one].Populations).Distinct();
        var from = new FitInputs(
            populations.ToDictionary(one => one, one => inputs.Populations[one]),
            spec.BuiltOn.ToDictionary(source => source, source => Fit(source, side, inputs)),
            inputs.Tables.GetValueOrDefault(name),
            study.RootOf,
            cancel
        )
        {
            Specs = study.Bases,
        };
        return side.Fitted[name] = BasisSteps.FitAndReport(spec, from).Basis;
    }
}
