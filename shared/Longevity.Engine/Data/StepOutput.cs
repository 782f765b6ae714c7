using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Data;

/// <summary>Something that a step leaves for later ones.</summary>
/// <param name="Type">As its artifact declares it.</param>
/// <param name="Summary">JSON for people who query a store.</param>
internal sealed record KeptArtifact(string Key, Type Type, object Value, string? Summary = null)
{
    public static KeptArtifact Of<T>(Artifact<T> artifact, T value, string? summary = null)
        where T : class => new(artifact.Key, typeof(T), value, summary);
}

/// <summary>A file that the user gets.</summary>
internal sealed record OutputFile(string Path, byte[] Content);

/// <summary>All that one step gives. Whoever runs the step keeps it.</summary>
internal sealed class StepOutput
{
    private readonly List<KeptArtifact> artifacts = [];
    private readonly List<OutputFile> files = [];

    /// <summary>Its part of the results.</summary>
    public Findings Findings { get; } = new();

    public IReadOnlyList<KeptArtifact> Artifacts => artifacts;

    public IReadOnlyList<OutputFile> Files => files;

    /// <summary>The whole run's, from its last step.</summary>
    public StudyResults? Results { get; set; }

    /// <summary>For measuring throughput.</summary>
    public int PathsSimulated { get; set; }

    public void Keep<T>(Artifact<T> artifact, T value, string? summary = null)
        where T : class => artifacts.Add(KeptArtifact.Of(artifact, value, summary));

    public void AddFile(string path, byte[] content) => files.Add(new(path, content));

    public void DropFiles() => files.Clear();

    public void Add<T>(ResultField<T> field, T value) => Findings.Add(field, value);

    public void Tell(params IEnumerable<Diagnostic> diagnostics) => Findings.Add(diagnostics);

    public void Warn(Subject subject, params IEnumerable<Notice> notices) =>
        Tell(notices.Select(notice => Diagnostic.Warning(subject, notice)));

    /// <param name="keys">The study keys that the text offers as a remedy.</param>
    public void Warn(Subject subject, string code, string text, params IReadOnlyList<string> keys) =>
        Warn(subject, new Notice(code, text, keys));

    /// <summary>
    /// Warns of paths whose refit had no optimum. When most failed, the rest do not stand for the distribution, so the
    /// run fails.
    /// </summary>
    public void ReportFailedRefits(Place place, int failed, int paths)
    {
        var count = $"{failed:N0} of {paths:N0} refits had no optimum";
        const string Remedy = "Fit ages with more deaths, raise 'clip_cohorts', or use a simpler model.";
        if (failed * 2 > paths)
            throw new CalculationException(place.Problem(null, $"{count}. {Remedy}").ToString());
        if (failed > 0)
        {
            Warn(
                place.Subject,
                "refits-failed",
                $"{count}. Their paths are left out, which can understate the risk. {Remedy}",
                "ages",
                "clip_cohorts"
            );
        }
    }
}
