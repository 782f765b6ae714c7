using Longevity.Studies.Exhibits;

namespace Longevity.Studies.Documents;

/// <summary>The settings of one entry of a study, by their paths within it.</summary>
internal sealed record EntrySettings(IReadOnlyDictionary<string, string> All)
{
    public string? this[string key] => All.GetValueOrDefault(key);

    public static EntrySettings Of(StudyResults results) => new(results.Settings);

    /// <summary>Such as 2% for "2%" or "0.02". Other text stays as it is.</summary>
    public static string Percent(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var rate) ? Figures.Level(rate) : text;

    /// <summary>The bases that a setting of a basis names.</summary>
    public static IEnumerable<string> BasesIn(StudyResults results, string key, string value)
    {
        string[] keys = ["basis", "benchmark", "deviations", "members", "before_start", "spouses", "children"];
        IEnumerable<string> names = key.Split('.', 2) switch
        {
            ["of"] => value.Split(", "),
            ["of", var part] => [part],
            ["segments", _] or ["improvement", "basis"] => [value],
            [var only] when keys.Contains(only) => [value],
            _ => [],
        };
        return names.Where(results.Bases.ContainsKey);
    }

    /// <summary>A basis, and all that it is built on.</summary>
    public static IEnumerable<string> WithSources(StudyResults results, string basis) =>
        Of(results)
            .Under("bases", basis)
            .All.SelectMany(setting => BasesIn(results, setting.Key, setting.Value))
            .SelectMany(source => WithSources(results, source))
            .Prepend(basis);

    public EntrySettings Under(params string[] path)
    {
        var prefix = $"{string.Join('.', path)}.";
        return new(
            All.Where(one => one.Key.StartsWith(prefix, StringComparison.Ordinal))
                .ToDictionary(one => one.Key[prefix.Length..], one => one.Value)
        );
    }

    /// <summary>The names of the entries in it.</summary>
    public IEnumerable<string> Names() => All.Keys.Select(key => key[..Math.Max(key.LastIndexOf('.'), 0)]).Distinct();

    /// <summary>The files that some keys name, plainly or with 'file'.</summary>
    public List<string> Files(params string[] keys) =>
        [.. keys.Select(key => this[key] ?? this[$"{key}.file"]).OfType<string>().Distinct()];
}
