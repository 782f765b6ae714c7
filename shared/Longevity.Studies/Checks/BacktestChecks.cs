using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Backtests;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;

namespace Longevity.Studies.Checks;

/// <summary>
/// Checks that each basis of a backtest has observed years that it does not know, and settles the ages that it is
/// scored on.
/// </summary>
internal sealed class BacktestChecks(string name, Study study, StudyInputs inputs)
{
    private const int FewYears = 15;
    private readonly BacktestSpec spec = study.Backtests[name];

    public void Check()
    {
        var bases = spec
            .Bases.Where(basis =>
                inputs.Domains.ContainsKey(basis)
                && inputs.Populations.ContainsKey(spec.PopulationFor(study.Bases[basis]) ?? "")
            )
            .ToList();
        foreach (var (basis, ages) in ScoredAges(bases))
        {
            if (PopulationOf(basis).IsOfRecords)
            {
                Refuse(
                    "population",
                    "a backtest shows single ages and years, in which one person's death can be read. Compare "
                        + "records with a basis under 'experiences', on later 'years'.",
                    "experiences",
                    "years"
                );
                continue;
            }

            var scope = new BacktestScope(ages, LastKnown(basis).Year);
            inputs.BacktestScopes[(name, basis)] = scope;
            CheckYears(basis, scope);
        }
    }

    // Errors in q grow steeply with age, so scores compare only on the same ages.
    private Dictionary<string, AgeRange> ScoredAges(List<string> bases)
    {
        var own = bases.ToDictionary(basis => basis, OwnAges);
        if (own.Values.Distinct().Count() < 2)
            return own;
        if (bases.TrueForAll(basis => study.Bases[basis] is FittedBasisSpec))
        {
            Warn(
                "bases-scored-on-different-ages",
                "The bases are fitted to different ages, and each is scored on its own, so their scores do not compare."
            );
            return own;
        }

        var common = own.Values.Aggregate(Overlap);
        Warn("bases-scored-on-common-ages", $"Every basis is scored on the ages that they have in common, {common}.");
        return bases.ToDictionary(basis => basis, _ => common);
    }

    private AgeRange OwnAges(string basis)
    {
        var ages = FittedAges(basis);
        var root = study.RootOf(basis);

        // Beyond its model's ages a table's improvements are not the model's forecast.
        if (study.Bases[root] is FittedBasisSpec && inputs.Domains.ContainsKey(root))
            ages = Overlap(ages, FittedAges(root));

        var tested = PopulationOf(basis);
        ages = Overlap(ages, tested.Ages);

        // An open group is scored only against a fit of the same group.
        var fittedGroup = study.Bases[basis] is FittedBasisSpec fitted
            ? inputs.Populations[fitted.Data.Population].OpenAge
            : null;
        if ((tested.OpenAge == ages.Last) == (fittedGroup == ages.Last))
            return ages;
        Warn("open-age", $"Age {ages.Last} is an open group in the data, so basis '{basis}' is not scored on it.");
        return ages with { Last = ages.Last - 1 };
    }

    private AgeRange FittedAges(string basis) =>
        inputs.Domains[basis].Ages with
        {
            Last = inputs.Domains[basis].LastFittedAge,
        };

    private static AgeRange Overlap(AgeRange one, AgeRange other) =>
        new(Math.Max(one.First, other.First), Math.Min(one.Last, other.Last));

    private Population PopulationOf(string basis) => inputs.Populations[spec.PopulationFor(study.Bases[basis]) ?? ""];

    // The last year that shaped a basis, and which of those that it is built on knows it.
    private (int Year, string Basis) LastKnown(string basis)
    {
        var basisSpec = study.Bases[basis];
        var domain = inputs.Domains[basis];
        var own = basisSpec
            .DataYears(inputs.Populations)
            .Append(domain.History.LastYear)
            .Append(domain.Years.Last)
            .Max();
        return basisSpec.BuiltOn.Select(LastKnown).Append((Year: own, Basis: basis)).MaxBy(known => known.Year);
    }

    private void CheckYears(string basis, BacktestScope scope)
    {
        var population = PopulationOf(basis);
        var until = spec.Until ?? population.Years.Last;
        var own = inputs.Domains[basis];
        if (!population.Years.Contains(until))
        {
            Refuse("until", $"the population has years {population.Years}, not {until}. Choose one of those.");
            return;
        }

        if (!own.History.IsKnown)
        {
            Warn(
                "table-may-know-the-answer",
                $"Basis '{basis}' is tested from {scope.After + 1}, after its table's own year. "
                    + "If its improvements were set with later data, it knows part of the answer: "
                    + "give that data's last year as 'history_until'.",
                "history_until"
            );
        }

        foreach (var origin in spec.Fits)
        {
            var earliest = FirstYear(basis, origin) + 2;
            if (origin >= until || origin < earliest)
            {
                Refuse(
                    "origins",
                    $"{origin} leaves basis '{basis}' nothing to fit or to forecast. "
                        + $"Choose from {earliest} to {until - 1}."
                );
            }
            else if (origin is null && scope.After >= until)
            {
                Refuse("bases", KnowsTheAnswer(basis, until), "years", "origins");
            }
            else
            {
                CheckCells(basis, scope, origin, until);
            }
        }
    }

    private int FirstYear(string basis, int? origin) =>
        origin is { } year && study.Bases[basis] is FittedBasisSpec { Data.DefaultYearsRoll: true } fitted
            ? fitted.Until(year).Data.YearsIn(inputs.Populations[fitted.Data.Population]).First
            : inputs.Domains[basis].Years.First;

    private string KnowsTheAnswer(string basis, int until)
    {
        var (year, knower) = LastKnown(basis);
        var knowerSpec = study.Bases[knower];
        var isFitted = knowerSpec.Reads.Populations.Count > 0 && knowerSpec.HistoryUntil != year;
        var knows = isFitted ? $"is fitted up to {year}" : $"has history up to {year}";
        var subject = knower == basis ? $"basis '{basis}'" : $"basis '{basis}' is built on '{knower}', which";
        var remedy =
            !isFitted ? "Test it on later years."
            : knower == basis && knowerSpec is FittedBasisSpec ? "End its 'years' earlier, or add 'origins'."
            : $"End the years of '{knower}' earlier.";
        return $"{subject} {knows}, which leaves no year until {until} to test. {remedy}";
    }

    private void CheckCells(string basis, BacktestScope scope, int? origin, int until)
    {
        var domain =
            origin is { } year && study.Bases[basis] is FittedBasisSpec fitted
                ? inputs.Check(fitted.Until(year))?.Domain
                : inputs.Domains[basis];
        if (domain is null)
            return;
        var population = PopulationOf(basis);
        var years = new YearRange((origin ?? scope.After) + 1, until);
        if (DataWarnings.PandemicYears(years.Each()) is not null)
        {
            Warn(
                DataWarnings.PandemicCode,
                "The tested years include the pandemic's, which no trend foresees. Compare with 'until: "
                    + $"{DataWarnings.Pandemic.First - 1}'.",
                "until"
            );
        }
        if (origin is { } last)
            WarnOfFit(basis, last, domain);
        var sexes = domain.Sexes.Where(population.Has).ToList();
        if (scope.Ages.Count < 1 || sexes.Count == 0 || !sexes.TrueForAll(HasCells))
        {
            Refuse(
                "bases",
                $"basis '{basis}' has no sex, age and year in common with the population's observed cells. "
                    + "Test it against another population."
            );
        }

        bool HasCells(Sex sex) =>
            Backtest.Of(sex, population.Of(sex), scope.Ages, years, default).Observed.Values.Any(double.IsFinite);
    }

    private void WarnOfFit(string basis, int origin, BasisDomain domain)
    {
        var refitted = ((FittedBasisSpec)study.Bases[basis]).Until(origin);
        var lastUsed = refitted.DataYears(inputs.Populations).DefaultIfEmpty(origin).Max();
        if (lastUsed < origin)
        {
            Warn(
                "origin-has-no-weight",
                $"Basis '{basis}' gives {origin} no weight, so that origin counts as {lastUsed}, and only once."
            );
        }

        if (
            domain.Years.Count < FewYears
            && inputs.Populations[refitted.Data.Population].Years.First < domain.Years.First
        )
        {
            Warn(
                "short-fit",
                $"Up to {origin}, basis '{basis}' is fitted to only {domain.Years}, which says little of how it "
                    + "does on "
                    + "all its years. Start its 'years' earlier, or use later origins.",
                "years"
            );
        }
    }

    private void Refuse(string key, string message, params IReadOnlyList<string> keys) =>
        inputs.Problems.Add(spec.Place.Problem(key, message, keys));

    private void Warn(string code, string text, params IReadOnlyList<string> keys) =>
        inputs.Problems.Warn(spec.Place.Subject, code, text, keys);
}
