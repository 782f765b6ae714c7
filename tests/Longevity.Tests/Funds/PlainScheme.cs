using Longevity.Actuarial;

namespace Longevity.Tests.Funds;

/// <summary>
/// Values a <see cref="RandomScheme"/> payment by payment, from the manual's rules and with none of the product's code.
/// </summary>
/// <param name="Q">By table, sex, whole age and years from the valuation date.</param>
/// <param name="Catastrophe">Is added to the first year's rated q, as in article 143.</param>
internal sealed record PlainScheme(
    Func<string, Sex, int, int, double> Q,
    bool InArrears,
    double Interest = 0.025,
    double InflationShift = 0,
    double Catastrophe = 0
)
{
    private const int Years = 130;
    private static readonly double[] Spots = [0, 0.06, 0.05, 0.04, 0.03, 0.028];

    /// <summary>By id.</summary>
    public Dictionary<string, double> Values(IEnumerable<Row> rows) =>
        rows.Where(row => row.IsValued)
            .GroupBy(row => row.Id)
            .ToDictionary(person => person.Key, person => person.Sum(row => Value(row, [.. person])));

    public double Value(Row row, List<Row> person)
    {
        var own = row.Status switch
        {
            "dependant" => "widows",
            "child" => "nation",
            _ => row.Segment == "ill" ? "ill" : "retired",
        };
        var firstStart = person.Min(StartAge);
        var retiresAt = firstStart > row.Age ? Math.Floor(firstStart + 0.5) : 0;
        var alive = Survival(age => age < retiresAt ? "working" : own, row.Sex, row.Age, row.Rating ?? 1);

        var end = row.EndAge ?? (row.Status == "child" ? 23 : double.MaxValue);
        var fraction = row.SpouseFraction ?? (row.Status is "dependant" or "child" || row.EndAge is not null ? 0 : 0.4);
        var spouseAge = row.SpouseAge ?? Math.Max(row.Age + (row.Sex == Sex.Male ? -3 : 3), 0);
        var spouseAlive = Survival(_ => "widows", row.Sex == Sex.Male ? Sex.Female : Sex.Male, spouseAge, 1);
        fraction *= row.SpouseAge is null ? 0.75 : 1;

        var escalation = row.Escalation
            ?? row.Tranche switch
            {
                "old" => "0",
                "new" => "capped",
                _ => "0.01",
            };
        var revaluation = row.Revaluation ?? (row.Tranche == "old" ? "cpi" : escalation);
        var frequency = row.Frequency ?? 4;
        var start = Enumerable
            .Range(0, Years * frequency)
            .Select(period => (double)period / frequency)
            .First(time => row.Age + time >= StartAge(row) - 1e-9);
        double value = 0,
            risen = 1;
        for (var period = 0; period < Years * frequency; period++)
        {
            var begins = (double)period / frequency;
            var paidAt = begins + (InArrears ? 1.0 / frequency : 0);
            if (period > 0 && period % frequency == 0)
                risen *= 1 + Rise(begins <= start ? revaluation : escalation, period / frequency);
            if (begins == start && !row.IsInPayment)
                value += (row.LumpSum ?? 0) * risen * alive(start) * Math.Pow(1 + Interest, -start);
            if (row.Age + begins >= end - 1e-9)
                continue;
            var member =
                begins < start ? 0
                : begins < start + (row.Guarantee ?? 0) - 1e-9 ? alive(start)
                : alive(paidAt);
            var spouse = fraction * spouseAlive(paidAt) * (1 - alive(paidAt));
            value += row.Pension / frequency * risen * (member + spouse) * Math.Pow(1 + Interest, -paidAt);
        }

        return value;
    }

    private static double StartAge(Row row) => row.IsInPayment ? 0 : row.StartAge ?? (row.Tranche == "old" ? 62 : 66);

    private double Rise(string rise, int year)
    {
        var last = Math.Min(year, Spots.Length - 1);
        var forward =
            (
                Math.Pow(1 + Spots[last] + InflationShift, last)
                / Math.Pow(1 + Spots[last - 1] + InflationShift, last - 1)
            ) - 1;
        return rise switch
        {
            "cpi" => forward,
            "capped" => Math.Clamp(forward, 0.015, 0.035),
            _ => double.Parse(rise),
        };
    }

    // Deaths are uniform in each year of age. That is exact for whole ages, or for rates that do not change over time.
    private Func<double, double> Survival(Func<int, string> table, Sex sex, double age, double rating)
    {
        var lives = new double[2 * (Years + 1)];
        lives[(int)age] = 1;
        for (var x = (int)age; lives[x] > 0; x++)
        {
            lives[x + 1] = Q(table(x), sex, x, x - (int)age) is < 1 and var q
                ? lives[x] * Math.Max(1 - (rating * q) - (x == (int)age ? Catastrophe : 0), 0)
                : 0;
        }
        return years => At(age + years) / At(age);

        double At(double exact) => double.Lerp(lives[(int)exact], lives[(int)exact + 1], exact % 1);
    }
}
