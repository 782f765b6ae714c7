using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Engine.Valuing;

/// <summary>A figure as it would be under another assumption.</summary>
/// <param name="Shown">The alternative's value, as it is written.</param>
internal sealed record Headline(string Figure, string Shown, Effect Effect)
{
    /// <summary>Whether the difference deserves a warning.</summary>
    public bool IsLarge => Math.Abs(Effect.Change) >= 0.01;

    public string Clause
    {
        get
        {
            var difference = Math.Abs(Effect.Alternative - Effect.Value);
            var direction = Effect.Alternative < Effect.Value ? "lower" : "higher";
            return difference <= 1e-9 * Math.Abs(Effect.Value)
                ? $"{Figure} would not change"
                : $"{Figure} would be {Shown}, or {Figures.Share(difference, Effect.Value)} {direction}";
        }
    }

    public static Headline OfFund(string figure, Valued fund, double bestEstimate, double alternative) =>
        new(figure, Figures.Money(alternative), Effect.Of($"{fund.CentralValue}", bestEstimate, alternative));

    public Diagnostic Told(Subject subject, Notice notice, bool isWarning) =>
        (isWarning ? Diagnostic.Warning(subject, notice) : Diagnostic.Assumption(subject, notice)) with
        {
            Effect = Effect,
        };
}
