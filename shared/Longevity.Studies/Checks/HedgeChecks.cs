using Longevity.Formats;
using Longevity.Formats.Schedules;
using Longevity.Studies.Documents;
using Longevity.Studies.Hedges;

namespace Longevity.Studies.Checks;

/// <summary>Checks each hedge against its fund and its bases.</summary>
internal static class HedgeChecks
{
    public static IEnumerable<Problem> Of(Study study, StudyInputs inputs) =>
        study
            .Hedges.Values.SelectMany(hedge => Segments(hedge, inputs).Concat(Indices(hedge, study, inputs)))
            .Distinct();

    /// <summary>Reads the reinsurers' schedules.</summary>
    public static void ReadFixedLegs(Study study, StudyInputs inputs)
    {
        foreach (
            var (hedge, swap) in study.Hedges.Values.SelectMany(hedge => hedge.Swaps, (hedge, swap) => (hedge, swap))
        )
        {
            var date = study.Valuations[hedge.Valuation].Date;
            if (
                swap.Schedule is not var (file, options)
                || inputs.Problems.Try(() => FixedLegReader.Read(inputs.Open(file), options, date, inputs.Problems))
                    is not { } payments
            )
            {
                continue;
            }
            inputs.FixedLegs[swap.Place.Path] = payments;
            if (Array.Exists(payments, payment => payment.Amount > 0 && (payment.Time ?? payment.Year + 1) > swap.Term))
            {
                inputs.Problems.Add(
                    swap.Place.Problem(
                        "term",
                        "the schedule has payments after this. Give the term that it was quoted for."
                    )
                );
            }
            if (swap.Share == 0)
            {
                inputs.Problems.Add(
                    swap.Place.Problem(
                        "share",
                        "the schedule would buy nothing. Give the share that it was quoted for."
                    )
                );
            }
        }
    }

    private static IEnumerable<Problem> Segments(HedgeSpec hedge, StudyInputs inputs)
    {
        if (!inputs.Funds.TryGetValue(hedge.Valuation, out var fund))
            return [];
        var known = fund.Terms.Segments;
        return from swap in hedge.Swaps
            from segment in swap.Segments
            where !known.Contains(segment, StringComparer.OrdinalIgnoreCase)
            select swap.Place.Problem(
                "segments",
                $"the member file has no segment {Wording.Quote(segment)}. "
                    + (
                        known.Count == 0
                            ? "Name its column with 'columns: { segment: … }'."
                            : Wording.Suggest(segment, known)
                    ),
                "columns"
            );
    }

    private static IEnumerable<Problem> Indices(HedgeSpec hedge, Study study, StudyInputs inputs)
    {
        var year = study.Valuations[hedge.Valuation].Date.Year;
        foreach (
            var (forward, basis) in hedge.Forwards.SelectMany(_ => hedge.Bases, (forward, basis) => (forward, basis))
        )
        {
            var source = study.IndexOf(forward, basis);
            if (!inputs.Domains.TryGetValue(source.Basis, out var domain))
                continue;

            // A reference has only the fitted ages and those above.
            if (forward.Refusal(source.IsReference ? domain with { AgesBelow = 0 } : domain, year) is { } refusal)
                yield return forward.Place.Problem(null, $"basis '{source.Basis}' {refusal}");
        }
    }
}
