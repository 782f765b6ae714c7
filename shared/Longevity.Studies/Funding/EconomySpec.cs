using Longevity.Actuarial.Economies;
using Longevity.Formats;
using Longevity.Formats.Economies;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Funding;

/// <summary>Interest, inflation and the return on growth assets: a file of scenarios, or else a model.</summary>
internal sealed record EconomySpec(Place Place, ScenarioSource? Scenarios, GaussianModel? Model)
{
    private const string Correlations = "correlations";

    public bool StatesCorrelations => Place.KeyLines.ContainsKey(Correlations);

    internal static Kind<EconomySpec> Entry { get; } = Section.Of(ReadFile).OrWith("model", Section.Of(ReadModel));

    private static Kind<RevertingFactor> Factor =>
        Section.Of(section =>
        {
            var volatility = section.Required(
                "volatility",
                Scalars.Rate(0, 0.05),
                "The standard deviation of a year's shock, such as 0.8%."
            );
            var reversion = section.Maybe(
                "reversion",
                Scalars.Rate(0, 1),
                "The share of a shock that fades each year."
            );
            section.Require(
                () => reversion is not null || volatility == 0,
                null,
                "'reversion' is missing. Add the share of a shock that fades each year, or 0%.",
                "reversion"
            );
            return new RevertingFactor(volatility, reversion ?? 0);
        });

    private static Kind<(double Volatility, double Premium)> GrowthAssets =>
        Section.Of(section =>
            (
                section.Required(
                    "volatility",
                    Scalars.Rate(0, 0.6),
                    "The standard deviation of a year's log return, such as 16%."
                ),
                section.Get("premium", Scalars.Rate(-0.1, 0.2), "0%", "The expected yearly return over cash.")
            )
        );

    private static Kind<ShockCorrelations> Pairs =>
        Section.Of(section =>
        {
            var pairs = new ShockCorrelations(
                Pair("interest-inflation"),
                Pair("interest-growth"),
                Pair("inflation-growth")
            );
            section.Require(
                () => pairs.ArePossible,
                null,
                "no three shocks can have these correlations together. Move one towards 0%."
            );
            return pairs;

            double Pair(string key) =>
                section.Get(key, Scalars.Rate(-1, 1), "0%", "The correlation of those two shocks.");
        });

    private static EconomySpec ReadFile(Section section)
    {
        var file = section.Optional(
            "file",
            Scalars.StreamedFile,
            "A table of scenarios, or De Nederlandsche Bank's workbook."
        );
        var options = TableKeys.Read(section, ScenarioColumns.Fields, choosesRows: false);
        var prices = section.Maybe(
            "prices",
            Scalars.Choice<DutchPrices>(),
            "That workbook's inflation. Default: netherlands."
        );
        section.Require(
            () => file is not null,
            null,
            "give a 'file' of scenarios, or 'model: gaussian'.",
            "file",
            "model"
        );
        return new(section.Place, file is null ? null : new(file, options, prices), Model: null);
    }

    private static EconomySpec ReadModel(Section section)
    {
        section.Required("model", Scalars.Choice(("gaussian", true)), "The model.");
        var interest = section.Required("interest", Factor, "How interest moves around today's forward rates.");
        var inflation = section.Required("inflation", Factor, "How inflation moves around what is expected today.");
        var (volatility, premium) = section.Required("growth", GrowthAssets, "The return on growth assets.");
        var correlations = section.Optional(Correlations, Pairs, "Of a year's shocks. Default: none.") ?? new(0, 0, 0);
        return new(section.Place, Scenarios: null, new(interest, inflation, volatility, premium, correlations));
    }
}
