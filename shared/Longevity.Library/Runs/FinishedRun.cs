using Longevity.Contracts;
using Longevity.Engine.Planning;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Reports.Files;
using Longevity.Studies.Documents;
using Longevity.Studies.Exports;

namespace Longevity.Library.Runs;

/// <summary>The results of a run, with what is needed to give its tables and write its files.</summary>
internal sealed class FinishedRun
{
    private readonly IReadOnlyDictionary<string, byte[]> files;
    private readonly IReadOnlyList<string> inputs;
    private readonly Func<string, ExportResult, Stream, CancellationToken, Task> writeExport;
    private readonly Lazy<NamedTables> tables;

    /// <param name="files">By path, with results.json among them.</param>
    /// <param name="inputs">The full paths of the files that it read, which its own must not overwrite.</param>
    /// <param name="writeExport">Writes the file of an export, which it is given with its name.</param>
    public FinishedRun(
        StudyResults figures,
        IReadOnlyDictionary<string, byte[]> files,
        IReadOnlyList<string> inputs,
        Func<string, ExportResult, Stream, CancellationToken, Task> writeExport
    )
    {
        Figures = figures;
        this.files = files;
        this.inputs = inputs;
        this.writeExport = writeExport;
        tables = new(() => new(files));
    }

    public StudyResults Figures { get; }

    public byte[] Json => files[ResultFiles.Json];

    public NamedTables Tables => tables.Value;

    /// <summary>The run itself, from which more can be computed.</summary>
    public MemoryRun InMemory =>
        Memory
        ?? throw new UsageException("The study ran on a server. Write its results, and read the exports' files.");

    private MemoryRun? Memory { get; init; }

    /// <summary>Runs a study on all cores.</summary>
    public static FinishedRun Of(Draft draft, IProgress<(int Done, int Total)>? progress, CancellationToken cancel)
    {
        var run = draft.Open(cancel);
        var figures = run.Complete(Environment.ProcessorCount, progress);
        var files = run.OutputFiles.ToDictionary(file => file.Path, file => file.Content);
        return new(figures, files, PathsRead(draft, run.Bundle), WriteExport) { Memory = run };

        // The run kept no parts, so each is made again when the file needs it.
        Task WriteExport(string name, ExportResult export, Stream file, CancellationToken writing)
        {
            var inputs = run.ContinuedAs(run.Study, writing);
            var parts = Plan.Of(run.Study, run).OfType<ExportPaths>().Where(step => step.Export == name).ToList();
            return new ExportFile(export).Write(part => Task.FromResult(Make(parts[part])), file, writing);

            byte[] Make(ExportPaths step) => Steps.Do(step, inputs.Inputs, _ => { }).Files.Single().Content;
        }
    }

    public static List<string> PathsRead(Draft draft, StudyBundle bundle) =>
        [.. bundle.Files.Append(bundle.Study).Select(file => StudyBundle.LocateIn(draft.Folder, file.Name))];

    /// <summary>The name of one of its exports, checked.</summary>
    public string Export(string name) =>
        Figures.Exports?.ContainsKey(name) == true
            ? name
            : throw new UsageException($"The study has no export {Wording.Quote(name)}. Add it under 'exports'.");

    /// <summary>Writes what 'longevity run' would.</summary>
    public async Task Write(string path, CancellationToken cancel)
    {
        var folder = new ResultFolder(path, inputs) { Remedy = "Write them again, or to another folder." };
        var all = files.ContainsKey(ResultFiles.Report) ? files : await ResultFiles.Complete(new(files));
        var exports = (Figures.Exports ?? []).ToDictionary(
            export => export.Value.File,
            export => (Func<Stream, Task>)(file => writeExport(export.Key, export.Value, file, cancel))
        );
        cancel.ThrowIfCancellationRequested();
        await folder.Write(all, exports);
    }
}
