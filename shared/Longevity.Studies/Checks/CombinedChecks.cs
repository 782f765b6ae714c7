using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Members;
using Longevity.Studies.Stresses;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Checks;

/// <summary>Says which parts of a combined basis are not used, and what its distribution leaves out.</summary>
internal static class CombinedChecks
{
    public static IEnumerable<Diagnostic> Warnings(Study study) =>
        from basis in study.Bases
        where basis.Value.Lineage.Roles is not null
        from warning in OfUses(study, basis.Key).Concat(OfRisk(study, basis.Key))
        select Diagnostic.Warning(Subject.Basis(basis.Key), warning);

    /// <summary>For one valuation on any basis.</summary>
    public static IEnumerable<Notice> Warnings(ValuationSpec spec, MemberFile file, Coverage coverage)
    {
        var unmatched = coverage
            .Roles.Segments.Keys.Where(name => !file.Segments.Contains(name, StringComparer.OrdinalIgnoreCase))
            .ToList();
        if (unmatched.Count > 0)
        {
            var known =
                file.Segments.Count == 0
                    ? "It has no segment column; name one with 'columns: { segment: HEADER }'."
                    : $"Its segments are {Wording.Quotes(file.Segments)}.";
            yield return new(
                "segment-not-used",
                $"Nobody valued in {spec.Members.Name} is in the segment " + $"{Wording.Quotes(unmatched)}. {known}",
                "columns"
            );
        }

        if (
            coverage
                .Tables.Select(table => table.Name)
                .Where((_, table) => coverage.Youngest[table] == int.MaxValue)
                .ToList()
                is [_, ..] idle
            && unmatched.Count == 0
        )
        {
            yield return new(
                "part-not-used",
                $"No life in {spec.Members.Name} is valued on its part {Wording.Quotes(idle)}."
            );
        }
    }

    private static IEnumerable<Notice> OfUses(Study study, string basis)
    {
        var isUsedAlone =
            study.MeasuresOn(basis).Any()
            || study.Experiences.Values.Any(one => one.Basis == basis)
            || study.Backtests.Values.Any(one => one.Bases.Contains(basis));
        if (isUsedAlone && study.PartsOf(basis) is [var members, _, ..])
        {
            yield return new(
                "only-members-part-used",
                "Only valuations use all of its parts. "
                    + $"Measures of one life, experiences and backtests use that of its members, '{members}'."
            );
        }
    }

    private static IEnumerable<Notice> OfRisk(Study study, string basis)
    {
        var parts = study.PartsOf(basis);
        var hasOneYear = study.StressesOn(basis).Any(stress => stress is OneYearSpec);
        var stochastic = parts.Where(study.IsStochastic).ToList();
        var refitted = parts.Where(part => study.RefitsASecond(part) is not null).ToList();
        if (
            study.Simulation is not null
            && stochastic.Count > 0
            && parts.Except(stochastic).ToList() is [_, ..] certain
        )
        {
            yield return new(
                "part-has-no-distribution",
                $"Its part {Wording.Quotes(certain)} has no distribution, "
                    + "so the range leaves out the risk of the lives on it. "
                    + "Give it the same model as the others, as its 'improvement' or its 'deviations'.",
                "improvement",
                "deviations"
            );
        }
        if (hasOneYear && refitted.Count > 0 && parts.Except(refitted).ToList() is [_, ..] held)
        {
            yield return new(
                "part-cannot-be-refitted",
                $"Its part {Wording.Quotes(held)} cannot be fitted again, "
                    + "so the one-year value-at-risk leaves out the risk of the lives on it."
            );
        }
        var models = (study.Simulation is null ? [] : stochastic)
            .Concat(hasOneYear ? refitted : [])
            .Select(study.RootOf)
            .Distinct()
            .ToList();
        if (models.Count > 1)
        {
            yield return new(
                "parts-are-independent",
                $"Its parts rest on the models {Wording.Quotes(models)}, whose paths are independent. "
                    + "That understates the fund's risk; improve all parts by one model."
            );
        }
    }
}
