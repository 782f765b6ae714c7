using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Backtests;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;

namespace Longevity.Ingestion;

/// <summary>Checks that each basis of a backtest has observed years after each origin.</summary>
internal static class BacktestChecks
{
    public static void Check(BacktestSpec spec, Study study, StudyInputs inputs)
    {
        foreach (var name in spec.Bases.Where(inputs.Domains.ContainsKey))
        {
            if (!inputs.Populations.TryGetValue(spec.PopulationFor(study.Bases[name]) ?? "", out var population))
                continue;
            var until = spec.Until ?? population.Years.Last;
            var own = inputs.Domains[name];
            if (!population.Years.Contains(until))
            {
                inputs.Problems.Add(
                    spec.Place.Problem(
                        "until",
                        $"the population has years {population.Years}, not {until}. Choose one of those."
                    )
                );
                continue;
            }

            foreach (var origin in spec.Fits)
            {
                if (origin >= until || origin < own.Years.First + 2)
                {
                    inputs.Problems.Add(
                        spec.Place.Problem(
                            "origins",
                            $"{origin} leaves basis '{name}' nothing to fit or to forecast. "
                                + $"Choose from {own.Years.First + 2} to {until - 1}."
                        )
                    );
                    continue;
                }

                var domain =
                    origin is { } year && study.Bases[name] is FittedBasisSpec fitted
                        ? inputs.Check(fitted.Until(year))?.Domain
                        : own;
                if (domain is not null && Refusal(domain, population, until) is { } refusal)
                    inputs.Problems.Add(spec.Place.Problem("bases", $"basis '{name}' {refusal}"));
            }
        }
    }

    private static string? Refusal(BasisDomain domain, Population population, int until)
    {
        if (domain.Years.Last >= until)
        {
            return $"is fitted up to {domain.Years.Last}, which leaves no year until {until} to test. "
                + "End its 'years' earlier, or add 'origins'.";
        }
        var tests = domain.Sexes.Where(population.Has).Select(sex => (Data: population.Of(sex), Sex: sex)).ToList();
        var overlaps =
            population.Ages.First <= domain.LastFittedAge
            && population.Ages.Last >= domain.Ages.First
            && tests.Count > 0
            && tests.TrueForAll(test =>
                Backtest.Of(domain, test.Sex, test.Data, until, default).Observed.Values.Any(double.IsFinite)
            );
        return overlaps
            ? null
            : "has no sex, age and year in common with the population's observed cells. "
                + "Test it against another population.";
    }
}
