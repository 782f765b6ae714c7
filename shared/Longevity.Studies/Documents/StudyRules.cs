using Longevity.Formats;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Documents;

/// <summary>Rules that span several entries of a study.</summary>
internal static class StudyRules
{
    public static void Check(Study study, Problems problems)
    {
        IEnumerable<Problem> all =
        [
            .. Twins(study),
            .. Circles(study),
            .. Names(study),
            .. Uses(study),
            .. study.Backtests.Values.SelectMany(backtest => backtest.CheckAgainst(study.Bases)),
            .. study.Changes.Values.SelectMany(change => change.CheckAgainst(study.Valuations)),
        ];
        foreach (var problem in all)
            problems.Add(problem);

        // These follow the links between bases, so there must be no circle.
        all =
            problems.Count == 0
                ?
                [
                    .. Deviations(study),
                    .. study.Valuations.Values.SelectMany(valuation => IndicesInPlace(valuation, study)),
                    .. NestedLevels(study),
                    .. study.PathProblems(),
                    .. study.HedgeProblems(),
                    .. study.ExportProblems(),
                    .. study.FundingProblems(),
                    .. study.ValidationProblems(),
                ]
                : [];
        foreach (var problem in all)
            problems.Add(problem);
    }

    // Their files would overwrite one another on Windows and macOS.
    private static IEnumerable<Problem> Twins(Study study)
    {
        Dictionary<string, Place>[] sections =
        [
            study.Bases.ToDictionary(one => one.Key, one => one.Value.Place),
            study.Changes.ToDictionary(one => one.Key, one => one.Value.Place),
            study.Exports.ToDictionary(one => one.Key, one => one.Value.Place),
        ];
        foreach (var places in sections)
        {
            foreach (var (first, last) in DifferingInCase(places.Keys))
            {
                yield return places[last]
                    .Problem(null, $"this name differs from '{first}' only in case. Rename one of them.");
            }
        }
        foreach (
            var (first, last) in DifferingInCase(
                study.Valuations.Keys.Where(name => study.Valuations[name].MemberResults)
            )
        )
        {
            yield return study
                .Valuations[last]
                .Place.Problem(
                    null,
                    $"this name differs from '{first}' only in case, and each has a file of member results. "
                        + "Rename one of them."
                );
        }

        static IEnumerable<(string First, string Last)> DifferingInCase(IEnumerable<string> names) =>
            names
                .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
                .Where(twins => twins.Count() > 1)
                .Select(twins => (twins.First(), twins.Last()));
    }

    private static IEnumerable<Problem> Circles(Study study)
    {
        foreach (var name in study.Bases.Keys.Where(name => Reaches(name, basis => study.Bases[basis].BuiltOn)))
        {
            yield return study
                .Bases[name]
                .Place.Problem(null, "this basis is built on itself, directly or through others. Name another basis.");
        }
        foreach (
            var name in study.Populations.Keys.Where(name =>
                Reaches(name, population => study.Populations[population].Pool)
            )
        )
        {
            yield return study
                .Populations[name]
                .Place.Problem(
                    "pool",
                    "this pool contains itself, directly or through others. Name other populations."
                );
        }
        foreach (
            var (_, change) in study
                .Changes.Where(one => one.Value.From != one.Value.To && Reaches(one.Value.To, LaterThan))
                .Take(1)
        )
        {
            yield return change.Place.Problem(
                null,
                "the changes lead in a circle. Remove the one that runs backwards."
            );
        }
        foreach (
            var name in study.Indices.Keys.Where(name =>
                Reaches(name, index => study.Indices[index].Index is { } other ? [other] : [])
            )
        )
        {
            yield return study
                .Indices[name]
                .Place.Problem(
                    "index",
                    "this index is built on itself, directly or through others. Name another index."
                );
        }

        IEnumerable<string> LaterThan(string valuation) =>
            study.Changes.Values.Where(change => change.From == valuation).Select(change => change.To);
    }

    // An entry must name others of the right kind.
    private static IEnumerable<Problem> Names(Study study) =>
        [
            .. study.Bases.Values.SelectMany(basis => basis.CheckAgainst(study.Bases)),
            .. study.Calibrations.Values.SelectMany(calibration => calibration.CheckAgainst(study.Bases)),
            .. study.Stresses.Values.SelectMany(stress => stress.CheckAgainst(study.Bases)),
            .. from basis in study.Bases.Values
            from other in basis.BuiltOn
            where study.Bases[other].Lineage.Roles is not null
            select basis.Place.Problem(
                null,
                $"basis '{other}' is combined, so it is not one table to build on. Name one of its parts."
            ),
            .. from basis in study.Bases.Values
            from other in basis.BuiltOn
            where basis.Lineage.Roles is null && !study.Bases[other].Reads.Factors.IsEmpty
            select basis.Place.Problem(
                null,
                $"basis '{other}' has rating factors, so it is not one table to build on. "
                    + "Build on the basis beneath it, and fit the factors to that."
            ),
        ];

    private static IEnumerable<Problem> Deviations(Study study)
    {
        foreach (var basis in study.Bases.Values)
        {
            if (basis.Deviations is not { } risk)
                continue;
            var fault =
                basis.Lineage.Roles is not null || basis.Paths.HasLevelRisk
                    ? "this basis follows the paths of those that it names. Set it on them."
                : basis.Paths.IsStochastic
                || basis.Paths.RefitsASecond is not null
                || basis.Lineage.Sources.Any(study.IsStochastic)
                    ? "this basis has a risk of its own, which would count twice. Remove 'deviations'."
                : !study.IsStochastic(risk)
                    ? $"basis '{risk}' has no distribution to lend. Name a fitted model, such as 'recommended'."
                : null;
            if (fault is not null)
                yield return basis.Place.Problem("deviations", fault);
        }
    }

    private static IEnumerable<Problem> IndicesInPlace(ValuationSpec valuation, Study study)
    {
        var indices = valuation.IndicesAmong(study.Indices);
        foreach (var (name, other) in valuation.IndicesInPlace)
        {
            if (!indices.ContainsKey(name))
            {
                yield return valuation.Place.Problem(
                    "indices",
                    $"there is no index {Wording.Quote(name)} to replace. {Wording.Suggest(name, indices.Keys)}"
                );
            }
            else if (Reaches(name, index => indices[index].Index is { } beneath ? [beneath] : []))
            {
                yield return valuation.Place.Problem(
                    "indices",
                    $"{Wording.Quote(other)} is built on {Wording.Quote(name)}, so it cannot replace it. "
                        + "Give it a rate or a file of its own."
                );
            }
        }
    }

    private static IEnumerable<Problem> NestedLevels(Study study)
    {
        return study
            .Bases.Values.Where(basis => basis.Paths.HasLevelRisk && basis.Lineage.Sources.Any(IsEstimated))
            .Select(basis =>
                basis.Place.Problem(
                    "basis",
                    "that rests on a fund's own deaths too, so the error in the level would count twice. Name "
                        + "the basis beneath it."
                )
            );

        bool IsEstimated(string basis) =>
            study.Bases[basis].Paths.HasLevelRisk || study.Bases[basis].Lineage.Sources.Any(IsEstimated);
    }

    private static IEnumerable<Problem> Uses(Study study)
    {
        foreach (
            var (_, _, measure) in study
                .Measures()
                .Where(one => one.Spec.Stresses.Any(name => study.Stresses[name].Parts.Count > 0))
        )
        {
            yield return measure.Place.Problem(
                "stresses",
                "solvency2-life adds up amounts of capital, so it applies only to valuations. Name its parts here."
            );
        }
        foreach (
            var valuation in study.Valuations.Values.Where(valuation =>
                valuation.RandomLifetimes && study.Simulation is null
            )
        )
        {
            yield return valuation.Place.Problem(
                valuation.RiskAdjustment is null ? "random_lifetimes" : "risk_adjustment",
                "this needs paths. Add a 'simulation' section.",
                "simulation"
            );
        }
    }

    // Whether following the links from an entry leads back to it.
    private static bool Reaches(string start, Func<string, IEnumerable<string>> links)
    {
        var seen = new HashSet<string>();
        var pending = new Stack<string>(links(start));
        while (pending.TryPop(out var name))
        {
            foreach (var next in seen.Add(name) ? links(name) : [])
                pending.Push(next);
        }

        return seen.Contains(start);
    }
}
