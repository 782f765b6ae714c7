using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Validations;

namespace Longevity.Reports.Report;

/// <summary>A validator's four questions, each with its evidence.</summary>
internal static class ValidationSection
{
    public static Together Of(StudyResults results)
    {
        if (results.Validation is not { } pack)
            return Together.Nothing;
        var tables = new ValidationTables(pack);
        string[] opening =
        [
            $"This is the evidence on basis '{pack.Basis}': {new MortalityWords(results, pack.Basis)}.",
            .. tables.Findings(),
        ];
        return Together.Of(
            new Paragraph(string.Join(' ', opening)),
            new BulletList("Limits of this evidence", pack.Notes),
            Question(
                "How did it forecast?",
                "The basis was fitted again to the data up to each origin. Its forecasts of each later year's deaths, on that "
                    + "year's real exposures, are given as shares of the deaths that occurred. A bias above zero expected too many "
                    + "deaths, which understates pensions. The intervals include the sampling error in the deaths. One population's years "
                    + "move together, so these are far fewer independent tests than their number. Any constant in the recipe has its "
                    + "value of today, so hindsight can flatter the record.",
                new ChartRow(Biases(pack)),
                tables.Forecasts()
            ),
            Question(
                "Was one-year capital the right size?",
                "The members, the date and the interest stay the same, and only the data grows by a year. "
                    + "Each change stands beside the value-at-risk that the basis stated before it saw that year.",
                new ChartRow(Revisions(pack)),
                tables.Revisions()
            ),
            Question(
                "How does it compare with other bases?",
                "Improvements are those of the trend, without any passing excess.",
                tables.Liabilities(),
                tables.Expectancies(),
                new ChartRow(Improvements(tables, pack)),
                tables.Improvements()
            ),
            Question(
                "What does each choice do?",
                "Each line changes one choice and keeps the others, so the lines do not add up. The spread is the standard "
                    + "deviation of a few run-off paths as a share of their mean, on the same shocks in every line.",
                tables.Choices()
            )
        );
    }

    private static Together Question(string question, string method, params Exhibit[] evidence) =>
        Together.Introduced(Together.Of(new Subheading(question), new Remark(method)), evidence);

    private static IEnumerable<Chart> Biases(ValidationResult pack) =>
        from band in pack.Forecasts?.Bands ?? []
        group band by band.Sex into sex
        select new Chart(
            $"{sex.Key}: forecast less actual deaths",
            Axis.Age,
            new("Share of actual deaths", ".0%", ".1%")
        ).Each(sex.GroupBy(band => band.Horizons), (chart, bands, colour) =>
            chart.Line(
                $"{Figures.Range(bands.Key)} years ahead",
                bands.Select(band => Math.Floor(band.Ages.Mean)),
                bands.Select(band => (double?)band.Bias),
                colour
            )
        );

    private static IEnumerable<Chart> Revisions(ValidationResult pack)
    {
        if (pack.Revisions is not { Years: var years } revisions)
            yield break;
        var positions = years.Select(year => (double)year.Year).ToList();
        var chart = new Chart(
            "Each year's change, and the value-at-risk",
            Axis.Year,
            new("Share of the value", ".1%", ".2%")
        );
        chart.Bars("Change", positions, Shares(year => year.Change), 0);
        if (revisions.Breaches is not null)
        {
            chart.Line(
                $"{Figures.Level(revisions.Level)} value-at-risk, stated the year before",
                positions,
                Shares(year => year.ValueAtRisk),
                1
            );
        }
        yield return chart;

        IEnumerable<double?> Shares(Func<Revision, double?> amount) =>
            years.Select(year => amount(year) / (year.Value - year.Change));
    }

    private static IEnumerable<Chart> Improvements(ValidationTables tables, ValidationResult pack)
    {
        var colours = pack.Comparison.Keys.ToList();
        return from one in tables.Compared()
            group one by one.Sex into sex
            select new Chart(
                $"{sex.Key}: improvement by age",
                Axis.Age,
                new("Mean yearly fall in mortality", ".1%", ".2%")
            ).Each(sex, (chart, one, _) => chart.Line(one.Basis, one.Figures.Improvements, colours.IndexOf(one.Basis)));
    }
}
