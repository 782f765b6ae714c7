using System.Text.Json;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Documents;

internal static class StudyReader
{
    private static readonly Kind<Study> Root = Section.Of(section =>
    {
        section.Optional("$schema", Scalars.Text, "Where editors find this schema.");
        section.List(Includes.Key, Scalars.Text, "Files whose entries this study shares. Its own replace theirs.");
        return Study.Read(section);
    });

    private static readonly Lazy<string[]> Sections = new(() => [.. Section.NamedKeysOf(Study.Read)]);

    /// <exception cref="InvalidInputException">With every problem in the file.</exception>
    /// <param name="open">Gives a file that the study includes, by its path from the study; null if there is none.</param>
    public static Study Read(InputFile file, Func<string, InputFile?>? open = null)
    {
        var tree = YamlTree.Parse(file);
        if (tree is not Mapping root)
        {
            throw new InvalidInputException(
                file.Name,
                tree.Line,
                "this is not a study: it has no sections such as 'populations:' and 'bases:'. "
                    + "'longevity init' writes one to start from.",
                "populations",
                "bases"
            );
        }

        var includes = root.Entries.ContainsKey(Includes.Key)
            ? new Includes(Sections.Value, open ?? (_ => null))
            : null;
        root = includes?.Resolve(file.Name, root) ?? root;
        var (study, context) = ReadTree(file.Name, root);
        if (study.Only.Count > 0)
            (study, context) = ReadTree(file.Name, OnlyEntries.Cut(root, study, Sections.Value, context.References));
        context.Files.InsertRange(0, includes?.Files ?? []);
        return Complete(study, context) with { Replaced = includes?.Replaced ?? [] };
    }

    /// <summary>The top-level keys that hold named entries.</summary>
    public static IReadOnlyList<string> SectionNames => Sections.Value;

    /// <summary>The JSON Schema of the study file, for completion in editors.</summary>
    public static string Schema()
    {
        var schema = Root.Schema();
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Longevity study");
        return schema.ToJsonString(
                new JsonSerializerOptions
                {
                    WriteIndented = true,
                    NewLine = "\n",
                    Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            ) + "\n";
    }

    private static (Study, StudyContext) ReadTree(string file, Mapping root)
    {
        var context = new StudyContext(file);
        var study = Root.Read(new(context, "", 1, root));
        foreach (var (section, name, at) in context.References)
        {
            List<string> names =
                root.Entries.TryGetValue(section, out var found) && found.Value is Mapping named
                    ? [.. named.Entries.Keys]
                    : [];
            if (!names.Contains(name))
            {
                at.Refuse(
                    $"'{section}' has no entry {Wording.Quote(name)}. "
                        + $"{(names.Count == 0 ? "Add it there." : Wording.Suggest(name, names))}"
                );
            }
        }

        context.Problems.ThrowIfAny();
        StudyRules.Check(study, context.Problems);
        context.Problems.ThrowIfAny();
        return (study, context);
    }

    // Settles what depends on several entries.
    private static Study Complete(Study study, StudyContext context)
    {
        var riskAdjusted = study
            .Valuations.Values.Where(one => one.RiskAdjustment is not null)
            .SelectMany(one => one.Bases)
            .SelectMany(study.WithAllBeneath)
            .ToHashSet();
        return study with
        {
            File = context.File,
            Files = [.. context.Files.DistinctBy(one => one.Name)],
            Settings = context.Settings,
            Bases = study.Bases.ToDictionary(
                one => one.Key,
                one => riskAdjusted.Contains(one.Key) ? one.Value.WithLevelRisk() : one.Value
            ),
            Valuations = study.Valuations.ToDictionary(
                one => one.Key,
                one =>
                    one.Value with
                    {
                        IsFollowed = study.Changes.Values.Any(change => change.From == one.Key || change.To == one.Key),
                    }
            ),
            Hedges = study.Hedges.ToDictionary(
                one => one.Key,
                one =>
                    study.Valuations[one.Value.Valuation].Scheme.Expenses is null
                        ? one.Value
                        : one.Value.LeavingExpenses()
            ),
        };
    }
}
