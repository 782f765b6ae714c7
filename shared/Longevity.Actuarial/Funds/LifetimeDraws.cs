using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funds;

/// <summary>Values <see cref="RandomLifetimes"/> on one path after another.</summary>
internal sealed class LifetimeDraws(Fund fund, string name, Cover[] covers, SmallLives? small)
{
    private const int MostKept = 2_000;
    private readonly Func<Scenario, double>? expectedOfSmall = small?.Expected.Valuer();
    private readonly PaymentCalendar calendar = new(fund);
    private readonly Dictionary<(int Frequency, Growth Growth), double[]> certain = [];
    private readonly bool[][] isCovered = Array.ConvertAll(covers, cover =>
        Array.ConvertAll(fund.Members, cover.Includes)
    );

    // In arrears, the period in which a life ends is not paid.
    private readonly int unpaid = fund.Timing == Timing.Arrears ? 1 : 0;

    /// <summary>The value of each cover on the last path.</summary>
    public double[] Covered { get; } = new double[covers.Length];

    public double Value(Scenario scenario)
    {
        var shock = scenario.Seed?.Stream($"small lives/{name}").Normal() ?? 0;
        var ofSmall = (expectedOfSmall?.Invoke(scenario) ?? 0) + ((small?.StandardDeviation ?? 0) * shock);
        return ofSmall + (fund.Members.Length > 0 ? OneByOne(scenario) : 0);
    }

    private double OneByOne(Scenario scenario)
    {
        if (scenario.Seed?.Stream($"lifetimes/{name}") is not { } random)
            return fund.Value(scenario).Liability;
        var curves = new SurvivalCurves(fund, scenario);
        var value = 0.0;
        Array.Clear(Covered);
        foreach (var person in Person.In(fund.Members))
        {
            var death = new Death(curves.Of(person), random.Uniform());
            var spouseDeath = DrawSpouse(person, curves, random);
            for (var benefit = person.Start; benefit < person.Start + person.Count; benefit++)
                value += Value(benefit, death, spouseDeath);
        }

        return value;
    }

    // Null if there is no spouse, or if an assumed one turns out not to exist.
    private Death? DrawSpouse(Person person, SurvivalCurves curves, RandomNumbers random)
    {
        if (curves.OfSpouse(person) is not { } spouse)
            return null;
        var death = new Death(spouse, random.Uniform());
        var isUncertain = fund.Married < 1 && person.Spouse is { IsAssumed: true };
        return isUncertain && random.Uniform() > fund.Married ? null : death;
    }

    private double Value(int place, Death death, Death? spouseDeath)
    {
        ref readonly var benefit = ref fund.Members[place];
        var term = benefit.Term;
        var upTo = AnnuitiesCertain(term.Frequency, benefit.Growth);
        var begun = death.PeriodsBegun(term.Frequency);
        var spouseBegun = benefit.HasSpouse ? spouseDeath?.PeriodsBegun(term.Frequency) ?? 0 : 0;
        var lumpSum = benefit.LumpSum > 0 && begun > term.First ? LumpSum(benefit, term) : 0;
        for (var cover = 0; cover < covers.Length; cover++)
        {
            if (!isCovered[cover][place])
                continue;
            var years = covers[cover].Years;
            Covered[cover] += Pensions(benefit, years is { } end ? term.Within(end) : term, upTo, begun, spouseBegun);
            Covered[cover] += term.StartYear >= years ? 0 : lumpSum;
        }

        return Pensions(benefit, term, upTo, begun, spouseBegun) + lumpSum;
    }

    private double LumpSum(in Member benefit, PaymentTerm term) =>
        benefit.LumpSum
        * calendar.Factors(benefit.Growth)[term.StartYear]
        * calendar.Discounts(term.StartMonth)[term.StartYear];

    // The member and the spouse see so many periods begin.
    private double Pensions(in Member benefit, PaymentTerm term, double[] upTo, int begun, int spouseBegun)
    {
        var paidToMember = Math.Min(begun - unpaid, term.End);
        var value = 0.0;
        if (begun > term.First)
            value = benefit.OwnPension * (upTo[Math.Max(paidToMember, term.GuaranteeEnd)] - upTo[term.First]);

        var paidToEither = Math.Clamp(spouseBegun - unpaid, paidToMember, term.End);
        return value + (benefit.Pension * benefit.SpouseFraction * (upTo[paidToEither] - upTo[paidToMember]));
    }

    // The value of the first 0, 1, 2, … payments of 1 a year.
    private double[] AnnuitiesCertain(int frequency, Growth growth)
    {
        if (certain.TryGetValue((frequency, growth), out var upTo))
            return upTo;
        if (certain.Count == MostKept)
            certain.Clear();
        var rises = calendar.Factors(growth);
        upTo = new double[(Lifetime.Horizon * frequency) + 1];
        for (var n = 1; n < upTo.Length; n++)
        {
            var (year, period) = Math.DivRem(n - 1, frequency);
            upTo[n] =
                upTo[n - 1] + (rises[year] * calendar.Discounts(calendar.Month(period, frequency))[year] / frequency);
        }

        return certain[(frequency, growth)] = upTo;
    }

    /// <summary>The time at which a life's probability of survival falls to a uniform draw.</summary>
    private readonly struct Death
    {
        private readonly ExactLife life;
        private readonly double draw;
        private readonly int year;

        public Death(ExactLife life, double draw)
        {
            this.life = life;
            this.draw = draw;
            for (var dead = life.Years; dead - year > 1; )
            {
                var middle = (year + dead) / 2;
                if (life.At(middle, 0) > draw)
                    year = middle;
                else
                    dead = middle;
            }
        }

        /// <summary>How many periods the life sees begin.</summary>
        public int PeriodsBegun(int frequency)
        {
            var period = 1;
            while (period < frequency && life.At(year, (double)period / frequency) > draw)
                period++;
            return (year * frequency) + period;
        }
    }
}
