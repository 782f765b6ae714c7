using Longevity.Actuarial.Numerics;
using Longevity.Reports.Summary;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Equivalences;

/// <summary>
/// A fund and every kind of measure and stress, on options that a seed picks, to be put on several bases.
/// </summary>
internal sealed class Battery
{
    private const string OneYear = "one-year-var";
    private const string Estimates = "mis-estimation";
    private readonly RandomNumbers random;
    private readonly string annuity;
    private readonly string expectancy;
    private readonly string conversion;
    private readonly string valuation;

    /// <param name="firstYear">Nothing is valued before it.</param>
    public Battery(Workspace workspace, string seed, int firstYear = Recipes.LastYear + 1)
    {
        random = new PathSeed(16, seed, 0).Stream("options");
        annuity =
            $"{Life(firstYear)}, interest: {Pick("0%", "3%")}, frequency: {Pick("1", "12")}, "
            + $"timing: {Pick("advance", "arrears")}, within_year: {Pick("udd", "constant-force", "woolhouse")}, "
            + $"deferral: {Pick("0", "5")}, escalation: {Pick("0%", "2%")}";
        expectancy = $"{Life(firstYear)}, table: {Pick("cohort", "period")}";
        conversion =
            $"{Life(firstYear)}, interest: 2%, spouse_fraction: 60%, family: {{ married: 80%, spouse_age: 62 }}";
        valuation =
            $"date: {Year(firstYear)}-{Pick("01-01", "06-30", "12-31")}, interest: {Pick("1%", "4%")}, "
            + $"frequency: {Pick("1", "12")}, timing: {Pick("advance", "arrears")}, escalation: {Pick("0%", "2%")}, "
            + "spouses: { married: 80%, age_difference: 3 }, risk_margin: true";

        const string Header = "id,sex,age,pension,start_age,guarantee,spouse_fraction,mortality_rating\n";
        var rows = Enumerable.Range(0, 40).Select(Member).ToList();
        workspace.Write("fund.csv", Header + string.Concat(rows));
        workspace.Write("some.csv", Header + string.Concat(rows[..15]));
        workspace.Write("rest.csv", Header + string.Concat(rows[15..]));
    }

    public bool WithOneYear { get; init; }

    public bool WithParts { get; init; }

    public string Pick(params string[] choices) => choices[(int)(random.Uniform() * choices.Length)];

    /// <summary>The sections of a study that put it on some bases.</summary>
    public string On(params string[] bases)
    {
        var stresses = Recipes.Stresses.Append("neutral").Where(type => WithOneYear || type != OneYear).ToList();
        var ofOneLife = string.Join(", ", stresses.Except(["solvency2-life"]));
        string[] files = WithParts ? ["fund", "some", "rest"] : ["fund"];
        var funds = files.Select(file =>
            $"  {file}: {{ members: {file}.csv, {valuation}, "
            + $"bases: [{string.Join(", ", bases)}], stresses: [{string.Join(", ", stresses)}] }}\n"
        );
        return $"\nannuities:\n{Each(annuity)}life_expectancies:\n{Each(expectancy)}"
            + $"conversion_rates:\n{Each(conversion)}valuations:\n{string.Concat(funds)}";

        string Each(string keys) =>
            string.Concat(bases.Select(basis => $"  {basis}: {{ basis: {basis}, {keys}, stresses: [{ofOneLife}] }}\n"));
    }

    /// <summary>Asserts that two bases gave the same results.</summary>
    /// <param name="values">The relative tolerance of values.</param>
    /// <param name="changes">That of what a stress adds to them.</param>
    public static void Agree(
        StudyResults results,
        string one,
        string other,
        double values = 1e-9,
        double changes = 1e-6
    )
    {
        var expected = Figures(results, one).ToList();
        var actual = Figures(results, other).ToList();
        Assert.Equal(expected.Select(figure => figure.Name), actual.Select(figure => figure.Name));
        Assert.All(expected.Zip(actual), pair =>
        {
            var (first, second) = pair;
            var allowed = first.IsChange ? (changes * Math.Abs(first.Value)) + (1e-12 * first.Of) : values * first.Of;
            Assert.True(
                Math.Abs(first.Value - second.Value) <= allowed,
                $"{first.Name} is {first.Value} on '{one}' and {second.Value} on '{other}'."
            );
        });
    }

    /// <summary>Every figure but those of the stresses that are random.</summary>
    public static IEnumerable<Figure> Figures(StudyResults results, string basis)
    {
        var fund = results.Valuations["fund"].Bases[basis];
        yield return new("best estimate", fund.BestEstimate, fund.BestEstimate, IsChange: false);
        yield return new("risk margin", fund.RiskMargin!.Value, fund.BestEstimate);
        yield return new("members' chance", fund.LifetimeStandardDeviation!.Value, fund.BestEstimate);
        yield return new("one more year", fund.OneMoreYear!.Cost, fund.BestEstimate);
        foreach (var (stress, stressed) in fund.Stresses!.Where(stress => stress.Key is not (OneYear or Estimates)))
            yield return new($"capital under {stress}", stressed.Capital, fund.BestEstimate);

        foreach (var kind in MeasureKind.Of(results))
        {
            var measure = kind.Entries[basis];
            yield return new(kind.Name, measure.Value, measure.Value, IsChange: false);
            foreach (
                var (stress, stressed) in measure.Stresses!.Where(stress => stress.Key is not (OneYear or Estimates))
            )
            {
                yield return new($"{kind.Name} under {stress}", stressed.Change, measure.Value);
            }
        }
    }

    private string Life(int firstYear) =>
        $"sex: {Pick("female", "male")}, age: {Pick("60", "65", "80")}, year: {Year(firstYear)}";

    private int Year(int first) => first + (int)(4 * random.Uniform());

    private string Member(int id) =>
        $"{id},{Pick("F", "M")},{55 + (35 * random.Uniform()):F2},{1000 + (30_000 * random.Uniform()):F0},"
        + $"{Pick("60", "67")},{Pick("0", "5")},{Pick("0%", "50%")},{Pick("100%", "120%")}\n";

    /// <param name="Of">The value that it is, or is a change to.</param>
    internal sealed record Figure(string Name, double Value, double Of, bool IsChange = true);
}
