using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Validations;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Documents;

// What a study says about its validation pack.
internal sealed partial record Study
{
    /// <summary>The valuation whose fund the pack values; null if the study has none.</summary>
    public string? FundOf(ValidationSpec validation) =>
        validation.Valuation
        ?? ValuationsOn(validation.Basis).Concat(Valuations).Select(pair => pair.Key).FirstOrDefault();

    /// <summary>The bases on which a valuation's fund is valued, by itself or by the pack.</summary>
    public IReadOnlyList<string> BasesOf(ValuationSpec valuation) =>
        Validation is not null && FundOf(Validation) is { } fund && Valuations[fund].Place.Path == valuation.Place.Path
            ? [.. valuation.Bases.Union(Validation.Bases).Union(PricingBasesOf(valuation))]
            : [.. valuation.Bases.Union(PricingBasesOf(valuation))];

    /// <summary>The bases at or beneath one that can be fitted again to fewer years.</summary>
    public IEnumerable<string> ReplayedIn(string basis) =>
        WithAllBeneath(basis).Where(name => Bases[name] is FittedBasisSpec);

    /// <summary>Whether a year has any weight in the trend of those bases.</summary>
    public bool LearnsFrom(string basis, int year) =>
        ReplayedIn(basis).Any(name => (Bases[name].Reads.YearWeights?.GetValueOrDefault(year, 1) ?? 1) > 0);

    /// <summary>
    /// The basis whose forecasts are set against deaths: the first, at or beneath this one, that is a model of one
    /// population or an average of such models. A table has another level than any population's.
    /// </summary>
    public (string Name, FittedBasisSpec Model)? ForecasterIn(string basis)
    {
        foreach (var name in WithAllBeneath(basis))
        {
            var spec = Bases[name];
            var isAverage = spec is { Lineage.Roles: null, Lineage.Sources.Count: > 1 };
            List<BasisSpec> models = isAverage ? [.. spec.Lineage.Sources.Select(source => Bases[source])] : [spec];
            if (models.Select(model => (model as FittedBasisSpec)?.Data.Population).Distinct().ToList() is [not null])
                return (name, (FittedBasisSpec)models[0]);
        }

        return null;
    }

    public IEnumerable<Problem> ValidationProblems()
    {
        if (Validation is { } validation && !ReplayedIn(validation.Basis).Any())
        {
            yield return validation.Place.Problem(
                "basis",
                $"basis '{validation.Basis}' has no model that is fitted to a population, so it cannot be fitted "
                    + "again to earlier years. Validate a fitted basis, and name this one under 'against'.",
                "against"
            );
        }
    }
}
