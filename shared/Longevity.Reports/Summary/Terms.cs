using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Summary;

/// <summary>The profession's terms in the report, and the names that earlier versions gave some of them in their files.</summary>
internal static class Terms
{
    public const string UniformStress = "Equivalent uniform stress";
    public const string IdiosyncraticSource = "Idiosyncratic: when each member dies";
    public const string WidenedRunOff = "Run-off with idiosyncratic risk (approximate)";
    public const string IdiosyncraticRiskIncluded = ", with idiosyncratic risk";
    public const string DeviationOfPaths = "Std. dev. of paths";
    public const string TrendDeviation = "Std. dev. from the trend";
    public const string IdiosyncraticDeviation = "Idiosyncratic std. dev.";
    public const string WithIdiosyncraticRisk = "With idiosyncratic risk";
    public const string IdiosyncraticRiskLeft = "Idiosyncratic risk left";
    public const string MeanChange = "Mean change";
    public const string NotInPayment = "Not yet in payment";

    private static readonly Dictionary<string, string> Released = new()
    {
        [UniformStress] = "Like a uniform stress of",
        [IdiosyncraticSource] = "Chance: the members' own lifetimes",
        [WidenedRunOff] = "The same with members' own chance, about",
        [DeviationOfPaths] = "Spread of paths",
        [TrendDeviation] = "Spread from the trend alone",
        [IdiosyncraticDeviation] = "Spread from members' own chance",
        [WithIdiosyncraticRisk] = "With own chance",
        [IdiosyncraticRiskLeft] = "Members' own chance left",
        [MeanChange] = "Paths' mean",
        [NotInPayment] = "Deferred",
    };

    /// <summary>Each stands word for word in the manual's glossary too.</summary>
    public static FactList Glossary { get; } =
        new([
            new("Basis", "A model or table that gives the probability of dying at each age in each year."),
            new("Best estimate", "The present value of the expected payments, on the central projection of mortality."),
            new("Capital", "The liability under a stress, or at a quantile, less the best estimate."),
            new("Central projection", "The future in which mortality follows its fitted trend, with no random shock."),
            new(UniformStress, "The fall in every death rate that would cost as much as the capital shown."),
            new("Idiosyncratic risk", "The uncertainty in when each member dies, even if the death rates are known."),
            new("Improvement", "The yearly fall in a death rate."),
            new("Model risk", "The difference between best estimates on bases that are all reasonable."),
            new("Monte Carlo error", "The standard error that comes from simulating a finite number of paths."),
            new(
                "One-year value-at-risk",
                "The rise in the best estimate that next year's deaths could cause, at a given probability."
            ),
            new("Path", "One simulated future."),
            new("Quantile", "The value that a given share of the paths do not exceed."),
            new("Risk margin", "The cost of holding capital until the liability has run off."),
            new("Run-off value-at-risk", "The extra cost over the fund's whole future, at a given probability."),
            new(
                "Standard formula",
                "Solvency II's prescribed stresses. That for longevity lowers every death rate by 20%."
            ),
            new("Trend risk", "The uncertainty in future improvements."),
        ]);

    /// <summary>Programs read the workbook and the tidy tables, so those keep their released headers and labels.</summary>
    public static FigureTable AsReleased(FigureTable table) =>
        table with
        {
            Headers = [.. table.Headers.Select(NameOf)],
            Rows = [.. table.Rows.Select(row => row.Select(cell => cell with { Text = NameOf(cell.Text) }).ToArray())],
        };

    private static string NameOf(string term) =>
        Released.GetValueOrDefault(term, term).Replace(IdiosyncraticRiskIncluded, "");
}
