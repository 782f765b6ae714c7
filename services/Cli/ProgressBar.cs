using Longevity.Storage;

namespace Longevity.Cli;

/// <summary>One line of a terminal, which shows how far a run has come, and is cleared at the end.</summary>
internal sealed class ProgressBar(TextWriter terminal) : IDisposable
{
    private const int Width = 30;
    private string shown = "";

    public void Draw(IReadOnlyList<StageProgress> stages)
    {
        var done = stages.Sum(stage => stage.Done);
        var total = Math.Max(1, stages.Sum(stage => stage.Total));
        var bar = new string('#', Width * done / total).PadRight(Width, '.');
        var stage = stages.FirstOrDefault(stage => stage.Done < stage.Total)?.Stage;
        Show($"[{bar}] {done} of {total} steps  {stage}");
    }

    public void Dispose() => Show("");

    private void Show(string line)
    {
        if (line != shown)
            terminal.Write($"\r{line.PadRight(shown.Length)}\r");
        shown = line;
    }
}
