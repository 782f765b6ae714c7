using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Studies.Keys;
using Longevity.Studies.Measures;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Valuations;

/// <summary>An inflation index: a rate, a curve or another index, perhaps with a floor and a cap.</summary>
/// <param name="Spot">Null if it is built on another index.</param>
internal sealed record IndexSpec(Place Place, CurveSource? Spot, string? Index, double Floor, double Cap)
{
    /// <summary>A rate, or the name of an index.</summary>
    internal static Kind<NamedRise> Rise { get; } = new(AnnuityKeys.Escalation.Schema, entry =>
        {
            var isName =
                entry.Node is Scalar { Text: var text }
                && text.Any(letter => char.IsLetter(letter) && letter is not ('e' or 'E'));
            return isName ? new(0, Scalars.NameIn("indices").Read(entry)) : new(AnnuityKeys.Escalation.Read(entry));
        });

    internal static IndexSpec Read(Section section)
    {
        var rate = section.Maybe("rate", AnnuityKeys.Escalation, "The same inflation in every year.");
        var file = section.Optional(
            "file",
            Scalars.File,
            "In its place, a table of spot inflation by maturity, laid out as a yield curve is."
        );
        var curve = InterestKeys.ReadFile(section, file);

        var index = section.Optional("index", Scalars.NameIn("indices"), "In their place, another index.");
        var floor = section.Maybe("floor", AnnuityKeys.Escalation, "The least rise in any year.")
            ?? double.NegativeInfinity;
        var cap = section.Maybe("cap", AnnuityKeys.Escalation, "The greatest rise in any year.")
            ?? double.PositiveInfinity;
        section.Require(
            () => new[] { rate is not null, file is not null, index is not null }.Count(given => given) == 1,
            null,
            "give one of 'rate', 'file' and 'index'.",
            "rate",
            "file",
            "index"
        );
        section.Require(
            () => file is not null || !section.Keys.Except(["rate", "index", "floor", "cap"]).Any(),
            null,
            "keys such as 'curve' and 'sheet' describe a file. Add 'file', or remove them.",
            "curve",
            "sheet",
            "file"
        );
        section.Require(() => floor <= cap, "floor", "it is above the cap. Correct one of them.");
        return new(
            section.Place,
            index is null ? curve with { Rate = rate ?? 0, IsInflation = true } : null,
            index,
            floor,
            cap
        );
    }
}
