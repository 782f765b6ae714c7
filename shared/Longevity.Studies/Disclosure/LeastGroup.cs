using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Studies.Changes;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;
using Longevity.Studies.Experiences;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Disclosure;

/// <summary>Takes out of a run's results every amount that could be traced to fewer than some number of people.</summary>
internal sealed record LeastGroup(int People)
{
    public const string Code = "small-groups-withheld";

    private const string SomeWarnings = "some warnings";

    // These warnings give the pensions of the few people whom they concern.
    private static readonly string[] QuoteAmounts = ["known-deaths-not-used"];

    /// <summary>Whether even the totals must be withheld.</summary>
    public bool Bars(StudyResults results) => results.Valuations.Values.Any(fund => fund.Members.Members < People);

    public StudyResults Apply(StudyResults results)
    {
        var shown = results.Valuations.ToDictionary(
            one => one.Key,
            one => Breakdowns.Safe(one.Value.Members.Groups, People)
        );
        var settings = EntrySettings.Of(results);
        var hedges = results
            .Hedges.Keys.Where(name => !Covers(settings.Under("hedges", name)).All(ShownOf("hedges", name).Contains))
            .ToList();
        var funding = (results.Funding ?? [])
            .Keys.Where(name => hedges.Contains(settings[$"funding.{name}.hedge"] ?? ""))
            .ToList();
        var changes = (results.Changes ?? []).Where(one => HasFewMovers(one.Value)).Select(one => one.Key).ToList();
        List<string> entries =
        [
            .. hedges.Select(name => $"hedges.{name}"),
            .. funding.Select(name => $"funding.{name}"),
            .. changes.Select(name => $"changes.{name}"),
        ];
        var kept = results with
        {
            Valuations = results.Valuations.ToDictionary(one => one.Key, one => Apply(one.Value, shown[one.Key])),
            Experiences = results.Experiences.ToDictionary(
                one => one.Key,
                one => one.Value.ToDictionary(sex => sex.Key, sex => Apply(sex.Value))
            ),
            Hedges = results.Hedges.ExceptBy(hedges, one => one.Key).ToDictionary(),
            Funding = results.Funding?.ExceptBy(funding, one => one.Key).ToDictionary(),
            Changes = results
                .Changes?.ExceptBy(changes, one => one.Key)
                .ToDictionary(one => one.Key, one => WithoutCauses(one.Value)),
        };
        List<string> withheld =
        [
            .. results.Valuations.SelectMany(one =>
                Lost(one.Value, kept.Valuations[one.Key]).Select(part => $"'{one.Key}' by {part}")
            ),
            .. results
                .Valuations.Where(one => one.Value.Defaults is not null)
                .Select(one => $"the price of each default in '{one.Key}'"),
            .. results
                .Experiences.Where(one => one.Value.Values.Any(sex => sex.Amounts is not null))
                .Select(one => $"the amounts by group in '{one.Key}'"),
            .. entries.Select(entry => Wording.Quote(entry)),
        ];
        return WithWarnings(kept, entries, withheld);

        HashSet<Breakdown> ShownOf(string section, string name) =>
            shown.GetValueOrDefault(settings[$"{section}.{name}.valuation"] ?? "", []);
    }

    public Bridge Apply(Bridge bridge) =>
        bridge.Change switch
        {
            null => bridge,
            var change when HasFewMovers(change) => bridge with
            {
                Change = null,
                ChangeNotes = [new(Code, IsWarning: true, Notice(["the analysis of change"]))],
            },
            var change => bridge with
            {
                Change = WithoutCauses(change),
                ChangeNotes = bridge.ChangeNotes is [_, ..] ? [new(Code, IsWarning: true, Notice([SomeWarnings]))] : [],
            },
        };

    // What a hedge's swaps divide the fund by.
    private static IEnumerable<Breakdown> Covers(EntrySettings hedge)
    {
        var byStatus = hedge.All.Keys.Any(key => key.EndsWith(".statuses", StringComparison.Ordinal));
        var bySegment = hedge.All.Keys.Any(key => key.EndsWith(".segments", StringComparison.Ordinal));
        if (byStatus || bySegment)
        {
            yield return byStatus && bySegment ? Breakdown.SegmentAndStatus
            : byStatus ? Breakdown.Status
            : Breakdown.Segment;
        }
    }

    // What other terms would make of a fund may depend on a few of its rows.
    private static Diagnostic WithoutPrice(Diagnostic diagnostic) =>
        diagnostic is { Effect: not null, Subject.Section: "valuations" }
            ? diagnostic with
            {
                Effect = null,
                Text =
                    $"The best estimate depends on terms that were assumed or overruled{(diagnostic.Keys.Count > 0 ? $": {Wording.Quotes(diagnostic.Keys)}" : "")}. The run's owner can see by how much.",
            }
            : diagnostic;

    // The results do not say how many people each cause concerns.
    private static ChangeResult WithoutCauses(ChangeResult change) => change with { AmountsByCause = null };

    private static IEnumerable<string> Lost(ValuationResult whole, ValuationResult kept)
    {
        var (before, after) = (whole.Bases.Values.First(), kept.Bases.Values.First());
        (string Name, Func<LiabilityResult, object?> Part)[] parts =
        [
            ("status", one => one.Statuses),
            ("sex", one => one.Sexes),
            ("segment", one => one.Segments),
            ("segment and sex", one => one.Segments?.Values.First().Sexes),
            ("tranche", one => one.Tranches),
        ];
        return parts.Where(one => one.Part(before) is not null && one.Part(after) is null).Select(one => one.Name);
    }

    private static LiabilityResult Apply(LiabilityResult liability, HashSet<Breakdown> shown) =>
        liability with
        {
            Statuses = shown.Contains(Breakdown.Status) ? liability.Statuses : null,
            ServiceCost = shown.Contains(Breakdown.Status) ? liability.ServiceCost : null,
            Sexes = shown.Contains(Breakdown.Sex) ? liability.Sexes : null,
            Tranches = shown.Contains(Breakdown.Tranche) ? liability.Tranches : null,
            Segments =
                shown.Contains(Breakdown.SegmentAndSex) ? liability.Segments
                : shown.Contains(Breakdown.Segment)
                    ? liability.Segments?.ToDictionary(one => one.Key, one => one.Value with { Sexes = null })
                : null,
        };

    private ValuationResult Apply(ValuationResult valuation, HashSet<Breakdown> shown)
    {
        return valuation with
        {
            Members = valuation.Members with
            {
                Statuses = valuation.Members.Statuses?.Where(IsShown).ToDictionary(),
                Groups = null,
            },
            Bases = valuation.Bases.ToDictionary(one => one.Key, one => Apply(one.Value, shown)),

            // A default may bear on one row alone, and its price then gives that row's value.
            Defaults = null,
        };

        // Those who are not valued are in no other total.
        bool IsShown(KeyValuePair<string, StatusTotal> status) =>
            Enum.Parse<MemberStatus>(status.Key, ignoreCase: true).IsValued()
                ? shown.Contains(Breakdown.Status)
                : status.Value.People >= People;
    }

    // Groups by age, year and pension overlap, so their amounts could be subtracted from one another.
    private ExperienceResult Apply(ExperienceResult deaths) =>
        deaths with
        {
            Amounts = deaths is { Amounts: { } amounts } && deaths.Actual >= People ? amounts with { By = [] } : null,
        };

    private bool HasFewMovers(ChangeResult change) =>
        change.ActualDeaths is > 0 and var deaths && deaths < People
        || change.Movements.Values.SelectMany(later => later.Values).Any(people => people > 0 && people < People);

    private StudyResults WithWarnings(StudyResults results, List<string> entries, List<string> withheld)
    {
        var kept = (results.Diagnostics ?? []).Where(one => !IsWithheld(one)).Select(WithoutPrice).ToList();
        var losesWarnings = kept.Count < results.Diagnostics?.Count;
        if (withheld.Count == 0 && kept.SequenceEqual(results.Diagnostics ?? []))
            return results;

        var notice = new Diagnostic(
            Severity.Warning,
            Code,
            new(),
            Notice(losesWarnings || withheld.Count == 0 ? [.. withheld, SomeWarnings] : withheld)
        );
        var warnings = results.Diagnostics is null
            ? results.Warnings
            : Diagnostic.Lines(kept.Where(one => one.Severity == Severity.Warning));
        return results with
        {
            Diagnostics = results.Diagnostics is null ? null : [notice, .. kept],
            Warnings = [notice.Text, .. warnings],
        };

        bool IsWithheld(Diagnostic one) =>
            QuoteAmounts.Contains(one.Code)
            || one.Subject.Section == "changes"
            || entries.Exists(entry => $"{one.Subject.Path()}.".StartsWith($"{entry}.", StringComparison.Ordinal));
    }

    private string Notice(List<string> withheld) =>
        $"This server shows no group of fewer than {People} people to those who may not see members, "
        + $"so it leaves out {Wording.List(withheld)}. The run's owner sees all of it.";
}
