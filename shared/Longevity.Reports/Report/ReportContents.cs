using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Report;

public sealed record ReportSection(string Id, string Title, Exhibit Content);

/// <summary>What a report says, in order: the answer, then the fund and its risk, and the models last.</summary>
public sealed record ReportContents(string Title, IReadOnlyList<ReportSection> Sections)
{
    internal static ReportContents Of(StudyResults results)
    {
        var warnings = ReaderWarnings.Of(results);
        ReportSection[] all =
        [
            new("answer", "The answer", AnswerSection.Of(results, warnings)),
            new("warnings", "Warnings", AnswerSection.FurtherWarnings(results, warnings)),
            new("change", "Since the last valuation", ChangeSection.Of(results)),
            new("liability", "The fund and its liability", LiabilitySection.Of(results)),
            new("capital", "Capital", CapitalSection.Of(results)),
            new("hedges", "Hedges", HedgeSection.Of(results)),
            new("funding", "Funding, and the risks ranked", FundingSection.Of(results)),
            new("model-risk", "Model risk", ModelRiskSection.Of(results)),
            new("measures", "Life expectancy and annuities", MeasuresSection.Of(results)),
            new("experience", "Experience", ExperienceSection.Of(results)),
            new("mortality", "Future mortality", MortalitySection.Of(results)),
            new("validation", "Validation", ValidationSection.Of(results)),
            new("terms", "Appendix: terms", Terms.Glossary),
            new("data", "Appendix: data", DataSection.Of(results)),
            new("fits", "Appendix: fits", FitsSection.Of(results)),
            new("residuals", "Appendix: residuals", ResidualsSection.Of(results)),
            new("backtests", "Appendix: backtests", BacktestSection.Of(results)),
            new("audit", "Appendix: audit trail", AuditSection.Of(results)),
        ];
        return new(results.Name, Array.FindAll(all, section => !section.Content.IsEmpty));
    }
}
