using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Results;

namespace Longevity.Reports.Report;

internal static class ResidualsSection
{
    public static Together Of(StudyResults results) =>
        Together.Introduced(
            new Remark(
                "Red cells had more deaths than the model gives, and blue cells fewer. "
                    + "A good model leaves only speckle; diagonal stripes are a cohort effect that it misses."
            ),
            results.Bases.Select(basis =>
                Basis(
                    basis.Key,
                    [
                        .. from sex in basis.Value
                        let residuals = (sex.Value as ProjectedResult)?.Residuals
                        where residuals is not null
                        select (sex.Key, residuals),
                    ]
                )
            )
        );

    private static Together Basis(string name, List<(string Sex, Residuals Residuals)> fits) =>
        Together.Of(
            new ChartRow(
                fits.Select(fit =>
                    new Chart($"{name}, {fit.Sex}: residuals", Axis.Year, Axis.Age).HeatMap(
                        "Standard deviations",
                        fit.Residuals.Cells,
                        reach: 4
                    )
                )
            ),
            new ChartRow(
                [
                    Means($"{name}: by age", Axis.Age, fits, residuals => residuals.ByAge),
                    Means($"{name}: by year", Axis.Year, fits, residuals => residuals.ByYear),
                    Means($"{name}: by cohort", Axis.Year with { Title = "Year of birth" }, fits, residuals =>
                        residuals.ByCohort
                    ),
                ],
                AreSmall: true
            )
        );

    private static Chart Means(
        string title,
        Axis axis,
        List<(string Sex, Residuals Residuals)> fits,
        Func<Residuals, Curve> means
    ) =>
        new Chart(title, axis, new("Mean residual", Hover: ".2f")).Each(fits, (chart, fit, colour) =>
            chart.Points(fit.Sex, means(fit.Residuals), colour)
        );
}
