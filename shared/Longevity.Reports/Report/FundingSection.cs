using Longevity.Actuarial.Funding;
using Longevity.Formats;
using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Funding;
using Longevity.Studies.Results;

namespace Longevity.Reports.Report;

/// <summary>Longevity beside a fund's other risks, and its funding level over time.</summary>
internal sealed class FundingSection(string name, FundingResult funding, StudyResults results)
{
    private readonly FundingTables tables = new(name, funding);
    private readonly MoneyUnit unit = MoneyUnit.For([funding.Liability, funding.Risks.Longevity]) with
    {
        Currency = results.Currency,
    };

    public static Together Of(StudyResults results) =>
        results.Funding is null
            ? Together.Nothing
            : Together.Of([
                .. results.Funding.Select(one => new FundingSection(one.Key, one.Value, results).Exhibits()),
                new Subheading("What this leaves out"),
                new Paragraph(FundingTables.LeftOut),
            ]);

    private Together Exhibits()
    {
        var subject = Subject.Entry("funding", name);
        var assumed = (results.Diagnostics ?? []).Where(one =>
            one.Subject == subject && one.Severity == Severity.Assumption
        );
        return Together.Of(
            new Subheading(name),
            new Paragraph($"{Chances()} {Risks()}"),
            new ChartRow(funding.Views.Select(Waterfall)),
            tables.Risks(),
            new Remark("Each risk is the mean surplus after one year less its quantile, with only that source random."),
            new ChartRow(funding.Views.Select(Fan)),
            tables.Years(),
            new BulletList("Assumed", [.. assumed.Select(one => one.Text)])
        );
    }

    private string Chances()
    {
        var (year, last) = funding.Years.MaxBy(one => one.Key);
        var hedged = funding.Hedged is { } view ? $", or {view.Years[year].ProbabilityFunded:0%} with the hedge" : "";
        return $"Assets of {unit.Show(funding.Assets)} cover {funding.Assets / funding.Liability:0%} of the liability of {unit.Show(funding.Liability)}. "
            + $"The chance of being fully funded after {Wording.Count(year, "year")} is {last.ProbabilityFunded:0%}{hedged}.";
    }

    private string Risks()
    {
        var (risks, largest) = (funding.Risks, tables.Ranking()[0]);
        if (risks.Total <= 0)
            return "";
        var hedged = funding.Hedged is { } view
            ? $" With the hedge, that figure is {unit.Show(view.Risks.Total)}."
            : "";
        var longevity =
            largest == FundingRisk.Longevity ? "" : $", and longevity alone is {unit.Show(risks.Longevity)}";
        return $"In 1 year of {1 / (1 - funding.Level):#,##0.#}, the surplus ends more than {unit.Show(risks.Total)} below its mean.{hedged} "
            + $"The largest risk is {FundingTables.NameOf(largest).ToLowerInvariant()}, at {unit.Show(risks.Of(largest))}{longevity}.";
    }

    private string Titled(string title, FundingView view) =>
        funding.Hedge is null
            ? title
            : $"{title}, {(ReferenceEquals(view, funding) ? "without the hedge" : "with the hedge")}";

    private Chart Waterfall(FundingView view)
    {
        List<(string Label, double Amount)> steps =
        [
            .. tables.Ranking().Select(source => (FundingTables.NameOf(source), view.Risks.Of(source))),
            ("Diversification", view.Risks.Diversification),
            ("All together", view.Risks.Total),
        ];
        var (size, words) = LiabilitySection.Scale(funding.Risks.Total);
        var reach = funding.Views.Max(one => one.Risks.Total - Math.Min(one.Risks.Diversification, 0)) / size;
        return new Chart(
            Titled($"One year's risks at {Figures.Level(funding.Level)}", view),
            new($"Fall in the surplus{words}", ",~f") { Range = reach > 0 ? (0, 1.03 * reach) : null },
            new("", Scale: "category")
        ).Waterfall([.. steps.Select(step => (step.Label, step.Amount / size, unit.Show(step.Amount)))]);
    }

    // Both views have the same scale, so that they can be compared.
    private Chart Fan(FundingView view)
    {
        var all = funding
            .Views.SelectMany(one => one.Years.Values.SelectMany(year => year.Fan).Append(one.Assets / one.Liability))
            .Append(1)
            .ToList();
        var level = new Axis("Assets over liability", ".0%", ".1%") { Range = (all.Min() - 0.02, all.Max() + 0.02) };
        var years = Enumerable.Range(0, view.Years.Keys.Max() + 1).ToList();
        return new Chart(
            Titled("The funding level", view),
            Axis.Year with
            {
                Title = "Years from the valuation date",
                Ticks = "~g",
            },
            level
        )
            .Band("90% of paths", At(0), At(4), colour: 0, inLegend: true)
            .Band("50% of paths", At(1), At(3), colour: 0, inLegend: true)
            .Line(
                "Median",
                view.Years.Keys.Prepend(0).Select(year => (double)year),
                At(2).Values.Where(value => value is not null),
                colour: 0
            )
            .Guide("Fully funded", Curve.Of(0, years.Select(_ => 1.0)), "Fully funded");

        Curve At(int point) =>
            new(
                0,
                [
                    .. years.Select(year =>
                        year == 0 ? view.Assets / view.Liability : view.Years.GetValueOrDefault(year)?.Fan[point]
                    ),
                ]
            );
    }
}
