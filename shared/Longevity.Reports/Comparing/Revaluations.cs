using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Formats.Members;
using Longevity.Studies.Bases;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Comparing;

/// <summary>One valuation of a run, with the run's files.</summary>
internal sealed class RunSide(StudyBundle bundle, string valuation)
{
    private readonly Lazy<Study> study = new(() => StudyReader.Read(bundle.Study));

    public IReadOnlyList<InputFile> Files => bundle.Files;

    public Study Study => study.Value;

    public ValuationSpec Valuation => Study.Valuations[valuation];

    public Dictionary<string, Basis> Fitted { get; } = [];

    public InputFile Open(FileReference file) =>
        Files.FirstOrDefault(one => one.Name == file.Name)
        ?? throw new InvalidInputException(file.Name, null, "is gone.");

    /// <summary>As this run read it, at its own date.</summary>
    public YieldCurve Curve(CurveSource source)
    {
        var problems = new Problems();
        return CurveReader.Read(source, Open, problems, Valuation.Date)
            ?? throw new InvalidInputException(problems.ToList());
    }
}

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

    // One side's benefits, with the other's increases.
    private static MemberSettings WithRises(MemberSettings benefits, MemberSettings rises)
    {
        var none = new BenefitTerms(null, null, null);
        var rising = rises.Tranches.Where(one => (one.Value.Escalation ?? one.Value.Revaluation) is not null);
        var names = benefits.Tranches.Keys.Union(rising.Select(tranche => tranche.Key));
        return benefits with
        {
            Terms = Mixed(benefits.Terms, rises.Terms),
            Tranches = names.ToDictionary(
                name => name,
                name =>
                    Mixed(benefits.Tranches.GetValueOrDefault(name, none), rises.Tranches.GetValueOrDefault(name, none))
            ),
        };

        static BenefitTerms Mixed(BenefitTerms terms, BenefitTerms other) =>
            terms with
            {
                Escalation = other.Escalation,
                Revaluation = other.Revaluation,
            };
    }

    private double Value(Func<Cause, RunSide> side, string basis)
    {
        cancel.ThrowIfCancellationRequested();
        var members = side(Cause.Members);
        var inflation = side(Cause.Inflation);
        var mortality = side(Cause.Mortality);

        // The member file may name an index that only its own study has.
        var indices = inflation.Study.Inflation(inflation.Curve);
        foreach (var (name, index) in members.Study.Inflation(members.Curve))
            indices.TryAdd(name, index);

        var settings = WithRises(members.Valuation.Settings, inflation.Valuation.Settings);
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
