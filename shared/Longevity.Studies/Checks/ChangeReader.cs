using Longevity.Actuarial;
using Longevity.Actuarial.Changes;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Studies.Changes;
using Longevity.Studies.Members;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Checks;

/// <summary>Prepares one analysis of change while its later member file is read. The earlier one has been read.</summary>
internal sealed class ChangeReader
{
    private readonly string name;
    private readonly ChangeSpec spec;
    private readonly StudyInputs later;
    private readonly ValuationSpec openingSpec;
    private readonly Fund opening;
    private readonly MemberFile openingFile;
    private readonly List<string> openingIndices;
    private readonly List<string> laterIndices;
    private readonly List<string> indices;
    private readonly bool isOneStudy;

    /// <param name="earlier">The same as <paramref name="later"/>, unless two runs are compared.</param>
    public ChangeReader(string name, ChangeSpec spec, StudyInputs earlier, StudyInputs later)
    {
        this.name = name;
        this.spec = spec;
        this.later = later;
        isOneStudy = earlier == later;
        openingSpec = earlier.Study.Valuations[spec.From];
        (opening, openingFile) = earlier.Funds[spec.From];
        openingIndices = [.. earlier.Study.Indices.Keys];
        laterIndices = [.. later.Study.Indices.Keys];
        indices = [.. laterIndices.Union(openingIndices)];

        var basis = openingSpec.Bases[0];
        Factors = earlier.Study.FactorsOf(openingSpec with { Bases = [basis] });
        var isCheckedAnyway = isOneStudy && later.Study.Valuations[spec.To].Bases.Contains(basis);
        Coverage = isCheckedAnyway || !earlier.Domains.ContainsKey(basis) ? null : earlier.CoverageOf(basis);
    }

    /// <summary>What the opening basis needs from the later file.</summary>
    public FactorNeeds Factors { get; }

    /// <summary>Checks that the opening basis has rates for the later file's lives. Null if something else does.</summary>
    public Coverage? Coverage { get; }

    /// <summary>The terms to read the later file under, where they are not its own.</summary>
    public IEnumerable<OtherScheme> OtherSchemes(SchemeTerms own)
    {
        var terms = Between(own);
        return new[] { terms.Opening, terms.WithLaterRises }
            .Select(scheme => new OtherScheme(FundOf(scheme, terms, own), scheme, indices))
            .Where(other => other.Fund != spec.To)
            .DistinctBy(other => other.Fund);
    }

    /// <summary>Null if the study must say more.</summary>
    public ReadChange? Finish(Fund closing, MemberFile file)
    {
        if ((openingFile.Roster, file.Roster) is not ({ } before, { } after))
            throw new InvalidOperationException("The people of both valuations must be followed.");
        var people = new Reconciliation(before, after, spec.Missing);
        var remarks = new ReconciliationRemarks(spec, people);
        if (people.NeedsMissing && isOneStudy)
        {
            var remedy =
                "Say what became of them, with 'missing: dead' or 'missing: left'. "
                + "If some died and some left, give each a row with that status.";
            later.Problems.Add(spec.Place.Problem(null, $"{remarks.Absence}. {remedy}", "missing"));
            return null;
        }

        var path = people.Findings.Count > 0 ? FindingsCsv.PathOf(name) : null;
        foreach (var remark in remarks.All(isOneStudy ? $"listed in {path}" : "in the list of people to check"))
            (remark.Severity == Severity.Warning ? later.Problems.Warnings : later.Problems.Assumptions).Add(remark);
        var terms = Between(file.Scheme);
        later.Problems.Assume(spec.Place.Subject, Assumptions(terms, file, closing));
        later.Problems.Warn(spec.Place.Subject, KnownRisesUsedTwice(file, closing));
        var facts = new ChangeFacts(people.FollowsPeople, people.Table(), people.Absent.Count)
        {
            OtherKeys = terms.OtherKeys,
            KeysOutOfStep = [.. KeysOutOfStep(before, after)],
            MemberResults = path,
        };
        return new(
            facts,
            people.Movements,
            OnTheWay(terms, closing, file),
            path is null ? null : people.FindingsFile()
        );
    }

    // Periods of payment, and rises with no date of their own, count from each extract's date.
    private static IEnumerable<string> KeysOutOfStep(Roster before, Roster after)
    {
        var months = RollForward.WholeMonths(before.Date, after.Date);
        if (before.Frequencies.Any(frequency => months * frequency % 12 != 0))
            yield return "frequency";
        if (months % 12 != 0 && before.HasRiseInAYear && after.HasRiseInAYear)
            yield return "increase_date";
    }

    private TermsBetween Between(SchemeTerms own) => new(openingFile.Scheme, openingFile.Tranches, own);

    // Terms that are the same share their benefits. No valuation's name has a tab.
    private string FundOf(SchemeTerms scheme, TermsBetween terms, SchemeTerms own) =>
        TermsBetween.Differences(scheme, own).Count == 0 ? spec.To
        : TermsBetween.Differences(scheme, terms.Opening).Count == 0 ? $"{name}\topening"
        : $"{name}\trises";

    private LaterTerms OnTheWay(TermsBetween terms, Fund closing, MemberFile file)
    {
        var carried = openingIndices
            .Zip(opening.Indices, (index, rates) => (index, rates.CarriedForward(RisesPassed(index, closing))))
            .ToDictionary();
        var own = laterIndices.Zip(closing.Indices).ToDictionary();
        var onOpening = With(terms.Opening, carried, own);
        var withRises = With(terms.WithLaterRises, own, carried);
        var isSame = onOpening.Members == withRises.Members && file.Indices.Count == 0 && !opening.IsIndexed;
        return new(onOpening, isSame ? null : withRises);

        FundOnTerms With(
            SchemeTerms scheme,
            Dictionary<string, InflationIndex> first,
            Dictionary<string, InflationIndex> otherwise
        )
        {
            var members = FundOf(scheme, terms, file.Scheme);
            var fund = closing with
            {
                Interest = new Period(opening, closing).CarriedInterest,
                Timing = opening.Timing,
                Married = opening.Married,
                Indices = indices.ConvertAll(index => first.GetValueOrDefault(index) ?? otherwise[index]),
                Rules = file.OtherRules.GetValueOrDefault(members, file.Rules),
            };
            return new(fund, members);
        }
    }

    private int RisesPassed(string index, Fund closing) =>
        Math.Max(openingFile.RisesBetween(index, opening.AsAt, closing.AsAt), 0);

    private IEnumerable<Notice> Assumptions(TermsBetween terms, MemberFile file, Fund closing)
    {
        const int DaysOfRounding = 3;
        var months = new Period(opening, closing).Months;
        if (Math.Abs(opening.Date.AddMonths(months).DayNumber - closing.Date.DayNumber) > DaysOfRounding)
        {
            var days = closing.Date.DayNumber - opening.Date.DayNumber;
            yield return new(
                "period-rounded",
                $"The {Wording.Count(days, "day")} between the valuations are taken as {Wording.Count(months, "month")}."
            );
        }

        foreach (var (old, now) in terms.Renamed)
        {
            yield return new(
                "tranche-renamed",
                $"The tranche {Wording.Quote(now)} is taken to be the earlier {Wording.Quote(old)}.",
                "tranches"
            );
        }
        if (terms.NewTranches.Count > 0 && file.Tranches.Count > 0)
        {
            yield return new(
                "new-tranches",
                $"The earlier valuation knows nothing of {Wording.Quotes(terms.NewTranches)}, so the later "
                    + "terms are also taken as the opening ones. "
                    + "If a tranche was only renamed, any change in its terms is under amounts, and not under assumptions.",
                "tranches"
            );
        }
    }

    private IEnumerable<Notice> KnownRisesUsedTwice(MemberFile file, Fund closing) =>
        from index in file.Indices.Intersect(openingFile.Indices)
        let next = closing.Indices[laterIndices.IndexOf(index)].Next
        where
            next is not null
            && next == opening.Indices[openingIndices.IndexOf(index)].Next
            && RisesPassed(index, closing) > 0
        select new Notice(
            "next-rise-used-twice",
            $"Both valuations take {next:0.##%} as the next rise of '{index}', though a rise falls between them. "
                + "Give the later valuation an index with its own 'next'.",
            "next"
        );
}
