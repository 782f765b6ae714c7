using Longevity.Reports.Summary;
using Longevity.Studies.Changes;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Report;

/// <summary>Each analysis of change in full.</summary>
internal static class ChangeSection
{
    /// <summary>The one whose story is on page one: the first of those that end last.</summary>
    public static ChangeResult? Latest(StudyResults results) => results.Changes?.Values.MaxBy(change => change.ToDate);

    public static Together Of(StudyResults results) =>
        Together.Of(
            from one in results.Changes ?? []
            let story = new ChangeStory(one.Value, results.Currency)
            let tables = new ChangeTables(one.Key, one.Value)
            select Together.Of([
                ReferenceEquals(one.Value, Latest(results)) ? Together.Nothing : story.Exhibits(),
                tables.Lines(),
                new Remark(story.Method),
                .. tables.All().Skip(1),
                new Remark($"The workbook's sheet 'IAS 19 {one.Key}' has the same change as a note for the accounts."),
            ])
        );
}
