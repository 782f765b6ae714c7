using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Engine.Data;
using Longevity.Engine.Valuing;
using Longevity.Studies.Backtests;

namespace Longevity.Engine.Backtesting;

/// <summary>Sets one basis's intervals for life expectancy, and for a fund, against what happened.</summary>
internal sealed class IntervalJudge(StepInputs inputs, BacktestSpec spec, string basisName, PeriodValue? fund)
{
    // Enough to place the ends of a 90% interval within about 2% of its width.
    private const int MostPaths = 1_000;

    private readonly Dictionary<Sex, List<IntervalForecast>> expectancies = [];
    private readonly List<IntervalForecast> fundValues = [];

    /// <summary>
    /// The fund is valued on the period table of its first basis, so that every tested basis has the same frame.
    /// </summary>
    public static IntervalJudge For(StepInputs inputs, BacktestSpec spec, string basisName)
    {
        if (inputs.Study.FundOf(spec) is not { } name)
            return new(inputs, spec, basisName, fund: null);
        var terms = inputs.Terms(name);
        var central = terms.CentralOn(inputs.Basis(inputs.Study.Valuations[name].Bases[0]).Unrated);
        var frame = PeriodValue.Held(central, terms.AsAt.Year);
        var fund = FundReduction.Of(inputs, name, terms, frame);
        return new(inputs, spec, basisName, fund.Value > 0 ? new(fund.Liability, frame, terms.AsAt.Year) : null);
    }

    public void Add(Basis basis, Backtest[] tests, int origin)
    {
        var central = basis.Central(tests[0].Observed.Years.Last);
        var judged = tests[0]
            .Observed.Years.Each()
            .Select(year => new TestedYear(year, tests, central, spec.Age, fund))
            .ToList();
        var paths = basis.Paths(RateWindow.Union(tests.Select(test => test.Window)));
        for (var path = 0; path < Math.Min(spec.PathsWith(inputs.Study.Simulation?.Paths), MostPaths); path++)
        {
            inputs.Cancel.ThrowIfCancellationRequested();
            var seed = inputs.Study.PathOf(basisName, path);
            if (paths.Simulate(seed) is not { } scenario)
                continue;
            var random = seed.Stream("observed deaths");
            judged.ForEach(year => year.Add(scenario, random));
        }

        foreach (var (sex, forecast) in judged.SelectMany(year => year.Forecasts(origin, spec.Interval)))
        {
            if (sex is not { } own)
                fundValues.Add(forecast.Relative());
            else if (!expectancies.TryAdd(own, [forecast]))
                expectancies[own].Add(forecast);
        }
    }

    public JudgedIntervals Result() =>
        new(
            expectancies.ToDictionary(sex => sex.Key.Name(), sex => IntervalScores.Of(sex.Value, spec.Interval)),
            fund is null ? null : inputs.Study.FundOf(spec),
            fundValues.Count == 0 ? null : IntervalScores.Of(fundValues, spec.Interval)
        );

    /// <summary>One year's values: each sex's life expectancy, and then the fund's, which has no sex.</summary>
    private sealed class TestedYear
    {
        private readonly int year;
        private readonly Backtest[] tests;
        private readonly Scenario central;
        private readonly double[] q;
        private readonly List<(Sex? Sex, PeriodValue Value, List<double> Paths)> values = [];

        public TestedYear(int year, Backtest[] tests, Scenario central, int age, PeriodValue? fund)
        {
            this.year = year;
            this.tests = tests;
            this.central = central;
            q = new double[tests[0].Observed.Ages.Count];
            var ofYear = new Scenario(central.Sexes, sex => central[sex].Slice(central[sex].Ages, new(year, year)));
            foreach (
                var test in tests.Where(test =>
                    test.Observed.Ages.Contains(age) && !double.IsNaN(test.Observed[age, year])
                )
            )
            {
                values.Add(
                    (test.Sex, new(new LifeExpectancy(new(test.Sex, age, year, TableKind.Period)), ofYear, year), [])
                );
            }
            if (
                fund is not null
                && tests.Any(test => test.Sex != Sex.Total && test.Exposure.InYear(year).ContainsAnyExcept(0.0))
            )
            {
                values.Add((null, fund, []));
            }
        }

        public void Add(Scenario path, RandomNumbers random)
        {
            foreach (var (one, value) in values.Zip(Value(test => test.Observe(path, year, random, q))))
                one.Paths.Add(value);
        }

        public IEnumerable<(Sex? Sex, IntervalForecast Forecast)> Forecasts(int origin, double interval)
        {
            var actual = Value(test => test.Observed.InYear(year).CopyTo(q));
            var forecast = Value(test => Array.Copy(Central(test), q, q.Length));
            return values
                .Index()
                .Where(one => one.Item.Paths.Count > 1)
                .Select(one =>
                    (
                        one.Item.Sex,
                        IntervalForecast.Of(
                            year - origin,
                            forecast[one.Index],
                            new([.. one.Item.Paths]),
                            interval,
                            actual[one.Index]
                        )
                    )
                );
        }

        private double[] Central(Backtest test) =>
            [
                .. test
                    .Observed.Ages.Each()
                    .Select(age => test.Exposure[age, year] > 0 ? central[test.Sex][age, year] : double.NaN),
            ];

        private List<double> Value(Action<Backtest> fill)
        {
            foreach (var test in tests)
            {
                fill(test);
                foreach (var one in values.Where(one => (one.Sex ?? test.Sex) == test.Sex))
                    one.Value.Set(test.Sex, test.Observed.Ages.First, q);
            }

            return values.ConvertAll(one => one.Value.Value());
        }
    }
}
