using Longevity.Formats;
using Longevity.Reports.Summary;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Comparing;

/// <summary>What changed between two runs and what that did, for the dashboard and the terminal alike.</summary>
internal sealed class ComparisonExhibits(RunPair runs, IReadOnlyList<Bridge> bridges)
{
    private const string Absent = "–";
    private const int ShownOfHash = 12;

    private const string Order =
        "The causes are changed one after another, in the order shown, so each amount includes its interplay with "
        + "those above it.";

    private const string NoGains =
        "The first two rows are not gains or losses. The valuation date moves the earlier file's members as they stand, "
        + "with nobody dying and nothing paid, and the next row holds whatever that leaves out.";

    private const string Merged = "Causes share a row where the fund could not be valued between them.";

    /// <summary>In order.</summary>
    public IEnumerable<Exhibit> All()
    {
        var merged = bridges.SelectMany(bridge => bridge.Steps).Where(step => step.Causes.Count > 1).ToList();
        var settings = Changes("What changed", "Setting", Settings(isLater: false), Settings(isLater: true));
        var files = Changes("Files, by their SHA-256", "File", Files(runs.Earlier), Files(runs.Later));
        return
        [
            (DateOf(runs.Earlier), DateOf(runs.Later)) is ({ } from, { } to)
                ? new Subheading(from == to ? $"Two valuations at {to}" : $"From {from} to {to}")
                : Together.Nothing,
            runs.Earlier.Currency is { } old && runs.Later.Currency is { } now && old != now
                ? new Remark($"The earlier run is in {old} and the later in {now}. Nothing is converted.")
                : Together.Nothing,
            Unpaired(),
            .. bridges.Where(bridge => bridge.ChangeNotes is not null).Select(Analysis),
            .. bridges.Take(1).Select(Table),
            bridges.Count > 0
                ? new Remark(runs.Valuations.Keys.Any(runs.HasMoved) ? $"{Order} {NoGains}" : Order)
                : Together.Nothing,
            merged.Count > 0
                ? new Remark(string.Join(' ', merged.Select(step => step.Reason).Prepend(Merged).Distinct()))
                : Together.Nothing,
            settings.IsEmpty ? new Remark(files.IsEmpty ? "Nothing changed." : "No setting changed.") : settings,
            .. bridges.Skip(1).Select(Table),
            .. Effects(),
            new Remark("With another seed or number of paths, simulated figures also move by chance."),
            files,
        ];
    }

    private static string? DateOf(StudyResults results) =>
        results.Valuations.Values.FirstOrDefault()?.Date.ToString("d MMMM yyyy");

    private static string Words(Cause cause) =>
        cause switch
        {
            Cause.Version => "Longevity's version",
            Cause.Date => "Valuation date",
            Cause.Members => "Members and benefits",
            Cause.Inflation => "Inflation and increases",
            _ => $"{cause}",
        };

    private static string Both(string earlier, string later) => earlier == later ? later : $"{earlier} → {later}";

    private static FigureTable Table(Bridge bridge)
    {
        var unchanged = Enum.GetValues<Cause>()
            .Except([Cause.Version, .. bridge.Steps.SelectMany(step => step.Causes)])
            .Select(cause => new BridgeStep([cause], 0));
        var steps =
            from step in bridge.Steps.Concat(unchanged)
            orderby step.Causes[0]
            select (Cell[])
                [
                    string.Join("; ", step.Causes.Select(Words)),
                    Cell.Money(step.Amount),
                    Cell.Share(step.Amount, bridge.Earlier),
                ];
        return FigureTable.Of(
            $"What moved the best estimate of {bridge.Valuation}, on {Both(bridge.EarlierBasis, bridge.LaterBasis)}",
            ["Cause", "Amount", "Share"],
            [
                ["Earlier best estimate", Cell.Money(bridge.Earlier), Cell.None],
                .. steps,
                [
                    "Later best estimate",
                    Cell.Money(bridge.Later),
                    Cell.Share(bridge.Later - bridge.Earlier, bridge.Earlier),
                ],
            ]
        );
    }

    private static Dictionary<string, string> Files(StudyResults results) =>
        results
            .Inputs.DistinctBy(file => file.Name)
            .ToDictionary(file => file.Name, file => file.Sha256[..ShownOfHash]);

    private static FigureTable Changes(
        string title,
        string header,
        Dictionary<string, string> before,
        Dictionary<string, string> after
    ) =>
        FigureTable.Of(
            title,
            [header, "Earlier", "Later"],
            from key in before.Keys.Union(after.Keys)
            where before.GetValueOrDefault(key) != after.GetValueOrDefault(key)
            select (Cell[])[key, before.GetValueOrDefault(key, Absent), after.GetValueOrDefault(key, Absent)]
        );

    private Exhibit Unpaired()
    {
        var earlier = runs.Earlier.Valuations.Keys.Except(runs.Valuations.Values).ToList();
        var later = runs.Later.Valuations.Keys.Except(runs.Valuations.Keys).ToList();
        if (earlier.Count == 0 || later.Count == 0)
            return Together.Nothing;
        return new Remark(
            $"The earlier run's {Wording.Quotes(earlier)} and the later run's {Wording.Quotes(later)} are not compared, "
                + "since it is unclear which belong together. Give a valuation the same name in both studies."
        );
    }

    private Together Analysis(Bridge bridge)
    {
        var notes = (bridge.ChangeNotes ?? []).ToLookup(note => note.IsWarning, note => note.Text);
        var warnings = new BulletList("Read before relying on these figures", [.. notes[true]], IsWarning: true);
        if (bridge.Change is not { } change)
            return Together.Of(warnings);
        var story = new ChangeStory(change, runs.Later.Currency);
        var tables = new ChangeTables(bridge.Valuation, change);
        return Together.Of([
            story.Exhibits(),
            warnings,
            tables.Lines(),
            new Remark(story.Method),
            .. tables.All().Skip(1),
            new BulletList("Assumed", [.. notes[false]]),
        ]);
    }

    // An entry that both runs have goes under both of its names. A file that kept its name shows if it changed.
    private Dictionary<string, string> Settings(bool isLater)
    {
        var results = isLater ? runs.Later : runs.Earlier;
        var renamed = runs
            .Bases.Select(pair => (Section: "bases", Later: pair.Key, Earlier: pair.Value))
            .Concat(runs.Valuations.Select(pair => (Section: "valuations", Later: pair.Key, Earlier: pair.Value)))
            .ToDictionary(
                one => $"{one.Section}.{(isLater ? one.Later : one.Earlier)}.",
                one => $"{one.Section}.{Both(one.Earlier, one.Later)}."
            );
        var replaced = Files(runs.Later)
            .Where(file => Files(runs.Earlier).GetValueOrDefault(file.Key, file.Value) != file.Value)
            .ToDictionary();
        var settings = new Dictionary<string, string> { [Words(Cause.Version)] = results.EngineVersion };
        foreach (var (key, value) in results.Settings)
        {
            var prefix = renamed.Keys.FirstOrDefault(one => key.StartsWith(one, StringComparison.Ordinal));
            var path = prefix is null ? key : renamed[prefix] + key[prefix.Length..];
            var label = Wording.Capitalised(path.Replace(".", " › ").Replace('_', ' '));
            settings[label] = isLater && replaced.ContainsKey(value) ? $"{value}, changed" : value;
        }

        return settings;
    }

    private IEnumerable<FigureTable> Effects()
    {
        var earlier = KeyFigures.Of(runs.Earlier).Select(figure => (IsLater: false, Figure: figure));
        var later = KeyFigures.Of(runs.Later).Select(figure => (IsLater: true, Figure: figure));
        return earlier
            .Concat(later)
            .GroupBy(one => one.IsLater ? AsEarlier(one.Figure) : (one.Figure.Subject, one.Figure.Basis))
            .Select(subject => Effects([.. subject]))
            .Where(table => table.Rows.Any(row => row[^1].Value != 0));
    }

    // A basis that only the later run has must not meet an earlier one of its name.
    private (string Subject, string Basis) AsEarlier(KeyFigure figure)
    {
        var valuation = runs.Valuations.FirstOrDefault(pair => figure.Subject == KeyFigures.SubjectOf(pair.Key)).Value;
        var basis = figure.Basis.Length == 0 ? "" : runs.Bases.GetValueOrDefault(figure.Basis, $"\n{figure.Basis}");
        return (valuation is null ? figure.Subject : KeyFigures.SubjectOf(valuation), basis);
    }

    private static FigureTable Effects(List<(bool IsLater, KeyFigure Figure)> figures)
    {
        var bases = Both(figures[0].Figure.MarkedBasis, figures[^1].Figure.MarkedBasis);
        return FigureTable.Of(
            bases.Length == 0 ? figures[^1].Figure.Subject : $"{figures[^1].Figure.Subject}, on {bases}",
            ["Figure", "Earlier", "Later", "Change"],
            from one in figures
            group one by one.Figure.Figure into same
            let earlier = same.FirstOrDefault(one => !one.IsLater).Figure?.Value
            let later = same.FirstOrDefault(one => one.IsLater).Figure?.Value
            select (Cell[])
                [same.Key, earlier ?? Absent, later ?? Absent, same.First().Figure.Show(later?.Value - earlier?.Value)]
        );
    }
}
