using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Documents;

/// <summary>A study with its data files. A run can read these and nothing else.</summary>
internal sealed record StudyBundle(InputFile Study, IReadOnlyList<InputFile> Files)
{
    /// <summary>
    /// Reads a study and the files that it names. One that does not exist is left for the reading of the data to
    /// report.
    /// </summary>
    /// <param name="only">Names of entries to run alone. The study is then included by a small one that says so.</param>
    public static StudyBundle Load(string path, IReadOnlyList<string>? only = null)
    {
        var study = LoadStudy(path);
        return Open(only is [_, ..] ? Including(study.Name, only) : study, FolderOf(path), []).Bundle;
    }

    /// <summary>The same for a study that is in memory. It also gives the study as it was read.</summary>
    /// <param name="folder">Where its paths start.</param>
    /// <param name="given">Files that are in memory too, and are not looked for there.</param>
    public static (Study Study, StudyBundle Bundle) Open(InputFile file, string folder, IReadOnlyList<InputFile> given)
    {
        var problems = new Problems();
        var study = StudyReader.Read(file, name => Find(name, Limits.StudyBytes, isStreamed: false));
        var files = study
            .Files.Select(one => problems.Try(() => Find(one.Name, Limits.FileBytes, one.IsStreamed)))
            .OfType<InputFile>();
        StudyBundle bundle = new(file, [.. files]);
        problems.ThrowIfAny();
        return (study, bundle);

        InputFile? Find(string name, int mostBytes, bool isStreamed) =>
            (
                given.FirstOrDefault(one => one.Name == name)
                ?? given.FirstOrDefault(one => LocateIn(folder, one.Name) == LocateIn(folder, name))
            )
                is { } inMemory
                ? inMemory with
                {
                    Name = name,
                }
                : (
                    File.Exists(LocateIn(folder, name))
                        ? ReadFile(name, LocateIn(folder, name), mostBytes, isStreamed)
                        : null
                );
    }

    /// <summary>A study's own file, under its name without folders.</summary>
    public static InputFile LoadStudy(string path) =>
        File.Exists(path)
            ? ReadFile(Path.GetFileName(path), path, Limits.StudyBytes)
            : throw new InvalidInputException(
                path,
                null,
                Directory.Exists(path)
                    ? "this is a folder. Name the study file in it."
                    : "there is no such file. Check the path, or write a study with 'longevity init'."
            );

    /// <summary>Reads its study, with any files that the study includes.</summary>
    public Study ReadStudy() => StudyReader.Read(Study, name => Files.FirstOrDefault(file => file.Name == name));

    /// <summary>One data file, under its path.</summary>
    public static InputFile LoadOne(string path) =>
        File.Exists(path)
            ? ReadFile(path, path, Limits.FileBytes)
            : throw new InvalidInputException(path, null, "there is no such file. Check the path.");

    /// <summary>A study with those of some uploaded files that it names.</summary>
    public static StudyBundle Gather(InputFile study, IReadOnlyList<InputFile> uploaded)
    {
        var matched = Match(
            StudyReader.Read(study, name => Among(uploaded, name)),
            [.. uploaded.Select(file => file.Name)]
        );
        return new(study, [.. matched.Select(one => uploaded[one.Index] with { Name = one.Name })]);
    }

    /// <summary>
    /// Each name in a study with its place among the uploaded names. Browsers send no folders, so a bare name serves
    /// where the study has only one file of that name.
    /// </summary>
    public static List<(string Name, int Index)> Match(Study study, List<string> uploaded)
    {
        if (uploaded.GroupBy(name => name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InvalidInputException(
                twice.Key,
                null,
                "was sent twice. Send each file once, under the name that the study gives it."
            );
        }
        var wanted = study.Files.Select(file => file.Name).ToList();
        return [.. wanted.Select(name => (Name: name, Index: Find(name))).Where(one => one.Index >= 0)];

        int Find(string name) =>
            uploaded.Contains(name) || wanted.Count(other => Bare(other) == Bare(name)) > 1
                ? uploaded.IndexOf(name)
                : uploaded.IndexOf(Bare(name));
    }

    /// <summary>The uploaded file that has a name, with its folders or without; null if none has.</summary>
    public static InputFile? Among(IReadOnlyList<InputFile> uploaded, string name) =>
        uploaded.FirstOrDefault(file => file.Name == name) ?? uploaded.FirstOrDefault(file => file.Name == Bare(name));

    /// <summary>
    /// Where a file that a study names lies. Either slash parts folders, so that studies move between systems.
    /// </summary>
    public static string Locate(string studyPath, string name) => LocateIn(FolderOf(studyPath), name);

    /// <param name="folder">A full path.</param>
    public static string LocateIn(string folder, string name) => Path.GetFullPath(name.Replace('\\', '/'), folder);

    public static string FolderOf(string studyPath) => Path.GetDirectoryName(Path.GetFullPath(studyPath)) ?? ".";

    /// <summary>The same for two studies exactly when their files' names and contents are.</summary>
    public static string Fingerprint(InputFile study, IEnumerable<InputHash> files)
    {
        var lines = files
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .Prepend(new(study.Name, study.Sha256()))
            .Select(file => $"{file.Sha256} {file.Name}\n");

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(lines))));
    }

    private static string Bare(string name) => name[(name.LastIndexOfAny(['/', '\\']) + 1)..];

    private static InputFile Including(string study, IReadOnlyList<string> only)
    {
        var keys = new JsonObject
        {
            [Includes.Key] = study,
            [OnlyEntries.Key] = new JsonArray([.. only.Select(name => (JsonNode)name)]),
        };
        return new(
            "--only",
            Encoding.UTF8.GetBytes(keys.ToJsonString(new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        );
    }

    private static InputFile ReadFile(string name, string path, int mostBytes, bool isStreamed = false)
    {
        try
        {
            // Excel keeps a file that it has open locked for writing.
            FileStream Open() => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var stream = Open();
            if (stream.Length > mostBytes)
            {
                throw new InvalidInputException(
                    name,
                    null,
                    $"has {stream.Length:N0} bytes, more than the limit of {mostBytes:N0} ({mostBytes >> 20:N0} MB). "
                        + "Check that it is the right file, or split it."
                );
            }
            if (isStreamed)
                return InputFile.Streamed(name, stream.Length, Open);
            var content = new byte[stream.Length];
            stream.ReadExactly(content);
            return new(name, content);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new InvalidInputException(
                name,
                null,
                $"cannot be read ({error.Message.TrimEnd('.')}). "
                    + "Check that it is an ordinary file, and its permissions."
            );
        }
    }
}
