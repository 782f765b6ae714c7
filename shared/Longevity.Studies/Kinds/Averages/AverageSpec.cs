using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Averages;

/// <param name="Weights">Null where backtests are to choose them.</param>
internal sealed record AverageSpec(Place Place, IReadOnlyList<string> Parts, IReadOnlyList<double>? Weights)
    : BasisSpec(Place, "average")
{
    public override Lineage Lineage => new() { Sources = Parts };

    public override PathTraits Paths => new() { IsStochastic = true };

    public override IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, BasisSpec> bases)
    {
        var populations = Parts
            .Select(part =>
                bases[part] is FittedBasisSpec { Lineage.Source: null } fitted ? fitted.Data.Population : null
            )
            .Distinct()
            .ToList();
        if (Weights is null && populations is not [not null])
        {
            yield return Place.Problem(
                "weights",
                "backtests can weigh only models that are fitted to one population. Give the weights in 'of'.",
                "of"
            );
        }
    }

    public override CheckedBasis? Check(CheckInputs inputs)
    {
        var parts = Parts.Select(inputs.DomainOf).OfType<BasisDomain>().ToList();
        if (parts.Count < Parts.Count)
            return null;
        var domain = AveragedBasis.DomainOf(parts);
        if (domain.Sexes.Count == 0 || domain.LastFittedAge < domain.Ages.First)
            throw Place.Refusal("of", "these bases have no sex, or no fitted age, in common. Average others.");
        inputs.Problems.Warn(
            Place.Subject,
            Differences(parts).Select(difference => new Notice("parts-differ", difference))
        );
        return new(domain);
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var weights = Weights is null
            ? Place.Blame(() => new BacktestWeights(Parts, inputs).Choose())
            : Parts.Zip(Weights).ToDictionary(part => part.First, part => new PartWeight(part.Second));
        return new(
            new AveragedBasis([
                .. Parts.Select(name => new AveragedPart(
                    inputs.Bases[name],
                    weights[name].Weight,
                    inputs.RootOf(name)
                )),
            ])
        )
        {
            Describe = _ => new AverageResult { Parts = weights },
            Uses = [.. Parts.Where(name => weights[name].Weight > 0)],
            Warnings =
            [
                .. weights
                    .Where(part => part.Value.Note is not null)
                    .Select(part => new Notice(
                        "part-has-no-weight",
                        $"Basis '{part.Key}' has no weight. {part.Value.Note}"
                    )),
                .. Parts
                    .Where(name => weights[name].Weight > 0 && !inputs.Bases[name].IsStochastic)
                    .Select(name => new Notice(
                        "part-has-no-distribution",
                        $"Basis '{name}' has no distribution, so the {weights[name].Weight:0%} of the paths that "
                            + "follow it have no trend risk. Give it 'deviations'.",
                        "deviations"
                    )),
            ],
        };
    }

    internal static BasisSpec Read(Section section)
    {
        var basis = Scalars.NameIn("bases");
        var weighted = Scalars
            .Rate(0, 1)
            .Keyed(basis)
            .Select(parts => parts.ToDictionary(part => part.Key, part => (double?)part.Value));
        var listed = basis.List().Select(parts => parts.ToDictionary(part => part, _ => (double?)null));
        var of = section.Required(
            "of",
            weighted.OrPlain(listed),
            "The bases with their weights, or a list of them for equal weights."
        ) ?? [];
        var byBacktest = section.Maybe(
            "weights",
            Scalars.Choice(("backtest", true)),
            "Chooses the weights by the parts' past errors."
        ) ?? false;
        var total = of.Values.Sum(weight => weight ?? 1.0 / of.Count);
        section.Require(
            () => of.Count > 1,
            "of",
            "an average needs at least two bases. Add another, or use this one itself."
        );
        section.Require(
            () => of.Count < 2 || Math.Abs(total - 1) < 0.0011,
            "of",
            $"the weights add up to {total:0.#%}. Make them add up to 100%."
        );
        section.Require(
            () => !byBacktest || of.Values.All(weight => weight is null),
            "weights",
            "'of' gives weights too. Write it as a list, or remove 'weights'.",
            "of"
        );
        return new AverageSpec(
            section.Place,
            [.. of.Keys],
            byBacktest ? null : [.. of.Values.Select(weight => (weight ?? 1.0 / of.Count) / total)]
        );
    }

    private static IEnumerable<string> Differences(List<BasisDomain> parts)
    {
        if (parts.DistinctBy(part => string.Concat(part.Sexes)).Count() > 1)
            yield return "The bases have different sexes, and the average has only those that they share.";
        if (parts.DistinctBy(part => part.History.LastYear).Count() > 1)
        {
            yield return "The bases' histories end in different years, "
                + $"from {parts.Min(part => part.History.LastYear)}. The average's ends with the latest, "
                + "and a one-year value-at-risk adds to each its own next year.";
        }
    }
}
