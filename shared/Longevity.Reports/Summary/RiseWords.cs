using Longevity.Formats.Members;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>How much a valuation's pensions rise, and when.</summary>
internal sealed class RiseWords(StudyResults results, string name)
{
    private readonly EntrySettings settings = EntrySettings.Of(results).Under("valuations", name);
    private readonly ValuationResult valuation = results.Valuations[name];

    public string Increases()
    {
        var inPayment = Rises("escalation", otherwise: "none");
        var inDeferment = Rises("revaluation", otherwise: "as in payment");
        return valuation.Members.Deferred > 0
            ? $"In payment: {inPayment}. Before retirement: {inDeferment}.{Days()}"
            : $"In payment: {inPayment}.{Days()}";
    }

    // A row's own value wins over its tranche's, and that over the valuation's.
    private string Rises(string key, string otherwise)
    {
        var tranches = settings.Under("tranches");
        List<string> cases = [];
        if (HasColumn(key))
            cases.Add("as the member file gives them");
        var named = tranches.Names().Where(tranche => tranches[$"{tranche}.{key}"] is not null).ToList();
        cases.AddRange(named.Select(tranche => $"{tranche}, {Rise(tranches[$"{tranche}.{key}"] ?? "")}"));
        var valued = valuation.Bases.Values.First().Tranches?.Keys.ToList() ?? [];
        if (valued.Count == 0 || valued.Except(named, StringComparer.OrdinalIgnoreCase).Any())
        {
            var usual = settings[key] is { } rise and not "as-escalation" ? Rise(rise) : otherwise;
            cases.Add(cases.Count == 0 ? usual : $"otherwise {usual}");
        }

        return string.Join("; ", cases);
    }

    /// <param name="text">A rate, or the name of an index.</param>
    public string Rise(string text)
    {
        var index = Index(text);
        if (index.All.Count == 0)
            return EntrySettings.Percent(text) is "0%" ? "none" : $"{EntrySettings.Percent(text)} a year";
        string?[] terms =
        [
            index["index"] is { } other ? Followed(other)
            : index["rate"] is { } rate ? $"{text} at {EntrySettings.Percent(rate)} a year"
            : $"{text} from the curve in {index["file"]}",
            index["margin"] is { } margin
                ? $"{(margin[0] == '-' ? "less" : "plus")} {EntrySettings.Percent(margin.TrimStart('-', '+'))}"
                : null,
            index["next"] is { } next ? $"starting at {EntrySettings.Percent(next)}" : null,
            index["floor"] is { } floor ? $"at least {EntrySettings.Percent(floor)}" : null,
            index["cap"] is { } cap ? $"at most {EntrySettings.Percent(cap)}" : null,
            "true".Equals(index["cumulative"], StringComparison.OrdinalIgnoreCase) ? "over the whole time" : null,
            index["volatility"] is { } volatility && EntrySettings.Percent(volatility) != "0%"
                ? $"with a volatility of {EntrySettings.Percent(volatility)}"
                : null,
        ];
        return string.Join(", ", terms.OfType<string>());

        string Followed(string other) => IsLimited(other) ? $"[{Rise(other)}]" : Rise(other);
    }

    private EntrySettings Index(string index) =>
        EntrySettings.Of(results).Under("indices", settings[$"indices.{index}"] ?? index);

    // Whether an index, or one that it follows, has a floor or a cap.
    private bool IsLimited(string name)
    {
        var index = Index(name);
        return (index["floor"] ?? index["cap"]) is not null || (index["index"] is { } other && IsLimited(other));
    }

    private string Days()
    {
        var tranches = settings.Under("tranches");
        var ofTranches = tranches.Names().Where(tranche => tranches[$"{tranche}.increase_date"] is not null);
        List<string> cases =
        [
            .. valuation.Members.Columns?.Any(column => column.ReadAs == "increase_date") == true
                ? ["each row's own day"]
                : Array.Empty<string>(),
            .. ofTranches.Select(tranche => $"{Day(tranches[$"{tranche}.increase_date"])} for {tranche}"),
        ];
        var usual = Day(settings["increase_date"]);
        return cases.Count > 0 ? $" They fall on {string.Join("; ", cases)}; otherwise {usual}."
            : settings["increase_date"] is null ? ""
            : $" They fall on {usual}.";

        static string Day(string? text) => IncreaseDays.Parse(text ?? "")?.ToString() ?? "the valuation's anniversary";
    }

    private bool HasColumn(string field) => valuation.Members.Columns?.Any(column => column.ReadAs == field) ?? true;
}
