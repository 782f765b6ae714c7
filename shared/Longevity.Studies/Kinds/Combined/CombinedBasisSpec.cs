using Longevity.Actuarial.Bases;
using Longevity.Formats;
using Longevity.Formats.Tabular;
using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Combined;

/// <summary>Other bases, each for one kind of life in a fund.</summary>
/// <param name="Parts">Their names, as the roles number them.</param>
internal sealed record CombinedBasisSpec(Place Place, IReadOnlyList<string> Parts, TableRoles RolesOfParts)
    : BasisSpec(Place, "combined")
{
    public override Lineage Lineage =>
        new()
        {
            Source = Parts[TableRoles.Members],
            Sources = Parts,
            Roles = RolesOfParts,
        };

    public override IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, BasisSpec> bases)
    {
        if (Convergence is not null)
        {
            yield return Place.Problem(
                "long_term_rate",
                "a combined basis has no improvements of its own. Set this on its parts."
            );
        }
    }

    public override CheckedBasis? Check(CheckInputs inputs)
    {
        var domains = Parts.Select(inputs.DomainOf).OfType<BasisDomain>().ToList();
        return domains.Count == Parts.Count ? new(CombinedBasis.DomainOf(domains)) : null;
    }

    public override FittedBasis Fit(FitInputs inputs) =>
        new(
            new CombinedBasis(
                [.. Parts.Select(name => new CombinedPart(inputs.Bases[name], inputs.RootOf(name)))],
                RolesOfParts
            )
        );

    internal static BasisSpec Read(Section section)
    {
        var basis = Scalars.NameIn("bases");
        List<string> parts =
        [
            section.Required("members", basis, "The basis of members, and of any life that has no other."),
        ];
        var beforeStart = Number(
            section.Optional("before_start", basis, "The basis of a member until the first pension starts.")
        );
        var spouses = Number(section.Optional("spouses", basis, "The basis of spouses and dependants."));
        var children = Number(section.Optional("children", basis, "The basis of children."));
        var segments = section.Named("segments", basis, "For some segments, the basis that replaces 'members'.");
        section.Require(
            () =>
                segments.Keys.DistinctBy(name => Names.Clean(name), StringComparer.OrdinalIgnoreCase).Count()
                == segments.Count,
            "segments",
            "two names differ only in case or spacing. Keep one."
        );
        var bySegment = segments
            .DistinctBy(segment => Names.Clean(segment.Key))
            .ToDictionary(segment => Names.Clean(segment.Key), segment => Number(segment.Value) ?? TableRoles.Members);
        return new CombinedBasisSpec(section.Place, parts, new(beforeStart, spouses, children, bySegment));

        int? Number(string? name)
        {
            if (name is not null && !parts.Contains(name))
                parts.Add(name);
            return name is null ? null : parts.IndexOf(name);
        }
    }
}
