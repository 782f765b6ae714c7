using Longevity.Storage;

namespace Longevity.Reporting.Drafts;

/// <summary>One thing that a page asks to have changed.</summary>
/// <param name="Key">The same whenever this change is sent again.</param>
/// <param name="Control">Its id, or <see cref="Text"/>.</param>
internal sealed record DraftChange(string Key, string Control, string Value)
{
    /// <summary>Stands for the whole study file.</summary>
    public const string Text = "study-file";

    /// <summary>For a change of the whole text, the version that was edited.</summary>
    public int Seen { get; init; }

    /// <summary>Files that were chosen with the control, and are stored already.</summary>
    public IReadOnlyList<DraftFile> Uploads { get; init; } = [];
}

/// <summary>A change that no longer fits its draft, so that nothing was changed.</summary>
internal sealed class StaleChangeException(string message) : Exception(message);

internal sealed class DraftNotFoundException()
    : Exception("There is no such draft. It was discarded, has expired, or is someone else's.");
