using Longevity.Hosting;
using Longevity.Storage;

namespace Longevity.Reporting.Runs;

/// <summary>Who is asking, and what they may do.</summary>
internal sealed record Caller(Actor Actor, Role Role)
{
    /// <summary>Whoever can open the store itself, or reach a server that needs no credentials.</summary>
    public static Caller Local(string name) => new(new($"local:{name}", name), Role.Administrator);

    public bool CanSubmit => Role >= Role.Analyst;

    /// <summary>Whether they may cancel, resume or delete a run, and see its members.</summary>
    public bool Manages(Run run) => Role == Role.Administrator || (CanSubmit && run.Owner?.Id == Actor.Id);
}

/// <summary>The caller's role does not allow what was asked.</summary>
internal sealed class NotAllowedException(string message) : Exception(message);
