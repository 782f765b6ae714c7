namespace Longevity.Tests.Hedges;

public class CreatedCapitalTests
{
    private const double Q = 0.05;
    private const int Maturity = 10;

    // One payment of 1,000 at 70, and a forward on a share of it.
    [Theory]
    [InlineData(0.6)]
    [InlineData(1)]
    public async Task What_a_forward_loses_under_heavier_mortality_is_capital(double share)
    {
        using var workspace = new Workspace();
        workspace.Write("q.csv", $"age,q\n{string.Concat(Enumerable.Range(60, 20).Select(age => $"{age},{Q}\n"))}80,1");
        workspace.Write("m.csv", "id,sex,age,pension,start_age,end_age\n1,M,60,1000,70,71");
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 200 }
            bases: { t: { model: table, file: q.csv, year: 2020 } }
            stresses: { heavier: { type: solvency2-mortality } }
            valuations: { v: { members: m.csv, date: 2020-01-01, interest: 0%, bases: [t], random_lifetimes: true, stresses: [heavier] } }
            hedges:
              h: { valuation: v, basis: t, instruments: { s: { type: s-forward, sex: male, age: 60, maturity: 10, notional: {{1000
                * share}} } } }
            """
        );
        var hedge = results.Hedges["h"];
        Near.Relative(-share * Change(1.15, 0), hedge.Stresses["heavier"].After, 1e-9);
        Near.Relative(0.06 * Enumerable.Range(0, Maturity).Sum(t => Change(0.8, t)), hedge.RiskMargin.Before, 1e-9);
        Near.Relative(0.06 * Enumerable.Range(0, Maturity).Sum(Aggregated), hedge.RiskMargin.After, 1e-9);
        Assert.Contains("\"fall\"", File.ReadAllText(workspace["out/results.json"]));

        double Aggregated(int t)
        {
            var longevity = (1 - share) * Change(0.8, t);
            var mortality = -share * Change(1.15, t);
            return Math.Sqrt((longevity * longevity) + (mortality * mortality) - (2 * 0.25 * longevity * mortality));
        }
    }

    private static double Change(double factor, int from) =>
        1000 * Math.Pow(1 - Q, from) * (Math.Pow(1 - (factor * Q), Maturity - from) - Math.Pow(1 - Q, Maturity - from));
}
