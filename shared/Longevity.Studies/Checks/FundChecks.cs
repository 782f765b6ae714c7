using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Schemes;
using Longevity.Actuarial.Stresses;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Formats.Members;
using Longevity.Studies.Documents;
using Longevity.Studies.Members;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Checks;

/// <summary>Builds each valuation's fund from its files, and checks it against its bases.</summary>
/// <param name="earlier">They have the valuations from which changes start.</param>
internal sealed class FundChecks(
    Study study,
    StudyInputs inputs,
    MeasureChecks measures,
    Action<string, Member[]> keepMembers,
    StudyInputs earlier
)
{
    private readonly HashSet<string> indicesUsed = [];
    private readonly HashSet<string> tried = [];

    public void ReadAll()
    {
        foreach (var name in study.Valuations.Keys)
            ReadOnce(name);

        inputs.Problems.Warnings.AddRange(IndexRemarks.UnusedVolatilities(study));

        // Their files are checked even so.
        foreach (var index in study.Valuations.Count == 0 ? study.Indices.Values : [])
            CurveReader.Read(index.Spot ?? new(0), inputs.Open, inputs.Problems);

        foreach (
            var (name, index) in study.Indices.Where(index =>
                !indicesUsed.Contains(index.Key)
                && study.Only.Count == 0
                && index.Value.Place.File == study.File
                && inputs.Problems.Count == 0
            )
        )
        {
            inputs.Problems.Warn(
                index.Place.Subject,
                "index-not-used",
                $"No benefit follows this index. "
                    + "Name it as an escalation or a revaluation, in the study or the member file."
            );
        }
    }

    private static Notice OwnFactors(string basis, RatingFactors factors)
    {
        List<string> exceptions =
        [
            .. from factor in factors.All
            where factor.IsMembersAlone == true
            select $"{Wording.Quote(factor.Name)}, which is {Wording.Quote(factor.Values[factor.Commonest])}",
        ];
        var except = exceptions.Count == 0 ? "" : $", except for {Wording.List(exceptions)}";
        return new(
            "own-rating-factors",
            $"On basis '{basis}' each person has their own rating factors, and a spouse has the member's{except}."
        );
    }

    private Dictionary<string, InflationIndex> Inflation(
        IReadOnlyDictionary<string, IndexSpec> indices,
        DateOnly date
    ) => IndexSpec.Resolve(indices, spot => measures.Curve(spot, date));

    // A valuation is read after those from which a change leads to it.
    private void ReadOnce(string name)
    {
        if (!tried.Add(name))
            return;
        var changes = study.Changes.Where(change => change.Value.To == name).ToList();
        foreach (var (_, change) in earlier == inputs ? changes : [])
            ReadOnce(change.From);
        var readers = changes
            .Where(change => earlier.Funds.ContainsKey(change.Value.From))
            .ToDictionary(change => change.Key, change => new ChangeReader(change.Key, change.Value, earlier, inputs));
        Read(name, study.Valuations[name], [.. readers.Values]);
        foreach (var (change, reader) in readers)
        {
            reader.Coverage?.Report(study.Valuations[name].Members.Name, inputs.Problems);
            if (
                inputs.Problems.Count == 0
                && inputs.Funds[name] is var (terms, file)
                && reader.Finish(terms, file) is { } read
            )
            {
                inputs.Changes[change] = read;
            }
        }
    }

    /// <param name="changes">Those that lead to this valuation.</param>
    private void Read(string name, ValuationSpec spec, List<ChangeReader> changes)
    {
        var indexSpecs = spec.IndicesAmong(study.Indices);
        var indices = Inflation(indexSpecs, spec.Date);
        var interest = measures.Curve(spec.Interest, spec.Date);
        var basicInterest = BasicInterest(name, spec);
        var bases = study.BasesOf(spec);
        var coverages = bases.Where(inputs.Domains.ContainsKey).ToDictionary(basis => basis, inputs.CoverageOf);
        var factors = FactorNeeds.Union([study.FactorsOf(spec), .. changes.Select(change => change.Factors)]);
        spec = spec with { Settings = spec.Settings with { Factors = factors } };
        var bandChecks = bases
            .SelectMany(study.PartsOf)
            .Distinct()
            .Select(BandCheckOf)
            .OfType<PensionBandCheck>()
            .ToList();
        if (spec.ReadMembers(study.Indices.Keys, inputs.Open, inputs.Problems, Take, OtherSchemes) is not { } file)
            return;
        inputs.Problems.Warnings.AddRange(
            bandChecks.Select(check => check.Warning(spec.Members.Name)).OfType<Diagnostic>()
        );
        var terms = new Fund([], spec.Date, interest, spec.Timing)
        {
            BasicInterest = basicInterest,
            Segments = file.Segments,
            Tranches = file.Tranches,
            Profiles = file.Profiles,
            Indices = [.. FromExtract(indices)],
            Roll = spec.Roll,
            IsIndexed = file.Indices.Count > 0,
            Rules = file.Rules,
            Married = spec.Scheme.Spouses.Married ?? 1,
        };
        foreach (var used in file.Indices)
        {
            for (var index = used; index is not null; index = indexSpecs[index].Index)
                indicesUsed.UnionWith([index, spec.IndicesInPlace.GetValueOrDefault(index, index)]);
        }

        List<Notice> assumptions =
        [
            .. file.Assumptions,
            .. IndexRemarks.Assumptions(file.Indices, indices),
            .. RollRemarks.Assumptions(spec, file),
        ];
        if (
            spec.MemberResults
            && spec.Stresses.Where(stress => !study.Stresses[stress].IsByMember).ToList() is [_, ..] wholeFund
        )
        {
            assumptions.Add(
                new Notice(
                    "capital-not-by-member",
                    $"The capital under {Wording.Quotes(wholeFund)} is not a sum over people, "
                        + "so it is not among the member results."
                )
            );
        }
        if (HasRiskMargin(name, spec) && spec.RiskMargin?.Interest is null)
            assumptions.Add(RiskMarginSpec.CurveAssumed(isUnadjusted: basicInterest is not null));
        foreach (var (basis, coverage) in coverages)
            assumptions.AddRange(CheckBasis(basis, coverage, spec, file));
        assumptions = [.. assumptions.DistinctBy(one => one.Text)];
        inputs.Problems.Assume(spec.Place.Subject, assumptions);
        inputs.Problems.Assumptions.AddRange(file.Overruled);
        inputs.Unstated[name] = UnstatedKey.Of(spec, terms, file, indexSpecs, some =>
            FromExtract(Inflation(some, spec.Date))
        );
        inputs.Funds[name] = (
            terms,
            file with
            {
                Summary = file.Summary with { Assumptions = assumptions.ConvertAll(one => one.Text) },
            }
        );

        IEnumerable<InflationIndex> FromExtract(Dictionary<string, InflationIndex> atDate) =>
            atDate.Select(index =>
                spec.Roll is { } roll
                    ? index.Value.After(file.RisesBetween(index.Key, roll.AsAt, spec.Date))
                    : index.Value
            );

        IEnumerable<OtherScheme> OtherSchemes(SchemeTerms own) =>
            changes.SelectMany(change => change.OtherSchemes(own));

        void Take(MemberPart part)
        {
            keepMembers(name, part.Members);
            foreach (var (fund, members) in part.OnOtherTerms)
                keepMembers(fund, members);
            changes.ForEach(change => change.Coverage?.Add(part));
            foreach (var coverage in coverages.Values)
                coverage.Add(part);
            bandChecks.ForEach(check => check.Add(part));
        }
    }

    // A hedge's figures always include one.
    private bool HasRiskMargin(string name, ValuationSpec spec) =>
        spec.RiskMargin is not null || study.Hedges.Values.Any(hedge => hedge.Valuation == name);

    // The risk margin's curve, where it is not the valuation's.
    private YieldCurve? BasicInterest(string name, ValuationSpec spec)
    {
        if (!HasRiskMargin(name, spec))
            return null;
        var margin = spec.RiskMargin ?? new(RiskMargin.InForce(spec.Date));
        if (margin.DoubtfulRule(study.Currency) is { } doubt)
            inputs.Problems.Warn(spec.Place.Subject, [doubt]);
        var basic = margin.Interest ?? RiskMarginSpec.Unadjusted(spec.Interest);
        return basic is null ? null : measures.Curve(basic, spec.Date);
    }

    private PensionBandCheck? BandCheckOf(string basis) =>
        study.Bases[basis] is { Reads.Factors.PensionBounds: [_, ..] bounds, Reads.Populations: [var population] }
        && inputs.Populations.GetValueOrDefault(population)?.Records is { AmountsFault: null } records
            ? new(basis, bounds, records)
            : null;

    // Gives what the basis assumes of these lives.
    private IEnumerable<Notice> CheckBasis(string basis, Coverage coverage, ValuationSpec spec, MemberFile file)
    {
        var parts = coverage.Tables;
        foreach (var (part, domain) in parts)
        {
            if (domain.Refusal(domain.Sexes[0], domain.Ages.First, spec.Settings.Date.Year) is not { } tooEarly)
                continue;
            inputs.Problems.Add(spec.Place.Problem("date", $"basis '{part}' {tooEarly}"));
            yield break;
        }

        coverage.Report(spec.Members.Name, inputs.Problems);
        inputs.Problems.Warn(Subject.Basis(basis), CombinedChecks.Warnings(spec, file, coverage));
        foreach (var ((part, domain), youngest) in parts.Zip(coverage.Youngest))
        {
            new TableChecks(study, inputs).CheckFund(part, spec, youngest);
            measures.WarnOfYoungImprovements(part, youngest);
            measures.WarnOfAssumedHistory(part, spec.Stresses, spec.Date.AddDays(1).Year);
            if (youngest < domain.Ages.First)
                yield return MeasureChecks.BelowFittedAges(part, domain);
            if (domain.Factors is { } factors)
                yield return OwnFactors(part, factors);
            if (study.Bases[part].Reads.Factors.PensionBounds.Count > 0)
            {
                yield return new(
                    "bands-of-whole-pension",
                    $"On basis '{part}' a person's band is that of all their yearly pensions at the "
                        + "valuation date, which are taken to be in the same money as the records'."
                );
            }
        }
    }
}
