using Longevity.Actuarial;

namespace Longevity.Formats.Tables;

/// <summary>Joins a table's select rates, which go by attained age and duration, to its ultimate ones.</summary>
internal static class SelectRates
{
    /// <summary>Select over ultimate q; NaN where either is missing.</summary>
    public static AgeYearGrid Ratios(AgeYearGrid select, AgeYearGrid ultimate) =>
        AgeYearGrid.Of(select.Ages, select.Years, (age, duration) =>
            ultimate.Ages.Contains(age) && ultimate[age, ultimate.Years.First] is > 0 and var rate
                ? select[age, duration] / rate
                : double.NaN
        );

    /// <summary>The ultimate rates, continued downwards by each age's select rate of the longest duration.</summary>
    public static AgeYearGrid BelowUltimate(AgeYearGrid ultimate, AgeYearGrid select, string file, Problems problems)
    {
        var first = ultimate.Ages.First;
        while (select.Ages.Contains(first - 1) && AtLongestDuration(first - 1) > 0)
            first--;
        if (first == ultimate.Ages.First)
            return ultimate;
        problems.AssumeOf(
            file,
            "select-rates-below-ultimate",
            $"The ultimate rates start at age {ultimate.Ages.First}. From age {first} until then, a life that is not "
                + "in its select period has the select rate of the longest duration."
        );
        return AgeYearGrid.Of(ultimate.Ages with { First = first }, ultimate.Years, (age, year) =>
            ultimate.Ages.Contains(age) ? ultimate[age, year] : AtLongestDuration(age)
        );

        double AtLongestDuration(int age) =>
            select.Years.Each().Select(duration => select[age, duration]).LastOrDefault(double.IsFinite);
    }
}
