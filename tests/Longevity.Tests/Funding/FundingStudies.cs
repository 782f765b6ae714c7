using Longevity.Tests.Funds;

namespace Longevity.Tests.Funding;

/// <summary>One year of a synthetic scenario. Its curves are flat.</summary>
internal sealed record FlatYear(double Inflation, double Growth, double Interest, double Expected);

/// <summary>Small funds and economies.</summary>
internal static class FundingStudies
{
    public const string Still =
        "{ model: gaussian, interest: { volatility: 0% }, inflation: { volatility: 0% }, growth: { volatility: 0%, premium: 3% } }";

    public const string Moving = """
        { model: gaussian, interest: { volatility: 0.8%, reversion: 5% }, inflation: { volatility: 0.9%, reversion: 15% },
            growth: { volatility: 16%, premium: 3% }, correlations: { interest-inflation: 30%, inflation-growth: -20% } }
        """;

    /// <summary>Two pensioners on a plain table at 3%, whose pensions follow inflation of 2% between 0% and 4%.</summary>
    public static string TwoPensioners(
        Workspace workspace,
        string economy,
        string funding,
        int paths,
        string terms = ""
    )
    {
        workspace.Write("q.csv", RuledScheme.Table);
        workspace.Write("m.csv", "sex,age,pension\nM,66,1200\nF,80,900");
        return $$"""
            simulation: { paths: {{paths}} }
            indices: { cpi: { rate: 2% }, capped: { index: cpi, floor: 0%, cap: 4% } }
            bases: { t: { model: table, file: q.csv, year: 2020 } }
            valuations: { v: { members: m.csv, date: 2020-01-01, interest: 3%, bases: [t], escalation: capped, {{terms}} } }
            economies:
              e: {{economy}}
            funding: { f: { valuation: v, economy: e, {{funding}} } }
            """;
    }

    /// <summary>By scenario, and then by year from 0.</summary>
    public static FlatYear[][] Scenarios(int count, int years)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, years + 1).Select(Year).ToArray())];

        FlatYear Year(int year) =>
            year == 0
                ? new(0, 0, 0.03, 0.02)
                : new(Between(-0.02, 0.08), Between(-0.3, 0.4), Between(-0.01, 0.07), Between(-0.01, 0.05));

        double Between(double least, double most) => Math.Round(least + ((most - least) * random.NextDouble()), 4);
    }

    public static List<string> Lines(FlatYear[][] scenarios) =>
        [
            "scenario,year,inflation,growth,spot_1,spot_20,inflation_5",
            .. from scenario in scenarios.Index()
            from year in scenario.Item.Index()
            let one = year.Item
            select $"{scenario.Index + 1},{year.Index},{one.Inflation:0.0###},{one.Growth:0.0###},{one.Interest:0.0###},{one.Interest:0.0###},{one.Expected:0.0###}",
        ];
}
