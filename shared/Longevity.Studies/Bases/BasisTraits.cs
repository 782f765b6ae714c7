using Longevity.Actuarial.Bases;
using Longevity.Formats.Members;

namespace Longevity.Studies.Bases;

/// <summary>What a basis reads of the study's populations.</summary>
internal sealed record DataUse
{
    /// <summary>The names of the populations that it reads.</summary>
    public IReadOnlyList<string> Populations { get; init; } = [];

    /// <summary>The cells that it takes from them, where it has the usual keys for that.</summary>
    public DataSelection? Selection { get; init; }

    /// <summary>The larger population whose own rates it also projects, on the same paths.</summary>
    public string? ReferencePopulation { get; init; }

    /// <summary>The years that count for less than in full.</summary>
    public IReadOnlyDictionary<int, double>? YearWeights { get; init; }

    /// <summary>What its rating factors need from its records, and from a member file.</summary>
    public FactorNeeds Factors { get; init; } = FactorNeeds.None;

    /// <summary>How observed death rates become the q that it is compared with.</summary>
    public QFromM QFromM { get; init; } = QFromM.Exponential;
}

/// <summary>How a basis rests on the study's other bases.</summary>
internal sealed record Lineage
{
    /// <summary>The basis that it is built on, and whose paths it follows.</summary>
    public string? Source { get; init; }

    /// <summary>The bases that its central rates come from: its source, unless a kind names more.</summary>
    public IReadOnlyList<string> Sources
    {
        get => field ?? (Source is { } source ? [source] : []);
        init;
    }

    /// <summary>If it gives each kind of life one of those bases, which serves whom.</summary>
    public TableRoles? Roles { get; init; }
}

/// <summary>What a basis's own paths hold, and what they cost.</summary>
internal sealed record PathTraits
{
    /// <summary>Whether it has randomness of its own.</summary>
    public bool IsStochastic { get; init; }

    /// <summary>Whether its paths allow for error in its parameters.</summary>
    public bool HasParameterRisk { get; init; }

    /// <summary>Whether it is estimated from a fund's own deaths, and can draw those estimates.</summary>
    public bool HasLevelRisk { get; init; }

    /// <summary>How many tables it makes of each of its source's paths, as far as the study shows.</summary>
    public int TablesOnPath { get; init; } = 1;

    /// <summary>
    /// Roughly how many paths one core makes and values in a second. It sets the size of batches, and no figure depends
    /// on it.
    /// </summary>
    public int PathsASecond { get; init; } = 20_000;

    /// <summary>
    /// Likewise for refits of both sexes; null if it cannot be fitted again with another year's deaths.
    /// </summary>
    public int? RefitsASecond { get; init; }

    /// <summary>What a user must know of a one-year value-at-risk from its refits.</summary>
    public string? OneYearCaveat { get; init; }
}

/// <summary>Which of a basis's yearly improvements the results map.</summary>
internal enum ImprovementMap
{
    None,
    Future,

    /// <summary>From some years before the end of its history.</summary>
    PastAndFuture,
}
