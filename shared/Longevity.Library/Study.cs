using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Library.Runs;
using Longevity.Studies.Checks;

namespace Longevity.Library;

/// <summary>How far a run has come. The total can grow once the files are read.</summary>
public readonly record struct RunProgress(int Done, int Total);

/// <summary>
/// A study to run in this process. It has the keys of the study file. It never changes: each 'With' gives a new one.
/// </summary>
public sealed class Study
{
    private readonly Draft draft;

    private Study(Draft draft) => this.draft = draft;

    /// <summary>Reads a study file. The files that it names are read when it is checked or run.</summary>
    /// <exception cref="InputException">There is no such file.</exception>
    public static Study Read(string path) => new(Surroundings.Run(() => Draft.Read(path)));

    /// <summary>A study from its text, in YAML or JSON.</summary>
    /// <param name="folder">Where its paths start.</param>
    public static Study Parse(string text, string folder = ".") =>
        new(new(Path.GetFullPath(folder)) { Start = new("the study", Encoding.UTF8.GetBytes(text)) });

    /// <summary>A study with nothing in it yet.</summary>
    /// <param name="folder">Where its paths start.</param>
    public static Study Create(string folder = ".") => new(new(Path.GetFullPath(folder)));

    /// <summary>Sets a top-level key, such as "seed" or "simulation". It replaces any that the study has, whole.</summary>
    /// <param name="value">A number, a text, a date, a list, a dictionary, or an anonymous object with the study's keys.</param>
    public Study With(string key, object value) => new(draft.With(key, ToNode(value)));

    /// <summary>Adds an entry to a section, such as "bases". It replaces any of that name, whole.</summary>
    /// <param name="keys">A dictionary, or an anonymous object with the study's keys.</param>
    public Study With(string section, string name, object keys) => new(draft.With(section, name, ToNode(keys)));

    /// <summary>Gives the content of a file that the study names, so that it need not be on disk.</summary>
    public Study WithFile(string name, ReadOnlySpan<byte> content) =>
        new(draft.With(new InputFile(name, content.ToArray())));

    /// <inheritdoc cref="WithFile(string, ReadOnlySpan{byte})"/>
    public Study WithFile(string name, string text) => WithFile(name, Encoding.UTF8.GetBytes(text));

    /// <summary>Reads the study and its files, as 'longevity validate' does, and computes nothing.</summary>
    /// <returns>The warnings and assumptions that show without a run.</returns>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public IReadOnlyList<Remark> Check() =>
        Surroundings.Run(() =>
        {
            var run = draft.Open(CancellationToken.None);
            var found = StudyInputs.Read(run.Study, run.Bundle.Files).Problems;
            found.ThrowIfAny();
            return Diagnostic.ByCause([.. found.Warnings, .. found.Assumptions]).ConvertAll(Remark.Of);
        });

    /// <summary>Runs it on all cores. Nothing is stored, and the figures are those of 'longevity run'.</summary>
    /// <param name="progress">Is told after each step, on the thread that did it.</param>
    /// <exception cref="InputException">With every problem that was found.</exception>
    /// <exception cref="Actuarial.CalculationException">A calculation has no answer, such as a fit with no optimum.</exception>
    public Task<Results> RunAsync(IProgress<RunProgress>? progress = null, CancellationToken cancel = default)
    {
        var relay = progress is null ? null : new Relay(progress, CultureInfo.CurrentCulture);
        return Task.Run(() => Surroundings.Run(() => new Results(FinishedRun.Of(draft, relay, cancel))), cancel);
    }

    private static JsonNode? ToNode(object value) => Surroundings.Run(() => StudyValues.ToNode(value));

    /// <summary>Passes progress on in order, and in the caller's own culture.</summary>
    private sealed class Relay(IProgress<RunProgress> progress, CultureInfo culture) : IProgress<(int Done, int Total)>
    {
        private readonly Lock turn = new();
        private int reported;

        public void Report((int Done, int Total) value)
        {
            using var scope = new CultureScope(culture);
            lock (turn)
            {
                if (value.Done > reported)
                    progress.Report(new(reported = value.Done, value.Total));
            }
        }
    }
}
