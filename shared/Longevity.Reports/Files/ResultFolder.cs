using System.Text.Json;
using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Changes;
using Longevity.Studies.Exports;
using Longevity.Studies.Results;

namespace Longevity.Reports.Files;

/// <summary>
/// The folder that receives a run's files. All are written beside their place first, then moved in, so none is ever
/// half there.
/// </summary>
internal sealed class ResultFolder
{
    private readonly IReadOnlyList<string> inputs;

    /// <param name="inputs">Full paths that must not be overwritten.</param>
    public ResultFolder(string path, IEnumerable<string> inputs)
    {
        Path = path;
        this.inputs = [.. inputs];
        if (string.IsNullOrWhiteSpace(path))
            throw new UsageException("The name of the results' folder is empty. Name a folder.");
        for (
            var folder = System.IO.Path.GetFullPath(path);
            folder is not null && !Directory.Exists(folder);
            folder = System.IO.Path.GetDirectoryName(folder)
        )
        {
            if (File.Exists(folder))
                throw new UsageException($"{folder} is a file, so the results cannot go there. Name a folder.");
        }
    }

    public string Path { get; }

    /// <summary>What to do if the files cannot be written.</summary>
    public string Remedy { get; init; } = "They are kept: 'longevity runs show ID --out DIR' writes them.";

    /// <summary>Windows and macOS take names that differ only in capitals for one file.</summary>
    public StringComparer SameFile { get; init; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <param name="streamed">Further files that are too large to hold, each with what writes it.</param>
    public async Task Write(
        IReadOnlyDictionary<string, byte[]> files,
        IReadOnlyDictionary<string, Func<Stream, Task>> streamed
    )
    {
        var targets = files.Keys.Concat(streamed.Keys).ToDictionary(name => name, Locate);
        RefuseToOverwrite(targets);

        // The same run's files stay, since the store may no longer have them all.
        var isSameRun =
            File.Exists(targets[ResultFiles.Json])
            && File.ReadAllBytes(targets[ResultFiles.Json]).AsSpan().SequenceEqual(files[ResultFiles.Json]);
        var stale = (isSameRun ? [] : EarlierFiles()).Except([.. targets.Values, .. inputs], SameFile).ToList();
        var staged = new Dictionary<string, string>();
        try
        {
            string[] usual = [Locate(MemberValuesCsv.Folder), Locate(ExportResult.Folder)];
            foreach (var folder in targets.Values.Select(System.IO.Path.GetDirectoryName).OfType<string>().Union(usual))
                StagedFiles.RemoveAbandoned(folder);
            foreach (var (name, target) in targets)
            {
                Directory.CreateDirectory(System.IO.Path.GetDirectoryName(target) ?? Path);
                await using (var file = File.Create(staged[name] = StagedFiles.For(target)))
                {
                    await (
                        streamed.TryGetValue(name, out var write) ? write(file) : file.WriteAsync(files[name]).AsTask()
                    );
                }

                // A file that is open in Excel cannot be replaced; find that out before any other is.
                if (File.Exists(target))
                    File.Open(target, FileMode.Open, FileAccess.Write).Dispose();
            }

            foreach (var name in targets.Keys.OrderBy(name => name == ResultFiles.Json))
                File.Move(staged[name], targets[name], overwrite: true);
            stale.ForEach(File.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"The results cannot be written to {Path}: {error.Message} {Remedy}", error);
        }
        finally
        {
            foreach (var file in staged.Values.Where(File.Exists))
                File.Delete(file);
        }
    }

    private void RefuseToOverwrite(Dictionary<string, string> targets)
    {
        if (targets.Values.FirstOrDefault(IsTaken) is { } taken)
            throw new UsageException($"The results would overwrite {taken}. Name another folder for them.");
        if (targets.Keys.GroupBy(name => name, SameFile).FirstOrDefault(names => names.Count() > 1) is { } alike)
        {
            throw new UsageException(
                $"This system takes {string.Join(" and ", alike)} for one file, so nothing was written. "
                    + "Give their bases or valuations names that differ by more than capitals."
            );
        }

        bool IsTaken(string target) => inputs.Contains(target, SameFile) || Directory.Exists(target);
    }

    private string Locate(string name)
    {
        var root = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(Path));
        var target = System.IO.Path.GetFullPath(name, root);
        return
            System.IO.Path.GetRelativePath(root, target) is var inside
            && !inside.StartsWith("..", StringComparison.Ordinal)
            && !System.IO.Path.IsPathRooted(inside)
            ? target
            : throw new IOException(
                $"The result file {Wording.Quote(name)} lies outside the folder, so nothing was written."
            );
    }

    // The tables and member values of the run whose results are here now, so that a renamed entry leaves none behind.
    private List<string> EarlierFiles()
    {
        try
        {
            using var earlier = JsonDocument.Parse(File.ReadAllBytes(Locate(ResultFiles.Json)));
            var tables =
                from basis in earlier.RootElement.GetProperty("bases").EnumerateObject()
                from sex in Enum.GetValues<Sex>()
                where basis.Value.TryGetProperty(sex.Name(), out _)
                select RateTableCsv.PathOf(basis.Name, sex.Name());
            var members =
                from valuation in earlier.RootElement.GetProperty("valuations").EnumerateObject()
                where valuation.Value.TryGetProperty("member_results", out _)
                select MemberValuesCsv.PathOf(valuation.Name);
            var toCheck = earlier.RootElement.TryGetProperty("changes", out var changes)
                ? changes.EnumerateObject().Select(change => FindingsCsv.PathOf(change.Name))
                : [];
            var exported = earlier.RootElement.TryGetProperty("exports", out var exports)
                ? exports
                    .EnumerateObject()
                    .Select(export => export.Value.GetProperty("file").GetString() ?? "")
                    .Where(name =>
                        name.StartsWith($"{ExportResult.Folder}/", StringComparison.Ordinal) && name.Count('/') == 1
                    )
                : [];
            var stored = tables
                .Append(ResultFiles.Json)
                .Where(name => File.Exists(Locate(name)))
                .ToDictionary(name => name, name => File.ReadAllBytes(Locate(name)));
            return
            [
                .. tables
                    .Concat(members)
                    .Concat(toCheck)
                    .Concat(exported)
                    .Concat(TidyFiles(stored))
                    .Select(Locate)
                    .Where(File.Exists),
            ];
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
            )
        {
            return [];
        }
    }

    // The earlier files may have been edited since, or be of a later format.
    private static List<string> TidyFiles(Dictionary<string, byte[]> stored)
    {
        try
        {
            return [.. ResultFiles.TidyTables(stored).Keys];
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return [];
        }
    }
}
