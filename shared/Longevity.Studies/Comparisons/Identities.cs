using Longevity.Studies.Documents;

namespace Longevity.Studies.Comparisons;

/// <summary>
/// What a run's entries are, whatever they and their files are called: text that is equal for equal things.
/// </summary>
internal sealed class Identities(StudyResults results)
{
    private readonly EntrySettings settings = EntrySettings.Of(results);

    public string OfBasis(string name) => Join(settings.Under("bases", name).All, (key, value) => EntrySettings
                .BasesIn(results, key, value)
                .ToList()
                is [_, ..] sources
                ? (key.StartsWith("of.", StringComparison.Ordinal) ? $"of {value}" : key, Each(sources, OfBasis))
            : key.Split('.')[^1] is "population" or "reference" or "sector" ? (key, OfPopulation(value))
            : (key, Content(value)));

    /// <summary>The settings of a valuation, and the files, through which a cause acts.</summary>
    public string Of(Cause cause, string valuation)
    {
        var own = Join(settings.Under("valuations", valuation).All.Where(one => KeyCauses.Of(one.Key) == cause));
        var members = results.Valuations[valuation].Members;
        return cause switch
        {
            Cause.Version => own + results.EngineVersion,
            Cause.Members => own + string.Join(',', members.Columns ?? []),
            Cause.Inflation => own + Join(settings.Under("indices").All),
            _ => own,
        };
    }

    /// <summary>Whether a cause has a curve, whose file may hold other rates for another date.</summary>
    public bool HasCurve(Cause cause, string valuation) =>
        cause switch
        {
            Cause.Interest => settings.Under("valuations", valuation)["interest.file"] is not null,
            Cause.Inflation => settings.Under("indices").All.Keys.Any(key => key.Split('.')[^1] == "file"),
            _ => false,
        };

    private static string Each(IEnumerable<string> names, Func<string, string> identity) =>
        string.Concat(names.Select(name => $"({identity(name)})"));

    private static string Join(
        IEnumerable<KeyValuePair<string, string>> some,
        Func<string, string, (string Key, string Value)> identity
    ) => string.Join('\n', some.Select(one => $"{identity(one.Key, one.Value)}").Order(StringComparer.Ordinal));

    private string Join(IEnumerable<KeyValuePair<string, string>> some) =>
        Join(some, (key, value) => (key, Content(value)));

    private string OfPopulation(string name) =>
        Join(settings.Under("populations", name).All.Where(one => one.Key != "name"), (key, value) =>
            (key, key == "pool" ? Each(PoolOf(value), OfPopulation) : Content(value))
        );

    private IEnumerable<string> PoolOf(string list) => list.Split(", ").Where(results.Populations.ContainsKey);

    // A file is what it holds.
    private string Content(string value) => results.Inputs.FirstOrDefault(file => file.Name == value)?.Sha256 ?? value;
}
