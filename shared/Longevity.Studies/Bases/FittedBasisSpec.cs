using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Formats;

namespace Longevity.Studies.Bases;

/// <summary>A basis that is fitted to a population, and so can be fitted again to fewer years.</summary>
internal abstract record FittedBasisSpec(Place Place, string Model, DataSelection Data) : BasisSpec(Place, Model)
{
    public override DataUse Reads => new() { Populations = [Data.Population], Selection = Data };

    /// <summary>How many years its trend is learnt from; null if it learns none.</summary>
    public virtual int? TrendYears(BasisDomain domain) => domain.Years.Count;

    public override BasisSpec WithoutYears(YearRange years) => Until(years.First - 1);

    /// <summary>As it would have been written when its data ended in this year.</summary>
    public FittedBasisSpec AsOf(int year) => this with { Data = Data with { DefaultYearsRoll = true, Until = year } };

    public override IEnumerable<RecipeChoice> Choices(IReadOnlyDictionary<string, Population> populations) =>
        [.. base.Choices(populations), .. RecipeChoice.OfData(this, populations[Data.Population])];

    public FittedBasisSpec Until(int year) => this with { Data = Data with { Until = year }, HistoryUntil = null };
}
