namespace Longevity.Formats.Studies;

/// <summary>Rules that span several entries of a study.</summary>
internal static class StudyRules
{
    public static void Check(Study study, Problems problems)
    {
        // Their tables would overwrite one another on Windows and macOS.
        foreach (
            var twins in study
                .Bases.GroupBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase)
                .Where(group => group.Count() > 1)
        )
        {
            problems.Add(
                twins
                    .Last()
                    .Value.Place.Problem(
                        null,
                        $"this name differs from '{twins.First().Key}' only in case. Rename one of them."
                    )
            );
        }
        foreach (var name in study.Bases.Keys.Where(name => Reaches(name, basis => study.Bases[basis].BuiltOn)))
        {
            problems.Add(
                study
                    .Bases[name]
                    .Place.Problem(
                        null,
                        "this basis is built on itself, directly or through others. Name another basis."
                    )
            );
        }
        foreach (
            var name in study.Populations.Keys.Where(name =>
                Reaches(name, population => study.Populations[population].Pool)
            )
        )
        {
            problems.Add(
                study
                    .Populations[name]
                    .Place.Problem(
                        "pool",
                        "this pool contains itself, directly or through others. Name other populations."
                    )
            );
        }
        foreach (
            var name in study.Indices.Keys.Where(name =>
                Reaches(name, index => study.Indices[index].Index is { } other ? [other] : [])
            )
        )
        {
            problems.Add(
                study
                    .Indices[name]
                    .Place.Problem(
                        "index",
                        "this index is built on itself, directly or through others. Name another index."
                    )
            );
        }
        foreach (
            var twins in study
                .Valuations.Where(pair => pair.Value.MemberResults)
                .GroupBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase)
                .Where(group => group.Count() > 1)
        )
        {
            problems.Add(
                twins
                    .Last()
                    .Value.Place.Problem(
                        null,
                        $"this name differs from '{twins.First().Key}' only in case, "
                            + "and each has a file of member results. Rename one of them."
                    )
            );
        }
        foreach (var problem in SolvencyRules.Check(study).Concat(CombinedBasisSpec.Check(study)))
            problems.Add(problem);
        foreach (
            var valuation in study.Valuations.Values.Where(valuation =>
                valuation.RandomLifetimes && study.Simulation is null
            )
        )
        {
            problems.Add(valuation.Place.Problem("random_lifetimes", "this needs paths. Add a 'simulation' section."));
        }
        foreach (var backtest in study.Backtests.Values)
        {
            foreach (var basis in backtest.Bases.Where(basis => study.Bases[basis] is not FittedBasisSpec))
            {
                if (backtest.Population is null)
                {
                    problems.Add(
                        backtest.Place.Problem(
                            "bases",
                            $"basis '{basis}' is not fitted to a population. "
                                + "Add 'population' to say what to test it against."
                        )
                    );
                }
                if (backtest.Origins.Count > 0)
                {
                    problems.Add(
                        backtest.Place.Problem(
                            "origins",
                            $"basis '{basis}' is not fitted, so it cannot be fitted again. "
                                + "Test it in a backtest without 'origins'."
                        )
                    );
                }
            }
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
