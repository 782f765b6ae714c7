using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.TwoPopulations;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.TwoPopulations;

/// <summary>
/// A population beside a larger reference. Its years are the reference's; the population may have fewer.
/// </summary>
internal sealed record CoherentBasisSpec(
    Place Place,
    string Model,
    DataSelection Data,
    string Reference,
    CoherentModel Definition,
    CellWeights Weights,
    ProjectionSettings Projection
) : ProjectedBasisSpec(Place, Model, Data, Weights, Projection)
{
    protected override int RefitsASecond => 200;

    public override DataUse Reads =>
        base.Reads with
        {
            Populations = [Data.Population, Reference],
            ReferencePopulation = Reference,
        };

    public override ImprovementMap Improvements => ImprovementMap.Future;

    protected override bool HasCohortEffect => Definition.Reference.Cohort is not null;

    public override IEnumerable<int> DataYears(IReadOnlyDictionary<string, Population> populations) =>
        base.DataYears(populations).Where(Data.YearsIn(populations[Reference]).Contains);

    public override CheckedBasis Check(CheckInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        var reference = inputs.Populations[Reference];
        var onReference = OnReference(population, reference);
        onReference.Data.Require(reference, Place);
        var ownYears = onReference.Data with { Population = Data.Population, Years = population.Years, Until = null };
        ownYears.Require(population, Place);

        var domain = onReference.CheckCells(reference, inputs.Problems);
        if (!population.Years.Contains(domain.Years) && Data.Until is null)
        {
            inputs.Problems.Warn(
                Place.Subject,
                "spread-has-fewer-years",
                $"The reference is fitted to {domain.Years}, and the spread to those of them that "
                    + $"the population has ({population.Years})."
            );
        }
        return new(domain);
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        var reference = inputs.Populations[Reference];
        var onReference = OnReference(population, reference);
        var referenceCells = Place.Blame(() =>
            Data.SexesIn(population).ToDictionary(sex => sex, sex => onReference.Cells(reference, sex))
        );
        var basis = Place.Blame(() => Definition.Fit(referenceCells, population.Of, Projection));
        var findings = new CoherentFindings(basis, reference);
        return new(basis) { Describe = findings.Describe, Warnings = [.. findings.Warnings()] };
    }

    /// <summary>The same selection on the reference, with the population's sexes and ages.</summary>
    public CoherentBasisSpec OnReference(Population population, Population reference)
    {
        var ages = Data.AgesIn(population);
        return this with
        {
            Data = Data with
            {
                Population = Reference,
                Sexes = Data.SexesIn(population),
                Ages = Data.Ages ?? (Data with { DefaultAges = ages }).AgesIn(reference),
            },
        };
    }

    internal static BasisSpec Read(Section section, string model, CoherentModel definition)
    {
        var data = DataSelection.Read(section, defaultAges: new(50, 89));
        var reference = section.Required(
            "reference",
            Scalars.NameIn("populations"),
            "The larger population that gives the trend."
        );
        var standard = definition.Factors is { } count
            ? $"{count}"
            : "3 under the decomposition, and by BIC under the likelihood";
        definition = definition with
        {
            Factors = section.Maybe(
                "factors",
                Scalars.Integer(0, 50),
                $"The number of factors in the spread. Default: {standard}."
            ) ?? definition.Factors,
            Method = section.Get(
                "spread_fit",
                Scalars.Choice<SpreadMethod>(),
                "auto",
                "By singular value decomposition or by Poisson likelihood. "
                    + "auto takes the first if cells have about 100 deaths or more."
            ),
            FullLags = section.Get(
                "spread_lags",
                Scalars.Choice(("own", false), ("full", true)),
                "own",
                "Whether each factor depends on its own past, or on that of all factors."
            ),
            Order = section.Maybe(
                "spread_order",
                Scalars.Integer(1, 5),
                $"The order of the spread's autoregression. Default: {definition.Order?.ToString() ?? "by BIC"}."
            ) ?? definition.Order,
        };
        return new CoherentBasisSpec(
            section.Place,
            model,
            data,
            reference,
            definition,
            CellWeights.Read(section),
            ProjectionKeys.Read(section)
        );
    }
}
