using Longevity.Formats;
using Longevity.Studies.Funding;

namespace Longevity.Studies.Documents;

// What a study says about its funds' assets.
internal sealed partial record Study
{
    public string BasisOf(FundingSpec funding) => funding.Basis ?? Valuations[funding.Valuation].Bases[0];

    /// <summary>The last year that any funding wants of an economy; 0 if none uses it.</summary>
    public int YearsOfEconomy(string economy) =>
        Funding
            .Values.Where(funding => funding.Economy == economy)
            .Select(funding => funding.Years[^1])
            .DefaultIfEmpty()
            .Max();

    /// <summary>Each funding's first fault, as far as it shows without the data.</summary>
    internal IEnumerable<Problem> FundingProblems() => Funding.Values.Select(ProblemOf).OfType<Problem>();

    private Problem? ProblemOf(FundingSpec funding)
    {
        var (place, bases, basis) = (funding.Place, Valuations[funding.Valuation].Bases, BasisOf(funding));
        if (Simulation is null)
            return place.Problem(null, "this needs paths. Add a 'simulation' section.", "simulation");
        if (!bases.Contains(basis))
        {
            return place.Problem(
                "basis",
                $"the valuation is not on this basis. Choose from: {string.Join(", ", bases)}."
            );
        }
        if (funding.Hedge is { } name && !HedgesOn(funding.Valuation, basis).Contains(Hedges[name]))
        {
            return place.Problem(
                "hedge",
                $"this hedge is not measured on valuation '{funding.Valuation}' and basis '{basis}'. Name one that is.",
                "basis"
            );
        }

        var figures = (long)Simulation.Paths * funding.Sides * funding.FiguresInSide;
        return figures > Limits.FundingFigures
            ? place.Problem(
                "years",
                $"its paths would keep {figures:N0} figures, and the limit is {Limits.FundingFigures:N0}. Ask for fewer years or paths.",
                "paths"
            )
            : null;
    }
}
