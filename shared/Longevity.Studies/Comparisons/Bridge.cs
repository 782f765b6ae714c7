using System.Text.Json.Serialization;
using Longevity.Studies.Changes;

namespace Longevity.Studies.Comparisons;

/// <summary>What can move a best estimate, in the order in which a bridge changes them.</summary>
internal enum Cause
{
    Version,
    Date,
    Members,
    Interest,
    Inflation,
    Mortality,
}

/// <param name="Causes">Several, where the fund could not be valued between them.</param>
internal sealed record BridgeStep(IReadOnlyList<Cause> Causes, double Amount)
{
    /// <summary>Where there are several, why.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reason { get; init; }
}

/// <summary>From one run's best estimate to another's. The steps add up to the difference.</summary>
internal sealed record Bridge(
    string Valuation,
    string EarlierBasis,
    string LaterBasis,
    double Earlier,
    double Later,
    IReadOnlyList<BridgeStep> Steps
)
{
    /// <summary>On a valuation's first bridge, where its dates differ. It runs from the earlier date to the later.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ChangeResult? Change { get; init; }

    /// <summary>What that analysis assumes and warns of, or why there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ChangeNote>? ChangeNotes { get; init; }
}

/// <param name="Code">Names the cause, as a diagnostic's does.</param>
internal sealed record ChangeNote(string Code, bool IsWarning, string Text);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true
)]
[JsonSerializable(typeof(IReadOnlyList<Bridge>))]
internal sealed partial class BridgeJson : JsonSerializerContext;
