using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members.Headers;

/// <summary>What a column's first values look like. An empty column looks like anything.</summary>
internal sealed class ValueSample
{
    private const int MostCells = 2_000;

    // Retirement ages, and the ages at which children's and bridging pensions end.
    private const int EarliestStart = 40,
        LatestStart = 80;
    private readonly List<string> cells = [];
    private readonly StatusWords statuses;

    public ValueSample(Column column, StatusWords statuses)
    {
        this.statuses = statuses;
        for (var row = 0; row < column.Rows && cells.Count < MostCells; row++)
        {
            // Zeros and other stand-ins for no value say nothing of the column.
            if (
                !column.IsMissing(row)
                && !column[row].SequenceEqual(column.Header)
                && !Placeholders.IsNoDate(column[row])
                && Number(column[row].ToString()) != 0
            )
            {
                cells.Add(column[row].ToString());
            }
        }

        IsEmpty = cells.Count == 0;
    }

    public bool IsEmpty { get; }

    /// <summary>
    /// Excel's serial numbers count only from 1927, since smaller ones are more often amounts or postcodes.
    /// </summary>
    public bool AreDates => Mostly(cell => DateText.Parse(cell) is not null && !(Number(cell) < 10_000));

    /// <summary>Calendar years, whole or with decimals.</summary>
    public bool AreYears => !IsEmpty && Mostly(cell => Number(cell) is >= Limits.FirstYear and <= Limits.LastYear);

    /// <summary>Too small to be years or dates.</summary>
    public bool AreAgesInYearsOrMonths => !IsEmpty && Mostly(cell => Number(cell) is > 0 and <= 12 * Limits.MemberAge);

    public bool AreAges => Mostly(cell => Number(cell) is > 0 and <= Limits.MemberAge && !cell.EndsWith('%'));

    public bool AreStartAges =>
        Mostly(cell => Number(cell) is >= EarliestStart and <= LatestStart && !cell.EndsWith('%'));

    public bool AreNumbers => Mostly(cell => !double.IsNaN(Number(cell)));

    public bool AreAmounts => Mostly(cell => !double.IsNaN(Number(cell)) && !cell.EndsWith('%'));

    /// <summary>Amounts that cannot be percentages.</summary>
    public bool AreLargeAmounts =>
        AreAmounts
        && (
            IsEmpty
            || cells.Exists(cell => Number(cell) > 100 || cell.Any(letter => NumberText.IsCurrency($"{letter}")))
        );

    /// <summary>Written with a per cent sign, or below 1.</summary>
    public bool AreFractions => Mostly(cell => cell.EndsWith('%') || Number(cell) < 1);

    /// <summary>Fractions, or numbers that could be percentages.</summary>
    public bool AreShares => Mostly(cell => Number(cell) <= 100);

    /// <summary>Rates, or words that may name an index. A column of ones is a flag.</summary>
    public bool AreRises =>
        Mostly(cell => IsWords(cell) || Number(cell) <= 25) && (IsEmpty || !cells.TrueForAll(cell => cell == "1"));

    /// <summary>The same, where a bare number could be a code.</summary>
    public bool AreNamedRises => Mostly(cell => IsWords(cell) || cell.EndsWith('%'));

    public bool AreYesOrNo => Mostly(cell => Placeholders.YesOrNo(cell) is not null);

    public bool AreStatuses => !IsEmpty && Mostly(cell => statuses.TryRead(cell, out _));

    public bool AreMaritalStatuses =>
        !IsEmpty && cells.Exists(StatusWords.IsMarital) && Mostly(StatusWords.CouldBeMarital);

    private static double Number(string cell) =>
        NumberText.Parse(cell, DecimalMark.Point) is var point && !double.IsNaN(point) && !IsGroupedByPoints(cell)
            ? point
            : NumberText.Parse(cell, DecimalMark.Comma);

    // As in 12.500, which as a rate or an age would hardly have three decimals.
    private static bool IsGroupedByPoints(string cell) =>
        NumberText.Parse(cell, DecimalMark.Comma) >= 1000 && cell.EndsWith('0');

    private static bool IsWords(string cell) =>
        cell.Any(char.IsLetter)
        && double.IsNaN(Number(cell))
        && Placeholders.YesOrNo(cell) != true
        && DateText.Parse(cell) is null;

    public bool Mostly(Func<string, bool> holds) => IsEmpty || cells.Count(holds) * 2 > cells.Count;
}
