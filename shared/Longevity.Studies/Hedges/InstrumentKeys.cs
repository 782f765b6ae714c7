using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Formats.Schedules;
using Longevity.Formats.Tabular;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Hedges;

/// <summary>Every type of instrument, with the reader of its keys.</summary>
internal static class InstrumentKeys
{
    private const double LargestAmount = 1e18;

    private static readonly Dictionary<string, Func<Section, InstrumentSpec>> Readers = new()
    {
        [SwapSpec.Word] = ReadSwap,
        [ForwardSpec.OnRates] = ReadOnRates,
        [ForwardSpec.OnSurvivors] = ReadOnSurvivors,
        [StopLossSpec.Word] = ReadStopLoss,
    };

    public static Kind<InstrumentSpec> Entry { get; } = Section.OneOf("type", Readers);

    private static Kind<int> Years => Scalars.Integer(1, Lifetime.OldestAge);

    private static Kind<(FileReference, TableOptions)> Schedule =>
        Section
            .Of(section =>
                (
                    section.Required("file", Scalars.File, "The schedule."),
                    TableKeys.Read(section, FixedLegReader.Fields, hasDates: true)
                )
            )
            .OrPlain(Scalars.File.Select(file => (file, new TableOptions())));

    private static Kind<Price> PriceKind =>
        Scalars.Of("an amount, or a share such as 0.5%", ["number", "string"], (text, entry) =>
        {
            if (text.EndsWith('%'))
                return new Price(Scalars.Rate(0, 1).Read(entry), IsShare: true);
            var amount = Scalars.Number(0, LargestAmount).Read(entry);
            return amount is > 0 and < 1
                ? entry.Refuse<Price>($"{text} could be an amount or a share. Write a share with its % sign.")
                : new Price(amount, IsShare: false);
        });

    private static SwapSpec ReadSwap(Section section)
    {
        var valued = Enum.GetValues<MemberStatus>().Where(status => status.IsValued());
        var swap = new SwapSpec(
            section.Place,
            section.Get("share", Scalars.Rate(0, 1), "100%", "The part of each covered payment that is swapped."),
            section.Maybe("term", Years, "The years for which payments are covered. Default: for life."),
            section.Get(
                "fee",
                Scalars.Rate(-0.5, 0.5),
                "0%",
                "Is added to the best estimate's payments, to give the fixed leg."
            ),
            section.Optional(
                "statuses",
                Scalars.Choice([.. valued.Select(status => (status.Name(), status))]).List(),
                "Covers only benefits with these statuses at the valuation date."
            ) ?? [],
            section.Optional("segments", Scalars.Text.List(), "Covers only benefits in these segments.") ?? []
        )
        {
            Schedule = section.Maybe(
                "fixed_leg",
                Schedule,
                "The reinsurer's schedule of fixed payments, with the columns payment, and year or date."
            ),
            PricedOn = section.Optional(
                "priced_on",
                Scalars.NameIn("bases"),
                "In its place, the reinsurer's mortality, whose expected payments are the fixed leg before any fee."
            ),
        };
        section.Require(
            () => swap.Schedule is null || !(section.Has("fee") || swap.PricedOn is not null),
            "fixed_leg",
            "a schedule is the whole fixed leg, with its fee. Remove 'fee' and 'priced_on'.",
            "fee",
            "priced_on"
        );
        return swap;
    }

    private static ForwardSpec ReadOnRates(Section section) =>
        ReadForward(
            section,
            ForwardSpec.OnRates,
            section.Required("ages", Scalars.Ages, "The ages whose q is averaged.")
        );

    private static ForwardSpec ReadOnSurvivors(Section section)
    {
        var age = section.Required("age", Scalars.Age, "The lives' age at the valuation date.");
        return ReadForward(section, ForwardSpec.OnSurvivors, new(age, age));
    }

    private static ForwardSpec ReadForward(Section section, string type, AgeRange ages)
    {
        var spec = new ForwardSpec(
            section.Place,
            type,
            section.Required("sex", Scalars.Choice<Sex>(), "The index's sex: female, male or total."),
            ages,
            section.Required("maturity", Years, "The years from the valuation date until it pays.")
        )
        {
            Index = section.Optional(
                "index",
                Scalars.Text,
                "'reference', or a basis that shares the hedge's paths. Default: the hedge's basis."
            ),
            Notional = section.Maybe(
                "notional",
                Scalars.Number(-LargestAmount, LargestAmount),
                "What it pays for a change of 1 in the index. Default: what minimises the variance."
            ),
            Fixed = section.Maybe(
                "fixed",
                Scalars.Rate(0, 1),
                "The agreed value of the index. Default: the central one."
            ),
            Premium = section.Maybe(
                "premium",
                Scalars.Rate(0, 0.9),
                "Moves the fixed rate against the fund, by this share of the central one."
            ),
            SharpeRatio = section.Maybe(
                "sharpe_ratio",
                Scalars.Number(0, 2),
                "Moves it by this, times the index's standard deviation, times the root of the maturity."
            ),
        };
        string[] prices = ["fixed", "premium", "sharpe_ratio"];
        section.Require(
            () => prices.Count(section.Has) <= 1,
            null,
            "'fixed', 'premium' and 'sharpe_ratio' each set the price. Keep one.",
            "fixed",
            "premium",
            "sharpe_ratio"
        );
        return spec;
    }

    private static StopLossSpec ReadStopLoss(Section section)
    {
        var share = Scalars.Rate(0.5, 10, mostBare: 5);
        var spec = new StopLossSpec(
            section.Place,
            section.Required(
                "attachment",
                share,
                "Where the cover starts, as a share of the best estimate, such as 102%."
            ),
            section.Maybe("exhaustion", share, "Where it ends. Default: it has no limit."),
            section.Maybe("premium", PriceKind, "Paid at once: an amount, or a share of the best estimate. Default: 0.")
        );
        section.Require(
            () => !(spec.Exhaustion <= spec.Attachment),
            "exhaustion",
            "this is not above 'attachment'. Give both as shares of the best estimate, such as 102% and 105%.",
            "attachment"
        );
        return spec;
    }
}
