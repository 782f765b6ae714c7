using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Formats;

namespace Longevity.Studies.Bases;

/// <summary>A basis that is fitted to a population, and so can be fitted again to fewer years.</summary>
internal abstract record FittedBasisSpec(Place Place, string Model, DataSelection Data) : BasisSpec(Place, Model)
{
    public override IReadOnlyList<string> Populations => [Data.Population];

    public override DataSelection Selection => Data;

    public override int? TrendYears(BasisDomain domain) => domain.Years.Count;

    public override BasisSpec WithoutYears(YearRange years) => Until(years.First - 1);

    public override DataSelection TrendData => Data;

    public override BasisSpec AsOf(int year) =>
        this with
        {
            Data = Data with { DefaultYearsRoll = true, Until = year },
        };

    public override IEnumerable<RecipeChoice> Choices(IReadOnlyDictionary<string, Population> populations) =>
        [.. base.Choices(populations), .. RecipeChoice.OfData(this, populations[Data.Population])];

    public FittedBasisSpec Until(int year) => this with { Data = Data with { Until = year }, HistoryUntil = null };
}
