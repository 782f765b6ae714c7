using System.Text.Json.Serialization;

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
);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true
)]
[JsonSerializable(typeof(IReadOnlyList<Bridge>))]
internal sealed partial class BridgeJson : JsonSerializerContext;
