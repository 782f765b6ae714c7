using Longevity.Actuarial;
using Longevity.Actuarial.Tables;
using Longevity.Formats;
using Longevity.Formats.Tables;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.Tables;

/// <summary>
/// Reads a table basis with its scale. Improvements from another basis are added once that is fitted.
/// </summary>
internal static class TableBasisReader
{
    /// <summary>Null if there was any problem.</summary>
    public static TableBasis? Read(TableBasisSpec spec, CheckInputs inputs) =>
        inputs.Problems.Try(() =>
        {
            var problems = inputs.Problems;
            var table = RateFiles.Read(spec.Tables, RateKind.Mortality, inputs.Open, problems, spec.Year);
            var scale = ScaleReader.Open(spec, inputs);
            if (table is null || scale is null)
                return null;
            var rates = table.BySex.ToDictionary(
                pair => pair.Key,
                pair => spec.Place.Blame(() => Prepare(spec, pair.Key, table, problems))
            );
            WarnOfSwappedSexes(spec, table, problems);
            var years = rates.Values.First().Years;
            if (
                rates.Values.Any(q => q.Years != years)
                || rates.Values.Max(q => q.Ages.First) >= rates.Values.Min(q => q.Ages.Last)
            )
            {
                throw spec.Place.Refusal(
                    null,
                    "the sexes' tables have different years, or no ages in common. Choose one 'year', or other tables.",
                    "year"
                );
            }
            return new TableBasis(rates, table.IsHistory ? years : years with { Last = years.First }, scale.For(rates))
            {
                ScaleJumpOff = scale.JumpOff,
                Births = spec.Year is null ? table.Births : null,
                SelectAgesAreAssumed = table.SelectAgesAreAssumed,
                SelectRatios = table.SelectRatios.ToDictionary(
                    sex => sex.Key,
                    sex => Shifted(sex.Value, spec.AgeShift(sex.Key))
                ),
            };
        });

    private static AgeYearGrid Prepare(TableBasisSpec spec, Sex sex, RateTable table, Problems problems)
    {
        var q = table.BySex[sex];
        if (q.Years.First == 0)
        {
            q = q with
            {
                Years = spec.Year is { } own
                    ? new(own, own)
                    : throw spec.Place.Refusal(null, "'year' is missing. Add the year that the table is for.", "year"),
            };
        }
        else if (spec.Year is { } year)
        {
            q = q.Years.Contains(year)
                ? q.Slice(q.Ages, new(year, year))
                : throw spec.Place.Refusal("year", $"the table has years {q.Years}, not {year}. Choose one of those.");
        }
        if (q.Ages.Count > 20 && q[q.Ages.Last - 1, q.Years.Last] < q[(int)q.Ages.Mean, q.Years.Last])
        {
            throw spec.Place.Refusal(
                null,
                $"the {sex.Name()} rates fall with age, so they are not probabilities of dying. "
                    + "Check the file and its columns."
            );
        }
        if (!spec.IsExtended && RateChecks.CutOffAt(q, table.RunDown.Contains(sex)) is { } last)
        {
            problems.Warn(
                spec.Place.Subject,
                "table-ends-early",
                $"The {sex.Name()} table ends at age {q.Ages.Last}, "
                    + $"where q has reached only {last:0.###}, and nobody lives longer. "
                    + "'closure: kannisto' continues it.",
                "closure"
            );
        }
        return RateTables.Adjust(
            spec.IsExtended ? RateTables.Extend(q, spec.MaxAge + spec.AgeShift(sex)) : q,
            spec.Percentage(sex),
            spec.AgeShift(sex)
        );
    }

    private static AgeYearGrid Shifted(AgeYearGrid byAge, int shift) =>
        byAge with
        {
            Ages = new(byAge.Ages.First - shift, byAge.Ages.Last - shift),
        };

    private static void WarnOfSwappedSexes(TableBasisSpec spec, RateTable table, Problems problems)
    {
        if (Expectancy(Sex.Female) is { } women && Expectancy(Sex.Male) is { } men && women < men - 0.5)
        {
            problems.Warn(
                spec.Place.Subject,
                "sexes-may-be-swapped",
                $"At {RateChecks.Age} the female table gives {women:0.0} more years and the "
                    + $"male one {men:0.0}. Women outlive men nearly everywhere, so check that the two are not swapped."
            );
        }

        double? Expectancy(Sex sex) =>
            table.BySex.TryGetValue(sex, out var q) ? RateChecks.Expectancy(q, q.Years.Last) : null;
    }
}
