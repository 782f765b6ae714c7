using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;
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
    public double Margin { get; init; }

    /// <summary>The first rise, where it is already known.</summary>
    public double? Next { get; init; }

    /// <summary>Null where the study does not say.</summary>
    public double? Volatility { get; init; }

    /// <inheritdoc cref="Volatility"/>
    public bool? IsCumulative { get; init; }

    /// <summary>An index that has been read already, in place of all the rest.</summary>
    public InflationIndex? Known { get; init; }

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
        var margin = section.Maybe(
            "margin",
            AnnuityKeys.Escalation,
            "Is added to each year's rate, before the floor and the cap."
        );
        var next = section.Maybe("next", AnnuityKeys.Escalation, "The first rise, where it is already known.");
        var isCumulative = section.Maybe(
            "cumulative",
            Scalars.Boolean,
            "Whether the floor and the cap hold over the whole time from the valuation date. Default: in each year."
        );
        var volatility = section.Maybe(
            "volatility",
            Scalars.Rate(0, 0.1),
            "The standard deviation of each year's rate, which gives a floor and a cap their option value. Default: none."
        );
        section.Require(
            () => !(volatility > 0 && isCumulative == true),
            "volatility",
            "a floor and a cap with 'cumulative' have no option value here. Remove one of the two keys.",
            "cumulative"
        );
        section.Require(
            () => isCumulative != true || double.IsFinite(floor) || double.IsFinite(cap),
            "cumulative",
            "this index has no 'floor' or 'cap' of its own to accumulate. Add one, or remove this.",
            "floor",
            "cap"
        );
        section.Require(
            () => new[] { rate is not null, file is not null, index is not null }.Count(given => given) == 1,
            null,
            "give one of 'rate', 'file' and 'index'.",
            "rate",
            "file",
            "index"
        );
        section.Require(
            () =>
                file is not null
                || !section
                    .Keys.Except(["rate", "index", "floor", "cap", "margin", "next", "cumulative", "volatility"])
                    .Any(),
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
        )
        {
            Margin = margin ?? 0,
            Next = next,
            IsCumulative = isCumulative,
            Volatility = volatility,
        };
    }

    /// <summary>Each index with its margin, its floor and its cap, by name.</summary>
    public static Dictionary<string, InflationIndex> Resolve(
        IReadOnlyDictionary<string, IndexSpec> all,
        Func<CurveSource, YieldCurve> read
    )
    {
        return all.ToDictionary(index => index.Key, index => Limited(index.Value));

        InflationIndex Limited(IndexSpec spec)
        {
            if (spec.Known is { } known)
                return known;
            var beneath = spec.Spot is { } spot ? new(read(spot)) : Limited(all[spec.Index ?? ""]);
            var index = beneath.Within(spec.Floor, spec.Cap, spec.Margin, spec.IsCumulative == true);
            return index with { Next = spec.Next ?? index.Next, Volatility = spec.Volatility ?? beneath.Volatility };
        }
    }
}
