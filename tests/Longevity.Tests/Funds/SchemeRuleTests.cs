using CsCheck;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Stresses;
using Longevity.Formats;
using Longevity.Studies.Checks;

namespace Longevity.Tests.Funds;

/// <summary>Schemes with any mix of rules, in every way of valuing them, against a plain sum.</summary>
public class SchemeRuleTests
{
    private static readonly Scenario Central = Given.Rates(110, (age, _) => RuledScheme.Q(age));
    private static readonly Scenario Lighter = Given.Rates(110, (age, _) => 0.8 * RuledScheme.Q(age));

    [Fact]
    public void Members_values_cash_flows_and_the_reduced_fund_are_the_plain_sum() =>
        Property.Holds(
            Gen.Select(Gen.Int[0, 1_000_000], Gen.Bool),
            drawn =>
            {
                var (seed, isWhole) = drawn;
                var scheme = new RuledScheme(seed, people: 40, isWhole);
                var fund = Read(scheme);
                var plain = new PlainRules(scheme);
                var expected = plain.Values();
                var payments = new ExpectedPayments();
                var values = new MemberValuer(fund, Central) { Payments = payments }.Value(fund.Members);
                Near.Each(expected, Person.In(fund.Members).Select(person => person.Total(values)), 1e-5);
                Near.Relative(expected.Sum(), payments.PresentValue(fund.Interest), 1e-11);
                Near.Relative((plain with { Interest = 0 }).Values().Sum(), payments.ByYear().Sum(), 1e-11);

                // Otherwise the reduction interpolates between whole ages and anniversaries.
                var tolerance = isWhole ? 1e-11 : 5e-4;
                var reduced = fund.Reduce(Central, values.Sum());
                var streams = new FundPayments(fund, Central, new RatingNodes().Count(fund.Members)).Add(fund.Members);
                var lighter = (plain with { Factor = 0.8 }).Values().Sum();
                Near.Relative(expected.Sum(), (reduced with { Offset = 0 }).Value(Central), tolerance);
                Near.Relative(lighter, reduced.Value(Lighter), tolerance);
                Near.Relative(lighter, streams.On(Lighter, fund.Indices).PresentValue(fund.Interest), tolerance);

                var further = new FurtherValues(fund, Central);
                further.Add(fund.Members, values.Sum());
                Assert.Equal(plain.ServiceCost(), further.ServiceCost ?? 0, 1e-5);
                Assert.Equal(plain.Expenses(), further.Expenses!.Value, 1e-4);
            },
            count: 40
        );

    [Fact]
    public void The_capital_at_each_anniversary_is_the_plain_sum_of_losses() =>
        Property.Holds(
            Gen.Int[0, 1_000_000],
            seed =>
            {
                var scheme = new RuledScheme(seed, people: 25, isWhole: true);
                var fund = Read(scheme);
                var capital = new FutureCapital(fund, Central).Add(fund.Members).ByYear();
                var before = new PlainRules(scheme).Values();
                foreach (var t in (int[])[0, 7, 30])
                {
                    var losses = new PlainRules(scheme, Factor: 0.8, From: t)
                        .Values()
                        .Zip(before, (stressed, own) => Math.Max(stressed - own, 0));
                    Near.Relative(losses.Sum() * Math.Pow(1.03, t), capital[t], 1e-8);
                }
            },
            count: 10
        );

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public async Task Drawn_lifetimes_have_the_closed_forms_mean_and_spread_and_a_full_swap_leaves_the_expenses(
        int seed
    )
    {
        const int Paths = 40_000;
        var scheme = new RuledScheme(seed, people: 12, isWhole: true);
        using var workspace = new Workspace();
        scheme.WriteFiles(workspace);
        var results = await workspace.Results(
            $$"""
            {{scheme.Study("random_lifetimes: true,")}}
            simulation: { paths: {{Paths}} }
            hedges: { h: { valuation: v, basis: t, instruments: { s: { type: longevity-swap } } } }
            """
        );
        var fund = results.Valuations["v"].Bases["t"];
        var spread = fund.LifetimeStandardDeviation!.Value;
        var plain = new PlainRules(scheme);
        Near.Relative(plain.Values().Sum(), fund.BestEstimate, 1e-11);
        Assert.Equal(fund.BestEstimate, fund.Simulated!.Mean, 4 * spread / Math.Sqrt(Paths));
        Near.Relative(spread, fund.Simulated.StandardDeviation, 0.015);
        var hedge = results.Hedges["h"];
        Near.Relative(fund.BestEstimate - plain.Expenses(), hedge.Instruments["s"].Notional!.Value, 1e-10);
        Assert.InRange(
            hedge.Hedged.StandardDeviation / spread,
            scheme.ExpenseShare * 0.95,
            scheme.ExpenseShare + (scheme.PerPerson / 2_000) + 1e-6
        );
    }

    [Fact]
    public void Pensions_that_follow_different_starts_have_the_moments_of_a_sum_over_both_deaths()
    {
        var first = new Member(Actuarial.Sex.Male, 60, 100)
        {
            StartAge = 70,
            SpouseFraction = 1,
            SpouseAge = 55,
            HasNoSpouseBeforeStart = true,
        };
        Member[] benefits =
        [
            first,
            first with
            {
                StartAge = 80,
                IsFurtherBenefit = true,
            },
            first with
            {
                StartAge = 0,
                IsFurtherBenefit = true,
            },
        ];
        var fund = new Fund(benefits, new(2020, 1, 1), Actuarial.Measures.YieldCurve.Flat(0));
        var outcomes = (
            from own in Deaths(60)
            from spouse in Deaths(55)
            let paid = benefits
                .Select(one => (int)Math.Max(one.StartAge - 60, 0))
                .Sum(start => own.Year < start ? 0 : 100 * (Math.Max(own.Year, spouse.Year) - start + 1))
            select (Paid: paid, Chance: own.Chance * spouse.Chance)
        ).ToList();
        var mean = outcomes.Sum(one => one.Chance * one.Paid);
        var (variance, third) = new LifetimeVariance(fund, Central).Moments(Person.In(benefits).Single());
        Near.Relative(mean, fund.Value(Central).Liability, 1e-11);
        Near.Relative(outcomes.Sum(one => one.Chance * Math.Pow(one.Paid - mean, 2)), variance, 1e-9);
        Near.Relative(outcomes.Sum(one => one.Chance * Math.Pow(one.Paid - mean, 3)), third, 1e-9);

        static IEnumerable<(int Year, double Chance)> Deaths(int age) =>
            Enumerable
                .Range(0, 111 - age)
                .Select(year =>
                    (
                        year,
                        Enumerable
                            .Range(age, year)
                            .Aggregate(RuledScheme.Q(age + year), (chance, x) => chance * (1 - RuledScheme.Q(x)))
                    )
                );
    }

    private static Fund Read(RuledScheme scheme)
    {
        using var workspace = new Workspace();
        scheme.WriteFiles(workspace);
        string[] names = ["q.csv", "m.csv", "inflation.csv"];
        var members = new List<Member>();
        var inputs = StudyInputs.Read(
            Given.Study(scheme.Study()),
            [.. names.Select(name => new InputFile(name, File.ReadAllBytes(workspace[name])))],
            (_, part) => members.AddRange(part)
        );
        inputs.Problems.ThrowIfAny();
        return inputs.Funds["v"].Terms with { Members = [.. members] };
    }
}
