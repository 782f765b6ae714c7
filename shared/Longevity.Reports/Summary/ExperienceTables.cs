using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Tables;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Experiences;

namespace Longevity.Reports.Summary;

/// <summary>
/// Actual against expected deaths. No row shows so few of a fund's own deaths that one could be read.
/// </summary>
internal static class ExperienceTables
{
    /// <summary>The ways in which the deaths are divided.</summary>
    public static IEnumerable<string> Ways(Dictionary<string, ExperienceResult> bySex) =>
        bySex.Values.SelectMany(sex => sex.By?.Keys ?? Enumerable.Repeat(RatingFactor.Age, 1)).Distinct();

    public static bool IsWithheld(ExperienceResult sex) =>
        sex.IsPersonal is true && sex.Actual < SmallCells.FewestDeaths;

    /// <summary>Results of version 0.1 have only their bands of age.</summary>
    public static Dictionary<string, ActualAgainstExpected> Groups(ExperienceResult sex, string way) =>
        IsWithheld(sex) ? []
        : sex.By is null ? sex.Bands
        : sex.By.GetValueOrDefault(way) ?? [];

    public static string Label(string way, string group) =>
        way is RatingFactor.Age or "year" ? Figures.Range(group) : group;

    public static FigureTable Totals(string name, Dictionary<string, ExperienceResult> bySex)
    {
        var any = bySex.Values.First();
        var level = Figures.Level(any.Confidence);
        return FigureTable.Of(
            $"Experience {name}, against {any.Basis}",
            [
                "Sex",
                "By",
                "Actual",
                "Expected",
                "Actual / expected",
                $"{level} from",
                $"{level} to",
                "Credibility",
                "Credible ratio",
                "Fitted percentage",
            ],
            bySex.SelectMany(sex => TotalRows(sex.Key, sex.Value))
        );
    }

    public static FigureTable By(string name, Dictionary<string, ExperienceResult> bySex, IEnumerable<string> ways)
    {
        var all = ways.ToList();
        var level = Figures.Level(bySex.Values.First().Confidence);
        return FigureTable.Of(
            all is [var only] ? $"Experience {name}, by {only}" : $"Experience {name}, by group",
            [
                "Sex",
                "By",
                "Group",
                "Deaths",
                "Expected",
                "By lives",
                $"{level} from",
                $"{level} to",
                "By amounts",
                $"Its {level} from",
                $"Its {level} to",
            ],
            from way in all
            from sex in bySex
            from one in Groups(sex.Value, way)
            let amounts = sex.Value.Amounts?.By.GetValueOrDefault(way)?.GetValueOrDefault(one.Key)
            select (Cell[])
                [
                    sex.Key,
                    all.Count > 1 ? way : "",
                    Label(way, one.Key),
                    Cell.Fixed(one.Value.Actual, 0),
                    Cell.Fixed(one.Value.Expected, 1),
                    .. Ratio(one.Value),
                    .. Ratio(amounts),
                ]
        );
    }

    private static IEnumerable<Cell[]> TotalRows(string sex, ExperienceResult deaths)
    {
        if (IsWithheld(deaths))
        {
            yield return
            [
                sex,
                "lives",
                $"under {SmallCells.FewestDeaths}",
                Cell.Fixed(deaths.Expected, 1),
                .. Enumerable.Repeat(Cell.None, 6),
            ];
            yield break;
        }

        var fitted = deaths.Percentage is { } best
            ? new(
                $"{Figures.Percent(best.Value)} ({Figures.Percent(best.Lower)} to {Figures.Percent(best.Upper)})",
                best.Value
            )
            : Cell.None;
        yield return
        [
            sex,
            "lives",
            Cell.Fixed(deaths.Actual, 0),
            Cell.Fixed(deaths.Expected, 1),
            .. Ratio(deaths),
            .. Credibility(deaths),
            fitted,
        ];
        if (deaths.Amounts is { } amounts)
        {
            yield return
            [
                sex,
                "amounts",
                Cell.Money(amounts.Actual),
                Cell.Money(amounts.Expected),
                .. Ratio(amounts),
                .. Credibility(amounts),
                Cell.None,
            ];
        }
    }

    private static Cell[] Ratio(ActualAgainstExpected? deaths) =>
        [Cell.Percent(deaths?.Ratio), Cell.Percent(deaths?.Lower), Cell.Percent(deaths?.Upper)];

    private static Cell[] Credibility(ActualAgainstExpected deaths) =>
        [Cell.Percent(deaths.Credibility, 0), Cell.Percent(deaths.CredibleRatio)];
}
