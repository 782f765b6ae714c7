using Longevity.Actuarial;
using Longevity.Actuarial.Schemes;
using Longevity.Formats.Tabular;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;
using Longevity.Studies.Members;

namespace Longevity.Engine.Comparing;

/// <summary>A study of one fund on one basis, which takes each cause's settings and files from one of two runs.</summary>
internal static class MixedStudy
{
    public const string Fund = "fund";

    // No study's own file can have this name, which has a line break.
    private const string MemberFile = "members\n",
        WithdrawalFile = "withdrawal\n";

    public static (Study Study, StudyBundle Bundle) Of(Func<Cause, RunSide> side, string basis)
    {
        var members = side(Cause.Members);
        var inflation = side(Cause.Inflation);
        var mortality = side(Cause.Mortality);
        RequireKnownSegments(members, mortality);

        // The member file may name an index that only its own study has.
        var indices = inflation.Indices();
        foreach (var (name, index) in members.Indices())
            indices.TryAdd(name, index);

        var scheme = WithRises(members, inflation);
        var date = side(Cause.Date).Valuation.Date;
        var valuation = members.Valuation.ForBestEstimate(basis) with
        {
            Members = members.Valuation.Members with { Name = MemberFile },
            Date = date,
            Settings = members.Valuation.Settings with
            {
                Date = members.Valuation.Roll?.AsAt ?? date,
                Tranches = [.. scheme.Tranches.Keys],
            },
            Scheme = scheme,
            IndicesInPlace = new Dictionary<string, string>(),
            Interest = side(Cause.Interest).AsRead(side(Cause.Interest).Valuation.Interest),
        };
        var file = members.Open(members.Valuation.Members) with { Name = MemberFile };
        var bundle = mortality.Bundle with { Files = [.. mortality.Bundle.Files, file] };
        if (valuation.Actives is { WithdrawalFile: var (table, options) } actives)
        {
            valuation = valuation with
            {
                Actives = actives with { WithdrawalFile = (table with { Name = WithdrawalFile }, options) },
            };
            bundle = bundle with { Files = [.. bundle.Files, members.Open(table) with { Name = WithdrawalFile }] };
        }

        return (mortality.Study.WithOnly(Fund, valuation, indices), bundle);
    }

    /// <summary>How a message names one of its files.</summary>
    public static string NameOf(string file) => file == MemberFile ? "The member file" : file;

    // One side's benefits, with the other's increases. A tranche that the other side lacks keeps its own.
    private static SchemeTerms WithRises(RunSide members, RunSide inflation)
    {
        var benefits = members.Valuation.Scheme;
        var rises = inflation.Valuation.Scheme;
        var none = new BenefitTerms();
        var names = benefits.Tranches.Keys.Concat(members.Tranches.Where(name => HasRises(RisesOf(name))));
        return benefits with
        {
            Usual = Mixed(benefits.Usual, rises.Usual),
            Actives = (benefits.Actives, rises.Actives) is ({ } own, { } other)
                ? own with
                {
                    SalaryGrowth = other.SalaryGrowth,
                }
                : benefits.Actives,
            Tranches = names
                .DistinctBy(Names.Key)
                .ToDictionary(name => name, name => Mixed(TermsOf(benefits, name), RisesOf(name))),
        };

        BenefitTerms TermsOf(SchemeTerms scheme, string name) => scheme.OfTranche(name) ?? none;

        BenefitTerms RisesOf(string name)
        {
            if (inflation.Tranches.Concat(rises.Tranches.Keys).Any(other => Names.AreSame(other, name)))
                return TermsOf(rises, name);
            var own = TermsOf(benefits, name);
            var usual = rises.Tranches.Values.Any(HasRises) ? benefits.Usual : none;
            return new(own.Escalation ?? usual.Escalation, own.Revaluation ?? usual.Revaluation);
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
        var withOwnTable = members.Study.Bases.Values.SelectMany(basis => basis.Lineage.Roles?.Segments.Keys ?? []);
        if (members.Segments.Except(mortality.Segments).Intersect(withOwnTable, StringComparer.OrdinalIgnoreCase).Any())
            throw new UnsuitableInputException("A new segment has a table of its own.");
    }
}
