using System.Globalization;
using Longevity.Actuarial;
using MathNet.Numerics.Distributions;

namespace Longevity.Tests.Funds;

/// <summary>Values a <see cref="RuledScheme"/> payment by payment, from the manual and with none of the product's code.</summary>
/// <param name="Factor">Multiplies q from the anniversary <paramref name="From"/> on.</param>
internal sealed record PlainRules(RuledScheme Scheme, double Interest = 0.03, double Factor = 1, int From = 0)
{
    private const int Years = 100;
    private static readonly double[] Spots = [0, 0.06, 0.05, 0.04, 0.03, 0.028];
    private static readonly double[] Collar = [.. Enumerable.Range(0, Years + 2).Select(CollarRise)];

    /// <summary>Values only what is still owed so many years later, at that time and with the service until then.</summary>
    public double Later { get; init; }

    /// <summary>Values what is not, with no discounting.</summary>
    public bool IsPaidPart { get; init; }

    /// <summary>Takes each member to be alive at that time.</summary>
    public bool IsGivenAlive { get; init; }

    private IEnumerable<List<RuledRow>> People => Scheme.Rows.GroupBy(row => row.Id).Select(rows => rows.ToList());

    public List<double> Values() =>
        [.. People.Select(rows => ((1 + Scheme.ExpenseShare) * Benefits(rows)) + Upkeep(rows))];

    public double Expenses() => Values().Sum() - People.Sum(Benefits);

    public double ServiceCost() =>
        (
            from rows in People
            from row in rows
            where Earned(rows, row) > 0
            select (1 + Scheme.ExpenseShare) * Value(row with { LumpSum = 0 }, Earned(rows, row))
        ).Sum();

    public List<double> Survivals() => [.. People.Select(rows => Survival(rows[0].Age)(Later))];

    private static double Accrual(RuledRow row) => 1.0 / (row.Sixtieths ?? (row.Tranche == "new" ? 80 : 60));

    private static double Rpi(int year)
    {
        var last = Math.Clamp(year, 1, Spots.Length - 1);
        return year == 1 ? 0.07 : (Math.Pow(1 + Spots[last], last) / Math.Pow(1 + Spots[last - 1], last - 1)) - 1;
    }

    private static double Cpi(int year) => Rpi(year) - 0.008;

    private static double CpiLevel(int years) =>
        Enumerable.Range(1, years).Aggregate(1.0, (level, year) => level * (1 + Cpi(year)));

    private static double Statutory(int year) =>
        (Math.Min(CpiLevel(year), Math.Pow(1.035, year)) / Math.Min(CpiLevel(year - 1), Math.Pow(1.035, year - 1))) - 1;

    // The floor, plus the integral up to the cap of the chance of a higher rate.
    private static double CollarRise(int year) =>
        year == 1
            ? 0.035
            : 0.01
                + MathNet.Numerics.Integrate.GaussLegendre(
                    rate => 1 - Normal.CDF(Cpi(year), 0.015, rate),
                    0.01,
                    0.035,
                    32
                );

    private static double Married(RuledRow row) =>
        row.IsMarried == false || row.EndAge is not null ? 0
        : row.IsMarried == true || row.SpouseAge is not null ? 1
        : 0.8;

    private static double StartOf(RuledRow row, int frequency) =>
        row.Status == "pensioner"
            ? 0
            : Math.Max(Math.Ceiling(((row.StartAge - row.Age) * frequency) - 1e-9), 0) / frequency;

    private bool IsActive(RuledRow row) => Scheme.HasActives && row.Status == "active";

    // In a year.
    private double Earned(List<RuledRow> rows, RuledRow row)
    {
        var accruing = rows.Where(one => one.StartAge > one.Age)
            .MaxBy(one => (one.EndAge is null, one.Tranche == "new"));
        return ReferenceEquals(accruing, row) && IsActive(row)
            ? Accrual(row) * row.Salary * Math.Min(row.StartAge - row.Age, 1)
            : 0;
    }

    private double Discount(double begins, double paidAt) =>
        IsPaidPart
            ? (begins < Later - 1e-9 ? 1 : 0)
            : (begins < Later - 1e-9 ? 0 : Math.Pow(1 + Interest, Later - paidAt));

    private double Benefits(List<RuledRow> rows) =>
        rows.Sum(row =>
            Value(row, (row.Pension ?? (Accrual(row) * row.Service * row.Salary)) + (Later * Earned(rows, row)))
        );

    private double Value(RuledRow row, double pension)
    {
        var (alive, spouseAlive) = Lives(row);
        var start = StartOf(row, row.Frequency);
        var (share, factor) =
            row.Status == "pensioner" ? (0, 0)
            : row.Tranche == "old" ? (0.1, 12)
            : Scheme.Commutes && row.EndAge is null ? (0.25, 17)
            : (0, 0);
        var month = row.RiseMonth ?? (row.Tranche == "old" ? 7 : Scheme.RiseMonth);
        var firstRise = month == 1 ? 1 : (month - 1) / 12.0;
        double value = 0,
            staying = IsActive(row) ? 1 : 0,
            gone = 1 - staying;
        var rises = 0;
        for (var period = 0; period < Years * row.Frequency; period++)
        {
            var begins = (double)period / row.Frequency;
            var paidAt = begins + (row.InArrears ? 1.0 / row.Frequency : 0);
            while (firstRise + rises <= begins + 1e-9)
                Rise(firstRise + rises, ++rises);
            var level = staying + gone;
            if (begins == start && row.Status != "pensioner")
            {
                value += (row.LumpSum + (share * factor * pension)) * level * alive(start) * Discount(start, start);
            }
            if (row.Age + begins >= row.EndAge - 1e-9)
                break;
            var member =
                begins < start ? 0
                : begins < start + row.Guarantee - 1e-9 ? alive(start)
                : alive(paidAt);
            var died =
                Scheme.SpouseBeforeStart ? 1 - alive(paidAt)
                : begins < start ? 0
                : alive(start) - alive(paidAt);
            var expected = ((1 - share) * member) + (0.5 * Married(row) * died * spouseAlive(paidAt));
            value += pension / row.Frequency * level * expected * Discount(begins, paidAt);
        }

        return value;

        void Rise(double time, int number)
        {
            var inPayment = row.Tranche == "old" ? 0.01 : Collar[number];
            if (time > start + 1e-9)
            {
                (staying, gone) = (0, (staying + gone) * (1 + inPayment));
                return;
            }

            staying *=
                1
                + (
                    Scheme.SalaryGrowth == "rpi"
                        ? Rpi(number)
                        : double.Parse(Scheme.SalaryGrowth, CultureInfo.InvariantCulture)
                );
            gone *= 1 + (row.Tranche == "old" ? Statutory(number) : inPayment);
            var leaving =
                staying * double.Lerp(0.1, 0.01, Math.Clamp((Math.Floor(row.Age + time + 1e-9) - 30) / 30, 0, 1));
            (staying, gone) = (staying - leaving, gone + leaving);
        }
    }

    private double Upkeep(List<RuledRow> rows)
    {
        var (alive, spouseAlive) = Lives(rows[0]);
        var withSpouse = rows.FindAll(row => Married(row) > 0);
        var start = Scheme.SpouseBeforeStart ? 0 : withSpouse.Select(row => StartOf(row, 1)).DefaultIfEmpty().Min();
        var end = rows.Max(row => (row.EndAge ?? 200) - row.Age);
        return Enumerable
            .Range(0, Years)
            .Sum(t =>
            {
                var widowed =
                    withSpouse.Count == 0 || t < start
                        ? 0
                        : Married(withSpouse[0]) * (alive(start) - alive(t)) * spouseAlive(t);
                return Scheme.PerPerson * CpiLevel(t) * ((t < end - 1e-9 ? alive(t) : 0) + widowed) * Discount(t, t);
            });
    }

    private (Func<double, double> Member, Func<double, double> Spouse) Lives(RuledRow row)
    {
        var member = Survival(row.Age);
        var spouse = Survival(row.SpouseAge ?? row.Age + (row.Sex == Sex.Male ? -3 : 3));
        return (IsGivenAlive ? years => Math.Min(member(years) / member(Later), 1) : member, spouse);
    }

    private Func<double, double> Survival(double age)
    {
        var lives = new double[2 * (Years + 2)];
        lives[(int)age] = 1;
        for (var x = (int)age; x < 110; x++)
            lives[x + 1] = lives[x] * (1 - ((x - (int)age >= From ? Factor : 1) * RuledScheme.Q(x)));
        return years => At(age + years) / At(age);

        double At(double exact) => double.Lerp(lives[(int)exact], lives[(int)exact + 1], exact % 1);
    }
}
