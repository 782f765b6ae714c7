using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Ratings;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Ratings;

/// <summary>A basis times rating factors that are fitted to a fund's own deaths.</summary>
/// <param name="Bounds">Of the bands of pension.</param>
/// <param name="DrawsEstimates">Null to do as the model beneath it does.</param>
internal sealed record RatedSpec(
    Place Place,
    string Underlying,
    DataSelection Data,
    IReadOnlyList<string> FactorNames,
    IReadOnlyList<double>? Bounds,
    AgeRange? Fade,
    bool? DrawsEstimates
) : BasisSpec(Place, Word)
{
    public const string Word = "experience";

    // A guess, since the files are not read when batches are sized.
    private const int UsualValues = 3;

    /// <summary>The factors that a spouse does not take from the member; null if the study does not say.</summary>
    public IReadOnlyList<string>? MembersOnly { get; init; }

    public override DataUse Reads =>
        new()
        {
            Populations = [Data.Population],
            Selection = Data,
            Factors = RecordKeys.Needs(FactorNames, Bounds),
        };

    public override Lineage Lineage => new() { Source = Underlying };

    public override PathTraits Paths =>
        new()
        {
            IsStochastic = DrawsEstimates is true,
            HasLevelRisk = true,
            TablesOnPath = (int)
                Math.Min(
                    Math.Pow(UsualValues, Reads.Factors.Columns.Count) * (Reads.Factors.PensionBounds.Count + 1),
                    RatedCells.MostClasses
                ),
        };

    public override BasisSpec WithLevelRisk() => this with { DrawsEstimates = DrawsEstimates ?? true };

    public override BasisSpec WithoutYears(YearRange years) =>
        this with
        {
            Data = Data with { Until = years.First - 1 },
        };

    public override IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, BasisSpec> bases)
    {
        if (Convergence is not null)
        {
            yield return Place.Problem(
                "long_term_rate",
                $"this basis has the improvements of '{Underlying}'. Set it there."
            );
        }
    }

    public override CheckedBasis? Check(CheckInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        Data.Require(population, Place);
        if (inputs.DomainOf(Underlying) is not { } underlying)
            return null;
        var cells = new RatedCells(this, population, underlying);
        cells.RequireEstimable();
        return new(RatedBasis.DomainOf(underlying, cells.Design, cells.ValuedSexes));
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var underlying = inputs.Bases[Underlying];
        var population = inputs.Populations[Data.Population];
        Data.Require(population, Place);
        var cells = new RatedCells(this, population, underlying.Domain);
        var years = Data.YearsIn(population);
        var regression = new FactorRegression(cells.Design, cells.Against(underlying.Central(years.Last, years.First)));
        var estimates = regression.Fit() ?? throw cells.Inestimable();
        var draws = DrawsEstimates ?? inputs.Specs[inputs.RootOf(Underlying)].Paths.HasParameterRisk;
        var basis = new RatedBasis(underlying, cells.Design, estimates, cells.ValuedSexes, Data.Population, draws);
        var findings = new RatedFindings(this, basis, cells, regression, years.Last + 1);
        findings.RequireBelievable();
        return new(basis) { Describe = findings.Describe, Warnings = [.. cells.Warnings(), .. findings.Warnings()] };
    }

    internal static BasisSpec Read(Section section)
    {
        var underlying = section.Required(
            "basis",
            Scalars.NameIn("bases"),
            "The basis whose rates the factors multiply."
        );
        var data = DataSelection.Read(section, defaultAges: new(0, Lifetime.OldestAge));
        var (factors, bounds) = RecordKeys.ReadFactors(
            section,
            "sex, age, segment, pension, or the header of any other column. Default: the level alone."
        );
        var fade = section.Maybe(
            "fade",
            Scalars.Ages,
            "The ages over which every effect falls to nothing, such as 80-110. Default: none."
        );
        var draws = section.Maybe(
            "uncertainty",
            Scalars.Choice(("process", false), ("parameters", true)),
            "Whether the run-off includes the error in the estimates. Default: as the model beneath does."
        );
        var membersOnly = section.Optional(
            "members_only",
            Scalars.Text.List(allowEmpty: true),
            "The factors that a spouse does not take from the member, such as ill health. Default: none."
        );
        section.Require(
            () =>
                !(membersOnly ?? [])
                    .Except(factors.Except([RatingFactor.Sex, RatingFactor.Age]), StringComparer.OrdinalIgnoreCase)
                    .Any(),
            "members_only",
            "each of these must be among 'factors'. Leave out sex and age, which are always a spouse's own.",
            "factors"
        );
        section.Require(
            () => factors.Contains(RatingFactor.Pension) == bounds is not null,
            null,
            "the factor 'pension' goes with 'pension_bands'. Add the other, as in 'pension_bands: [8000, 18000]'.",
            "pension",
            "pension_bands"
        );
        section.Require(() => fade is not { Count: < 2 }, "fade", "this needs a range of ages. Write it as 80-110.");
        return new RatedSpec(section.Place, underlying, data, factors, bounds, fade, draws)
        {
            MembersOnly = membersOnly,
        };
    }
}
