using System.Text.Json.Nodes;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Reports.Summary;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>What a run will assume, in the report's words, and what each default that is not yet settled is worth.</summary>
internal sealed class Preview(BestEstimateRun run, string valuation)
{
    private const string Settle = "settle";

    private ValuationResult Fund => run.Results.Valuations[valuation];

    public IReadOnlyList<Fact> Facts =>
        [
            new(
                "Best estimate",
                $"{Figures.Money(Fund.Bases.Values.First().BestEstimate)} at {Fund.Date:d MMMM yyyy}."
            ),
            .. new AssumptionWords(run.Results, valuation).All(),
        ];

    public IReadOnlyList<string> Assumptions => [.. run.Results.AssumptionLines()];

    public Exhibit Settings =>
        FigureTable.Of(
            "With the defaults of those that are not given",
            ["Key", "Value"],
            run.Results.Settings.Select(one => (Cell[])[one.Key, one.Value])
        );

    /// <summary>It takes the answers to <see cref="Defaults"/>. Each is a list of paths, with a value at the end of each.</summary>
    public static Control Settling(StudyText study) =>
        new(Settle, "", ControlKind.Hidden, "")
        {
            Apply = answer =>
            {
                var statements = new Problems().Try(() => StudyText.Parse(Draft.AsFile(answer))) ?? new([]);
                foreach (
                    var words in statements.Keys().Select(key => statements.List(key)).Where(words => words.Count > 1)
                )
                {
                    study.Set([.. words[..^1]], words[^1]);
                }
            },
        };

    /// <summary>The largest first.</summary>
    public IEnumerable<Control> Defaults() =>
        from priced in Fund.Defaults ?? []
        let key = run.Unstated.First(one => one.Key == priced.Key)
        select new Control($"{Settle}/{key.Key}", $"The run assumes {key.Assumed}", ControlKind.Asking, "")
        {
            Keys = [key.Key],
            Question = new(
                $"With {key.Alternative}, the best estimate would be {Figures.Money(priced.Value.BestEstimate)} ({priced.Value.Change:+0.0%;-0.0%;0.0%}).",
                [
                    new(Stating(key, [key.Written.Assumed]), $"Keep {key.Assumed}"),
                    new(Stating(key, [key.Written.Inner, key.Written.Alternative]), $"Use {key.Alternative}"),
                ],
                Blocks: false
            )
            {
                For = Settle,
            },
        };

    private string Stating(UnstatedKey key, string?[] value)
    {
        var entries = key
            .OfIndices.Select(index => (string[])["indices", index])
            .DefaultIfEmpty(["valuations", valuation]);
        var statements = new StudyText(new JsonObject());
        foreach (var (number, entry) in entries.Index())
            statements.SetList([$"{number}"], [.. entry, .. key.Key.Split('.'), .. value.OfType<string>()]);
        return statements.ToString();
    }
}
