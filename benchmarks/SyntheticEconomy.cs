using Longevity.Actuarial.Numerics;

namespace Longevity.Benchmarks;

/// <summary>A large file of synthetic scenarios, and the entries that fund a valuation on it or on a model.</summary>
internal static class SyntheticEconomy
{
    public const string Gaussian = """
        { model: gaussian, interest: { volatility: 0.8%, reversion: 5% }, inflation: { volatility: 0.9%, reversion: 15% },
            growth: { volatility: 16%, premium: 3% } }
        """;

    public static string Funding(string economy, string years) =>
        $$"""

            economies:
              view: {{economy}}
            funding: { plan: { valuation: fund, economy: view, assets: 2.5e9, growth: 40%, matching: 50%, years: {{years}} } }
            """;

    public static void Write(string path, int scenarios, int years)
    {
        var random = new RandomNumbers(1);
        using var file = File.CreateText(path);
        file.WriteLine(
            "scenario,year,inflation,growth,spot_1,spot_5,spot_10,spot_20,spot_30,spot_50,inflation_10,inflation_30"
        );
        for (var scenario = 1; scenario <= scenarios; scenario++)
        {
            var (interest, inflation) = (0.0, 0.0);
            for (var year = 0; year <= years; year++)
            {
                var spots = ((double[])[1, 0.9, 0.8, 0.6, 0.5, 0.4]).Select(share => $"{0.02 + (share * interest):F6}");
                var expected = $"{0.02 + (0.5 * inflation):F6},{0.02 + (0.2 * inflation):F6}";
                file.WriteLine(
                    $"{scenario},{year},{0.02 + inflation:F6},{0.05 + Shock(0.5):F6},{string.Join(',', spots)},{expected}"
                );
                interest = (0.9 * interest) + Shock(0.025);
                inflation = (0.8 * inflation) + Shock(0.03);
            }
        }

        double Shock(double width) => width * (random.Uniform() - 0.5);
    }
}
