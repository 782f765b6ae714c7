using Longevity.Actuarial.Measures;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Validations;

namespace Longevity.Reports.Summary;

/// <summary>The validation pack's tables, for the terminal, the report and the workbook alike.</summary>
internal sealed class ValidationTables(ValidationResult pack)
{
    private static readonly int[] ShownAges = [55, 65, 75, 85, 90, 95, 100];

    /// <summary>What is valued, as the heading of a column.</summary>
    public string ValueHeader => pack.Valuation is null ? "Life expectancy" : "Liability";

    public FigureTable Forecasts() =>
        FigureTable.Of(
            $"{pack.Forecasts?.Basis}: forecast deaths against those that occurred",
            ["Sex", "Ages", "Years ahead", "Forecasts", "Error", "Bias", "Interval held", "Its width"],
            from band in pack.Forecasts?.Bands ?? []
            select (Cell[])
                [
                    band.Sex,
                    Figures.Range(band.Ages),
                    Figures.Range(band.Horizons),
                    Cell.Fixed(band.Forecasts, 0),
                    Cell.Percent(band.Error),
                    Cell.Percent(band.Bias),
                    Cell.Percent(band.Covered, 0),
                    Cell.Percent(band.Width),
                ]
        );

    public FigureTable Revisions() =>
        FigureTable.Of(
            $"{pack.Basis}: what each year's data did to {pack.Subject}",
            [
                "Data to",
                ValueHeader,
                "Change",
                "Share",
                "Value-at-risk stated the year before",
                "Its share",
                "Standard deviations",
                "Breach",
            ],
            from year in pack.Revisions?.Years ?? []
            let before = year.Value - year.Change
            select (Cell[])
                [
                    Cell.Whole(year.Year),
                    Amount(year.Value),
                    Amount(year.Change),
                    Cell.Percent(year.Change / before, 2),
                    Amount(year.ValueAtRisk),
                    Cell.Percent(year.ValueAtRisk / before, 2),
                    Cell.Fixed(year.StandardDeviation > 0 ? year.Change / year.StandardDeviation : null, 1),
                    year.Change > year.ValueAtRisk ? "yes" : "",
                ]
        );

    public FigureTable Liabilities()
    {
        var own = pack.Comparison[pack.Basis].Liability ?? 0;
        return FigureTable.Of(
            $"{pack.Valuation}: the best estimate on each basis",
            ["Basis", "Liability", $"Against {pack.Basis}", "Share"],
            from basis in pack.Comparison
            where pack.Comparison.Count > 1 && basis.Value.Liability is not null
            let difference = basis.Key == pack.Basis ? null : basis.Value.Liability - own
            select (Cell[])
                [
                    basis.Key,
                    Cell.Money(basis.Value.Liability),
                    Cell.Money(difference),
                    Cell.Percent(own > 0 ? difference / own : null),
                ]
        );
    }

    public FigureTable Expectancies()
    {
        var year = Compared().Select(one => one.Figures.Year).FirstOrDefault();
        return FigureTable.Of(
            $"Cohort life expectancy at {Outlook.PensionAge}",
            ["Sex", "Basis", $"In {year}", $"In {year + Outlook.Years}", "Gain"],
            from one in Compared()
            select (Cell[])
                [
                    one.Sex,
                    one.Basis,
                    Cell.Fixed(one.Figures.Expectancy, 2),
                    Cell.Fixed(one.Figures.LaterExpectancy, 2),
                    Cell.Fixed(one.Figures.LaterExpectancy - one.Figures.Expectancy, 2),
                ]
        );
    }

    public FigureTable Improvements() =>
        FigureTable.Of(
            $"Mean yearly improvement over those {Outlook.Years} years",
            ["Sex", "Basis", .. ShownAges.Select(age => $"At {age}")],
            from one in Compared()
            select (Cell[])
                [one.Sex, one.Basis, .. ShownAges.Select(age => Cell.Percent(one.Figures.Improvements.At(age), 2))]
        );

    public FigureTable Choices()
    {
        var own = pack.Choices.Count > 0 ? pack.Choices[0].Value : null;
        var hasSeveralBases = pack.Choices.Any(choice => choice.Basis != pack.Basis);
        return FigureTable.Of(
            $"{pack.Basis}: what each choice does to {pack.Subject}",
            ["Basis", "Choice", "As it stands", "Instead", ValueHeader, "Change", "Share", Terms.DeviationOfPaths],
            from choice in pack.Choices
            let isChange = choice.Key.Length > 0
            let change = isChange ? choice.Value - own : null
            orderby isChange, Math.Abs(change ?? 0) descending
            select (Cell[])
                [
                    hasSeveralBases ? choice.Basis : "",
                    isChange ? choice.Key : "None changed",
                    choice.Stated,
                    choice.Value is null ? $"{choice.Instead} (cannot be fitted)" : choice.Instead,
                    Amount(choice.Value),
                    Amount(change),
                    Cell.Percent(own > 0 ? change / own : null, 2),
                    Cell.Percent(choice.Spread),
                ]
        );
    }

    /// <summary>The two verdicts that a validator asks for first.</summary>
    public IEnumerable<string> Findings()
    {
        if (pack.Forecasts is { Covered: { } covered } forecasts)
        {
            yield return $"From {forecasts.Origins.Count} origins between {forecasts.Origins[0]} and {forecasts.Origins[^1]}, "
                + $"the {Figures.Level(forecasts.Interval)} interval held {covered:0%} of the outcomes.";
        }
        if (pack.Revisions is { Breaches: { } breaches, RealOverStated: { } ratio } revisions)
        {
            yield return $"The change exceeded the {Figures.Level(revisions.Level)} value-at-risk in {breaches} of "
                + $"{revisions.Years.Count(year => year.ValueAtRisk is not null)} years. "
                + $"The real changes were {ratio:0.00} times as large as those stated, where 1 is the right size.";
        }
    }

    public IEnumerable<(string Sex, string Basis, ComparedSex Figures)> Compared() =>
        pack
            .Comparison.SelectMany(basis => basis.Value.Sexes, (basis, sex) => (Sex: sex.Key, basis.Key, sex.Value))
            .OrderBy(one => one.Sex, StringComparer.Ordinal);

    private Cell Amount(double? value) => pack.Valuation is null ? Cell.Fixed(value, 2) : Cell.Money(value);
}
