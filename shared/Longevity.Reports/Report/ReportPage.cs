using System.Security.Cryptography;
using System.Text;
using Longevity.Reports.Web;
using Longevity.Studies.Documents;

namespace Longevity.Reports.Report;

/// <summary>A part of the report. One with no content is left out.</summary>
internal sealed record ReportSection(string Id, string Title, Html Content);

/// <summary>report.html: one file with its styles and scripts. Its content policy forbids every request.</summary>
internal static class ReportPage
{
    public static string Render(StudyResults results)
    {
        var script = $"{Assets.Text("plotly.js")}\n;{Assets.Text("charts.js")}";
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return Html.Of(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-{hash}'; style-src 'unsafe-inline'; img-src data: blob:">
            <link rel="icon" href="data:,">
            <title>{results.Name}</title>
            <style>{new Html(Assets.Text("site.css"))}</style>
            </head>
            <body><main>{Body(results)}</main>
            <script>{new Html(script)}</script>
            </body>
            </html>
            """
        ).Markup;
    }

    public static Html Body(StudyResults results)
    {
        ReportSection[] all =
        [
            new("answer", "The answer", AnswerSection.Of(results)),
            new("data", "Data", DataSection.Of(results)),
            new("fits", "Fits", FitsSection.Of(results)),
            new("residuals", "Residuals", ResidualsSection.Of(results)),
            new("experience", "Experience", ExperienceSection.Of(results)),
            new("mortality", "Future mortality", MortalitySection.Of(results)),
            new("measures", "Life expectancy and annuities", MeasuresSection.Of(results)),
            new("backtests", "Backtests", BacktestSection.Of(results)),
            new("liability", "Cash flows and liability", LiabilitySection.Of(results)),
            new("capital", "Capital", CapitalSection.Of(results)),
            new("hedges", "Hedges", HedgeSection.Of(results)),
            new("model-risk", "Model risk", ModelRiskSection.Of(results)),
            new("audit", "Audit trail", AuditSection.Of(results)),
        ];
        var sections = Array.FindAll(all, section => section.Content.Markup.Length > 0);
        return Html.Of(
            $"""
            <header><p class="kicker">Longevity report</p><h1>{results.Name}</h1></header>
            <nav class="contents" aria-label="Contents">{sections.Select(section =>
                Html.Of($"<a href=\"#{section.Id}\">{section.Title}</a>")
            )}</nav>
            {sections.Select(section =>
                Html.Of($"<section id=\"{section.Id}\"><h2>{section.Title}</h2>\n{section.Content}</section>\n")
            )}
            """
        );
    }
}
