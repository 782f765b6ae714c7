using Longevity.Actuarial;
using Longevity.Formats;

namespace Longevity.Studies.Yaml;

/// <summary>Gives a study the entries of the files that it includes. Its own replace theirs, whole.</summary>
/// <param name="sections">The top-level keys that hold named entries.</param>
/// <param name="open">Gives a file by its path from the study; null if there is none.</param>
internal sealed class Includes(IReadOnlyCollection<string> sections, Func<string, InputFile?> open)
{
    public const string Key = "include";
    private const int MostFiles = 50;
    private readonly Dictionary<string, Mapping> read = [];
    private readonly List<string> reading = [];

    public List<FileReference> Files { get; } = [];

    /// <summary>Says what was replaced, under the path of each entry.</summary>
    public List<(string Path, Notice Notice)> Replaced { get; } = [];

    /// <summary>The path from the study of a file that an included one names.</summary>
    public static string Beside(string included, string name)
    {
        var path = name.Replace('\\', '/');
        if (path is ['/', ..] or [_, ':', ..])
            return name;
        List<string> parts = [.. included.Replace('\\', '/').Split('/')[..^1]];
        foreach (var part in path.Split('/').Where(part => part != "."))
        {
            if (part == ".." && parts is [.., not (".." or "" or ".")])
                parts.RemoveAt(parts.Count - 1);
            else
                parts.Add(part);
        }

        return string.Join('/', parts);
    }

    /// <exception cref="InvalidInputException">A file is missing or is no study, or two disagree.</exception>
    public Mapping Resolve(string file, Mapping study)
    {
        if (!study.Entries.TryGetValue(Key, out var given))
            return study;
        reading.Add(file);
        var shared = new Mapping(study.Line, []);
        foreach (var item in given.Value is Sequence several ? several.Items : [given.Value])
        {
            var reference =
                item is Scalar { Text: [_, ..] name } && !name.Any(char.IsControl)
                    ? new FileReference(Beside(reading.Count == 1 ? "" : file, name), item.Line) { NamedIn = file }
                    : throw new InvalidInputException(
                        file,
                        item.Line,
                        "include: this is not a file's name. Write a path from this file, or a list of them.",
                        Key
                    );
            shared = Merge(shared, Read(reference), (path, one, other) =>
                throw Disagreement(reference, path, one, other)
            );
        }

        reading.RemoveAt(reading.Count - 1);
        var own = new OrderedDictionary<string, (int KeyLine, Node Value)>(
            study.Entries.Where(entry => entry.Key != Key)
        );
        return Merge(shared, study with { Entries = own }, NoteReplaced);
    }

    private static InvalidInputException Refusal(FileReference at, string message) =>
        new(at.NamedIn ?? "", at.Line, $"include: {message}", Key);

    private static InvalidInputException Disagreement(FileReference at, string path, Node one, Node other) =>
        Refusal(
            at,
            $"{Wording.Quote(path)} is given in both {one.File} and {other.File}. Keep it in one of them, or rename one."
        );

    // A file that two others both include is read once, so its entries meet only themselves.
    private Mapping Read(FileReference reference)
    {
        if (reading.Contains(reference.Name))
        {
            throw Refusal(
                reference,
                $"{Wording.Quote(reference.Name)} includes itself, directly or through others. Remove it here."
            );
        }
        if (read.TryGetValue(reference.Name, out var known))
            return known;
        if (Files.Count == MostFiles)
            throw Refusal(reference, $"a study may include at most {MostFiles} files. Join some of them.");
        Files.Add(reference);
        var file = open(reference.Name)
            ?? throw Refusal(
                reference,
                $"the file {Wording.Quote(reference.Name)} was not found. "
                    + "Paths start from the file that names them; a study sent to a server must bring its files."
            );
        return read[reference.Name] = YamlTree.Parse(file with { Name = reference.Name }) is Mapping study
            ? Resolve(reference.Name, study)
            : throw Refusal(
                reference,
                $"{Wording.Quote(reference.Name)} has no sections such as 'bases:'. Name a file that is laid out as a study."
            );
    }

    /// <param name="meet">Is told of an entry or a setting that both have, with the first's and the second's. The second's stands.</param>
    private Mapping Merge(Mapping first, Mapping second, Action<string, Node, Node> meet, string? section = null)
    {
        var entries = new OrderedDictionary<string, (int KeyLine, Node Value)>(first.Entries);
        foreach (var (key, (line, node)) in second.Entries)
        {
            var earlier = entries.GetValueOrDefault(key).Value;
            var isSection = section is null && sections.Contains(key);
            if (isSection && earlier is not null && node is Empty)
                continue;
            if (isSection && (earlier, node) is (Mapping ofFirst, Mapping ofSecond))
            {
                entries[key] = (line, Merge(ofFirst, ofSecond, meet, key));
                continue;
            }

            // Each file may have its own title and schema.
            if (
                earlier is not (null or Empty)
                && !ReferenceEquals(earlier, node)
                && !(section is null && key is "name" or "$schema")
            )
            {
                meet(section is null ? key : $"{section}.{key}", earlier, node);
            }
            entries[key] = (line, node);
        }

        return second with
        {
            Entries = entries,
        };
    }

    private void NoteReplaced(string path, Node included, Node own) =>
        Replaced.Add(
            (
                path,
                new(
                    "included-entry-replaced",
                    $"{Wording.Quote(path)} in {own.File} replaces the one in {included.File}, which is not used.",
                    Key
                )
            )
        );
}
