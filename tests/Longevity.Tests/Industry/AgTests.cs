using System.Text;
using Longevity.Actuarial;
using Longevity.Actuarial.Numerics;
using Longevity.Studies.Kinds.Dutch;

namespace Longevity.Tests.Industry;

/// <summary>On synthetic parameters, laid out as the profession's are.</summary>
public sealed class AgTests : IDisposable
{
    private const double Theta = -2,
        A = 0.9,
        C = 0.1;
    private readonly Workspace workspace = new();
    private readonly Dictionary<Sex, (double[] K, double[] Kappa)> effects = [];

    public AgTests()
    {
        var random = new RandomNumbers(1);
        foreach (var sex in (Sex[])[Sex.Male, Sex.Female])
        {
            var (k, kappa) = effects[sex] = (new double[50], new double[50]);
            for (var t = 1; t < 50; t++)
            {
                k[t] = k[t - 1] + Theta + (1.5 * random.Normal());
                kappa[t] = (A * kappa[t - 1]) + C + random.Normal();
            }
        }

        workspace.Write("ag.csv", Sheet());
    }

    [Fact]
    public async Task Rates_follow_the_equation_with_an_excess_that_can_be_set_and_paths_have_its_variance()
    {
        var results = await workspace.Results(
            """
            simulation: { paths: 2000 }
            bases:
              own: { model: ag, file: ag.csv }
              set: { model: ag, file: ag.csv, excess: { decay: 75%, permanent: 20% } }
            """
        );
        var (k, kappa) = effects[Sex.Male];
        var ahead = (Math.Pow(A, 5) * kappa[^1]) + (C * (1 - Math.Pow(A, 5)) / (1 - A));
        var trend = Level(75) + (0.01 * (k[^1] + (5 * Theta))) + 0.05 + (0.02 * ahead);
        foreach (var (name, left) in new[] { ("own", 0.125), ("set", 0.2 + (0.8 * Math.Pow(0.75, 3))) })
        {
            var q = results.Bases[name]["male"].Rates[75].Central!;
            Assert.Equal(trend + (0.03 * 4 * left), LogIntensity(q.Values[2024 - q.First]!.Value), 1e-12);
        }

        // A year on, ln μ has moved by B ε + β δ.
        var range = results.Bases["own"]["male"].Rates[75].Quantiles!;
        var width = LogIntensity(range["0.975"].Values[1]!.Value) - LogIntensity(range["0.025"].Values[1]!.Value);
        Near.Relative(
            2 * 1.96 * Math.Sqrt((0.01 * 0.01 * 2.25) + (2 * 0.01 * 0.02 * 0.5) + (0.02 * 0.02)),
            width,
            0.06
        );
    }

    [Fact]
    public async Task Deaths_that_the_model_made_give_its_effects_back_and_the_workbook_has_the_same_one_year_risk()
    {
        foreach (var (file, own) in new[] { ("europe.csv", 0), ("country.csv", 1) })
        {
            var rows =
                from sex in effects
                from t in Enumerable.Range(0, 50)
                from age in Enumerable.Range(60, 31)
                let intensity = Math.Exp(
                    Level(age) + (0.01 * sex.Value.K[t]) + (own * (0.05 + (0.02 * sex.Value.Kappa[t])))
                )
                select $"{1970 + t},{age},{sex.Key},{(2 - own) * 1e8 * intensity},{(2 - own) * 1e8}";
            workspace.Write(file, string.Join('\n', rows.Prepend("year,age,sex,deaths,exposure")));
        }

        const string Start = """
            populations: { europe: { file: europe.csv }, country: { file: country.csv } }
            stresses: { var: { type: one-year-var, paths: 1500, level: 90% } }
            annuities: { a: { basis: b, sex: male, age: 65, year: 2020, interest: 0%, stresses: [var] } }
            bases:
            """;
        var fitted = await workspace.Results(
            $"{Start} {{ b: {{ model: ag, population: country, reference: europe, years: 1970-2019 }} }}"
        );
        var fit = (AgResult)fitted.Bases["b"]["male"];

        // Loadings sum to 1 over the 31 ages, so the effects are rescaled.
        Near.Relative(0.31 * effects[Sex.Male].K[^1] / 49, fit.Theta, 1e-6);
        Assert.Equal(A, fit.A, 0.15);
        Assert.Equal(0, fitted.Annuities["a"].Stresses!["var"].OneYear!.Mean, 0.01);

        var both = fitted.Bases["b"].ToDictionary(sex => sex.Key, sex => (AgResult)sex.Value);
        workspace.Write("ag.csv", Sheet(both));
        var published = await workspace.Results($"{Start} {{ b: {{ model: ag, file: ag.csv }} }}");
        Near.Relative(fitted.Annuities["a"].Value, published.Annuities["a"].Value, 1e-10);
        Near.Relative(
            fitted.Annuities["a"].Stresses!["var"].Change,
            published.Annuities["a"].Stresses!["var"].Change,
            0.02
        );
    }

    [Theory]
    [InlineData("theta", "drift", "no one 'theta' under 'mannen'")]
    [InlineData("2.25,0.5", "2.25,0.7", "not symmetric")]
    [InlineData("\n75,", "\n75,n/a", "is not a number")]
    public async Task A_sheet_that_was_spoilt_is_refused(string text, string spoilt, string message)
    {
        workspace.Write("ag.csv", Sheet().Replace(text, spoilt));
        Assert.Contains(message, await workspace.Refusal("bases: { b: { model: ag, file: ag.csv } }"));
    }

    public void Dispose() => workspace.Dispose();

    private static double Level(int age) => -10 + (0.09 * age);

    private static double LogIntensity(double q) => Math.Log(-Math.Log(1 - q));

    // The sexes' blocks lie one below the other. With a fit, they have its parameters and no excess.
    private string Sheet(Dictionary<string, AgResult>? fits = null)
    {
        var text = new StringBuilder();
        foreach (var (sex, (k, kappa)) in effects)
        {
            var fit = fits?[sex.Name()];
            text.Append(sex == Sex.Male ? "Mannen\n" : "Vrouwen\n");
            text.Append($"x,A(x),B(x),alpha(x),beta(x){(fit is null ? ",frak-beta(x)" : "")}\n");
            for (var x = 0; x <= 30; x++)
            {
                var values = fit?.AgeEffects.Values.Select(effect => effect.Values[x])
                    ?? [Level(60 + x), 0.01, 0.05, 0.02, 0.03];
                text.Append($"{60 + x},{string.Join(',', values)}\n");
            }

            text.Append($"t,K(t),kappa(t){(fit is null ? ",frak-kappa(t)" : "")}\n");
            for (var t = 0; t < 50; t++)
            {
                text.Append(
                    $"{1970 + t},{fit?.Effects["k1"].Central!.Values[t] ?? k[t]},{fit?.Effects["k2"].Central!.Values[t] ?? kappa[t]}\n"
                );
            }
            text.Append(fit is null ? "2020,,,3\n2021,,,4\neta,0.5\n" : "");
            text.Append($"theta,{fit?.Theta ?? Theta}\na,{fit?.A ?? A}\nc,{fit?.C ?? C}\n");
        }

        var covariance = fits?["male"].Covariance
            ??
            [
                [2.25, 0.5, 0, 0],
                [0.5, 1, 0, 0],
                [0, 0, 2.25, 0],
                [0, 0, 0, 1],
            ];
        text.Append("Covariantiematrix C\n,epsilon mannen,delta mannen,epsilon vrouwen,delta vrouwen\n");
        return text.AppendJoin('\n', covariance.Select(row => $",{string.Join(',', row)}")).ToString();
    }
}
