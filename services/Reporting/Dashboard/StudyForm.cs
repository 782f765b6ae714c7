using System.Text;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Formats.Populations;
using Longevity.Reporting.Http;
using Longevity.Studies.Documents;
using Longevity.Studies.Kinds;
using Longevity.Studies.Valuations;

namespace Longevity.Reporting.Dashboard;

/// <summary>What the files in the form hold, and the settings that suit them.</summary>
/// <param name="Study">The study that they were read with.</param>
internal sealed record Inspection(
    InputFile Study,
    Population? Population,
    ValuationResult? Valuation,
    Dictionary<string, string> Defaults,
    IReadOnlyList<Problem> Problems,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<FileReading> Readings
);

/// <summary>
/// Turns the fields of <see cref="FlatForm"/> into a study file. The ordinary reader then checks it, so the form has no
/// rules of its
/// own.
/// </summary>
internal sealed class StudyForm(Upload upload)
{
    public const string FileName = "study.yaml";
    private const int FittedYears = 30;

    public Inspection Inspect()
    {
        var problems = new Problems();
        var defaults = new Dictionary<string, string>();
        var population = File("population") is null
            ? null
            : problems.Try(() =>
                PopulationReader.Read(
                    StudyReader.Read(Write(defaults, withBases: false)).Populations["population"],
                    Open,
                    problems
                )
            );
        defaults["date"] = $"{population?.Years.Last + 1 ?? DateTime.UtcNow.Year}-01-01";
        var study = Write(defaults, withBases: true);
        var valuation = File("members") is null
            ? null
            : problems.Try(() =>
            {
                var read = StudyReader.Read(study);
                var spec = read.Valuations["fund"];
                return spec.ReadMembers(read.Indices.Keys, Open, problems, take: _ => { }) is { } members
                    ? new ValuationResult(spec.Date, members.Summary)
                    : null;
            });
        if (population is not null)
        {
            defaults["ages"] =
                $"{Math.Max(50, population.Ages.First)}-{Math.Min(95, population.OpenAge - 1 ?? population.Ages.Last)}";
            defaults["years"] =
                $"{Math.Max(population.Years.First, population.Years.Last - FittedYears + 1)}-{population.Years.Last}";
        }

        return new(
            study,
            population,
            valuation,
            defaults,
            problems.ToList(),
            Diagnostic.Lines(problems.Warnings),
            problems.Readings
        );
    }

    public StudyBundle Bundle(Inspection found)
    {
        if (found.Population is null || found.Valuation is null || !Values("model").Any())
        {
            throw new InvalidInputException(
                "The form",
                null,
                "Choose a population file, a member file and at least one model."
            );
        }
        var files = upload.Files.DistinctBy(file => (file.Name, file.Sha256()));
        return StudyBundle.Gather(Write(found.Defaults, withBases: true), [.. files]);
    }

    private static string Keys(params (string Key, string? Value)[] keys) =>
        string.Concat(keys.Where(key => key.Value is not null).Select(key => $"    {key.Key}: {key.Value}\n"));

    // Null if no key has a value.
    private static string? Inline(params (string Key, string? Value)[] keys) =>
        keys.Where(key => key.Value is not null).Select(key => $"{key.Key}: {key.Value}").ToList() is [_, ..] given
            ? $"{{ {string.Join(", ", given)} }}"
            : null;

    private InputFile Write(Dictionary<string, string> defaults, bool withBases)
    {
        var text = new StringBuilder(
            $"name: {Given("name") ?? "My study"}\nseed: 1\n\nsimulation:\n"
                + $"  paths: {Given("paths") ?? "10000"}\n\npopulations:\n  population:\n"
        );
        text.Append(
            Keys([
                .. File("exposures") is null
                    ? [("file", Name("population") ?? "none")]
                    : new[] { ("deaths", Name("population") ?? "none"), ("exposures", Name("exposures")) },
                ("decimal", Given("population-decimal")),
            ])
        );
        if (!withBases)
            return new(FileName, Encoding.UTF8.GetBytes(text.ToString()));
        var models = Values("model").DefaultIfEmpty(BasisKinds.Recommended.Model).Select(YamlText.Scalar).ToList();
        var stresses = Values("stress").Select(YamlText.Scalar).ToList();
        text.Append("\nbases:\n")
            .AppendJoin(
                "",
                models.Select(model =>
                    $"  {model}:\n"
                    + $"{Keys(("model", model), ("edition", EditionOf(model)), ("population", "population"), ("ages", Setting("ages")), ("years", Setting("years")))}"
                )
            );
        if (stresses.Count > 0)
        {
            text.Append("\nstresses:\n")
                .AppendJoin("", stresses.Select(stress => $"  {stress}: {{ type: {stress} }}\n"));
        }
        text.Append("\nvaluations:\n  fund:\n")
            .Append(
                Keys(
                    ("members", Name("members")),
                    ("date", Setting("date")),
                    ("interest", Rate("interest") ?? "2%"),
                    ("escalation", Rate("escalation")),
                    ("frequency", Given("frequency")),
                    ("pension_per", Given("pension_per")),
                    ("start_age", Given("start_age")),
                    ("children_until", Given("children_until")),
                    ("revaluation", Rate("revaluation")),
                    (
                        "spouses",
                        Inline(
                            ("fraction", Rate("fraction")),
                            ("married", Rate("married")),
                            ("age_difference", Given("age_difference"))
                        )
                    ),
                    ("bases", $"[{string.Join(", ", models)}]"),
                    ("stresses", stresses.Count == 0 ? null : $"[{string.Join(", ", stresses)}]"),
                    ("risk_margin", Given("risk_margin")),
                    ("decimal", Given("decimal")),
                    ("date_order", Given("date_order")),
                    ("century", Given("century")),
                    ("sex_codes", Given("male") is { } male ? $"{{ male: {male}, female: {Given("female")} }}" : null)
                )
            );
        return new(FileName, Encoding.UTF8.GetBytes(text.ToString()));

        string? Setting(string field) => Given(field) ?? defaults.GetValueOrDefault(field);
    }

    private static string? EditionOf(string model) =>
        model == BasisKinds.Recommended.Model ? BasisKinds.Recommended.Edition : null;

    private IEnumerable<string> Values(string field) =>
        upload
            .Named(field)
            .Select(part => Encoding.UTF8.GetString(part.Content).Trim())
            .Where(value => value.Length > 0)
            .Distinct();

    private string? Given(string field) => Values(field).Select(YamlText.Scalar).FirstOrDefault();

    private string? Rate(string field) => Values(field).Select(value => YamlText.Scalar($"{value}%")).FirstOrDefault();

    private InputFile? File(string field) => upload.Named(field).FirstOrDefault(file => file.Name.Length > 0);

    private string? Name(string field) => File(field) is { } file ? YamlText.Scalar(file.Name) : null;

    private InputFile Open(FileReference reference) =>
        upload.Files.FirstOrDefault(file => file.Name.Trim() == reference.Name.Trim())
        ?? throw new InvalidInputException(reference.Name, null, "was not sent. Choose the file again.");
}
