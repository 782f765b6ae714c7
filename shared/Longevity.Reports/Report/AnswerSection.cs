using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Report;

/// <summary>Page one, which stands alone.</summary>
internal static class AnswerSection
{
    private const string WarningsTitle = "Read before relying on these figures";

    // More than this many letters of warnings would not fit on the printed page.
    private const int RoomForWarnings = 600;
    private const int MostMeasures = 4;

    public static Together Of(StudyResults results, IReadOnlyList<string> warnings)
    {
        var first = warnings.Take(OnPageOne(results, warnings)).ToList();
        if (first.Count < warnings.Count)
            first.Add($"And {warnings.Count - first.Count} more, under Warnings.");

        // A valuation from which a change starts is no longer the answer.
        var superseded = (results.Changes ?? []).Values.Select(change => change.From);
        var current = results.Valuations.Keys.Except(superseded).ToList();
        var answers = Together.Of(
            current.Select(name => new ValuationAnswer(results, name).Exhibits(isNamed: current.Count > 1))
        );
        var toRead = new BulletList(WarningsTitle, first, IsWarning: true);

        // With the year's story, the answer runs over the printed page, so the warnings come before it.
        return ChangeSection.Latest(results) is { } latest
            ? Together.Of(new ChangeStory(latest, results.Currency).Exhibits(), toRead, answers)
            : Together.Of(answers, results.Valuations.Count == 0 ? Measures(results) : Together.Nothing, toRead);
    }

    public static BulletList FurtherWarnings(StudyResults results, IReadOnlyList<string> warnings) =>
        new("Those that page one has no room for", [.. warnings.Skip(OnPageOne(results, warnings))], IsWarning: true);

    private static int OnPageOne(StudyResults results, IReadOnlyList<string> warnings)
    {
        var count = results.Valuations.Count == 0 ? warnings.Count : 1;
        while (count < warnings.Count && warnings.Take(count + 1).Sum(text => text.Length) <= RoomForWarnings)
            count++;
        return count;
    }

    // A study with no fund leads with its first measures.
    private static CardRow Measures(StudyResults results)
    {
        var cards =
            from kind in MeasureKind.Of(results)
            from entry in kind.Entries
            let one = entry.Value
            select new Card(
                Figures.Marked(entry.Key, one.Implausible),
                kind.Show(one.Value).Text,
                $"{kind.Name} ({kind.Unit}): {one.Sex}, {one.Age} in {one.Year}"
            );
        return new([.. cards.Take(MostMeasures)]);
    }
}
