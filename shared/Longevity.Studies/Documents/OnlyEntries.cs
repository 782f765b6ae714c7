using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Documents;

/// <summary>Cuts a study down to the entries that its key 'only' names, and those that they need.</summary>
internal static class OnlyEntries
{
    public const string Key = "only";
    private const string Validation = "validation";

    /// <param name="whole">What the tree was read as, with no problem.</param>
    /// <param name="references">Each name that an entry gives of another.</param>
    /// <exception cref="InvalidInputException">A name is no entry's, or is that of several.</exception>
    public static Mapping Cut(
        Mapping tree,
        Study whole,
        IReadOnlyCollection<string> sections,
        List<(string Section, string Name, Entry At)> references
    )
    {
        if (tree.Entries[Key].Value.File != tree.File)
        {
            throw Refusal(
                tree.Entries[Key],
                "this file is included, and its key would leave out entries of the study that includes it. Remove it."
            );
        }
        List<(string Section, string Name)> entries =
        [
            .. from section in sections
            from name in (tree.Entries.GetValueOrDefault(section).Value as Mapping)?.Entries.Keys.ToList() ?? []
            select (section, name),
            .. whole.Validation is null ? [] : new[] { (Validation, Validation) },
        ];
        var needs = references.ToLookup(
            one => one.At.Owner is [Validation, ..] ? (Validation, Validation) : (one.At.Owner[0], one.At.Owner[^1]),
            one => (one.Section, one.Name)
        );
        HashSet<(string Section, string Name)> kept = [];
        var pending = new Stack<(string Section, string Name)>(
            whole.Only.Select(name => Find(name, entries, tree.Entries[Key]))
        );
        while (pending.TryPop(out var entry))
        {
            foreach (var needed in kept.Add(entry) ? needs[entry].Concat(Implied(entry, whole)) : [])
                pending.Push(needed);
        }

        var cut = new OrderedDictionary<string, (int KeyLine, Node Value)>(
            tree.Entries.Where(entry => entry.Key != Validation || kept.Contains((Validation, Validation)))
        );
        foreach (var section in sections)
        {
            if (cut.GetValueOrDefault(section) is (var line, Mapping named))
            {
                cut[section] = (
                    line,
                    named with
                    {
                        Entries = new(named.Entries.Where(entry => kept.Contains((section, entry.Key)))),
                    }
                );
            }
        }

        return tree with
        {
            Entries = cut,
        };
    }

    // What an entry reads without naming it. A member file may name any index.
    private static IEnumerable<(string, string)> Implied((string Section, string Name) entry, Study whole) =>
        entry.Section switch
        {
            "valuations" => whole.Indices.Keys.Select(index => ("indices", index)),
            "backtests" when whole.FundOf(whole.Backtests[entry.Name]) is { } fund => [("valuations", fund)],
            Validation when whole.Validation is { } pack && whole.FundOf(pack) is { } fund => [("valuations", fund)],
            _ => [],
        };

    private static (string, string) Find(
        string name,
        List<(string Section, string Name)> entries,
        (int Line, Node Node) at
    )
    {
        var found = entries.FindAll(entry => entry.Name == name || $"{entry.Section}.{entry.Name}" == name);
        if (found is [("stresses" or "indices" or "economies" or "populations", _)])
        {
            throw Refusal(
                at,
                $"{Wording.Quote(name)} gives no figure by itself. Name an entry that uses it, such as a valuation."
            );
        }
        var fault =
            found.Count == 0
                ? $"the study has no entry {Wording.Quote(name)}. "
                    + $"{Wording.Suggest(name, [.. entries.Select(entry => entry.Name).Distinct()])}"
                : $"several entries have the name {Wording.Quote(name)}. "
                    + "Write "
                    + $"{Wording.List(found.ConvertAll(entry => Wording.Quote($"{entry.Section}.{entry.Name}")), "or")}.";
        return found is [var only] ? only : throw Refusal(at, fault);
    }

    private static InvalidInputException Refusal((int Line, Node Node) at, string message) =>
        new(at.Node.File ?? "", at.Line, $"{Key}: {message}", Key);
}
