using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using MathNet.Numerics.Statistics;

namespace Longevity.Benchmarks;

/// <summary>Sets the stratified tails and the fast lifetimes against the plain methods, on many more paths.</summary>
internal static class TailAccuracy
{
    private const double Level = 0.995;
    private const int Paths = 10_000,
        ManyPaths = 1_000_000;

    public static void Quantiles()
    {
        Console.WriteLine(
            "\n| View | Level | Plain error | Stratified error | Bias against a million plain paths | Their own error | "
                + "95% intervals that hold |\n|---|--:|--:|--:|--:|--:|--:|"
        );

        // 200 seeds measure a coverage of 95% only to within 3 points, but a refit costs several times a path.
        Quantiles("Run-off", paths => paths.Simulate, seedCount: 1_000);
        Quantiles("One year", paths => paths.NextYear, seedCount: 200);
    }

    private static void Quantiles(string view, Func<PathGenerator, Func<PathSeed, Scenario?>> kind, int seedCount)
    {
        var basis = Work.Basis;
        var fund = Work.Liability();
        var central = basis.Value(fund);
        var simulate = kind(basis.Paths(fund.Window(basis.Domain)));
        var valuer = fund.Valuer();
        var linear = LinearPart.Of(seed => ValueOn(seed), new(0, "", 0)) ?? throw new InvalidOperationException();
        var (plainOfMany, stratifiedOfMany) = Draw(0, ManyPaths);
        var runs = Enumerable.Range(1, seedCount).Select(seed => Draw(seed, Paths)).ToList();
        foreach (var level in (double[])[0.005, 0.05, 0.95, Level])
        {
            // A million plain paths are no surer than 10,000 stratified ones, so intervals are judged on better.
            var truth = stratifiedOfMany.Quantile(level);
            var capital = Math.Abs(truth - central);
            var stratified = runs.ConvertAll(run => run.Stratified.Quantile(level));
            var held = runs.Select(run => run.Stratified.QuantileInterval(level))
                .Count(ends => ends.Lower <= truth && truth <= ends.Upper);
            Console.WriteLine(
                $"| {view} | {level:0.#%} | "
                    + $"{runs.Select(run => run.Plain.Quantile(level)).StandardDeviation() / capital:0.00%} | "
                    + $"{stratified.StandardDeviation() / capital:0.00%} | "
                    + $"{(stratified.Mean() - plainOfMany.Quantile(level)) / capital:0.00%} | "
                    + $"{plainOfMany.StandardError(level) / capital:0.00%} | {held / (double)seedCount:0.0%} |"
            );
        }

        double ValueOn(PathSeed seed) => valuer(simulate(seed) ?? throw new InvalidOperationException());

        (Sample Plain, Sample Stratified) Draw(int seed, int count)
        {
            var seeds = Enumerable.Range(0, count).Select(path => new PathSeed(seed, "", path)).ToList();
            double[] values = [.. seeds.Select(ValueOn)];
            return (new([.. values]), Stratification.Of(values, [.. seeds.Select(linear.Score)]));
        }
    }

    public static void Lifetimes()
    {
        Console.WriteLine(
            "\n| Members | Drawn | Paths | Standard deviation, fast over exact | 99.5% point | Its capital |\n"
                + "|---|--:|--:|--:|--:|--:|"
        );
        Compare(100, paths: 10_000, largest: 0);
        Compare(10_000, paths: 40_000, largest: 0);
        Compare(10_000, paths: 40_000, largest: 0.1);
        Compare(100_000, paths: 10_000, largest: 0);
    }

    private static void Compare(int count, int paths, double largest)
    {
        var random = new RandomNumbers(1);
        Member[] members =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Member(
                    i % 2 == 0 ? Sex.Female : Sex.Male,
                    55 + (i % 41),
                    Math.Exp(9 + (0.5 * random.Normal()))
                )),
        ];
        if (largest > 0)
            members[10] = members[10] with { Pension = members.Sum(one => one.Pension) * largest / (1 - largest) };
        var fund = new Fund(members, new(2013, 1, 1), YieldCurve.Flat(0.02));
        var ratings = new RatingNodes();
        ratings.Count(members);
        var (drawn, small) = SmallLives.Split(fund, fund.CentralOn(Work.Basis), ratings);
        var exact = Work.Basis.Simulate(new RandomLifetimes(fund, ""), paths, seed: 1);
        var fast = Work.Basis.Simulate(
            new RandomLifetimes(fund with { Members = drawn }, "") { Small = small },
            paths,
            seed: 1
        );
        var central = Work.Basis.Value(fund.LiabilityOn(Work.Basis));
        Console.WriteLine(
            $"| {count:N0}{(largest > 0 ? $", one with {largest:0%}" : "")} | {drawn.Length:N0} | {paths:N0} | "
                + $"{fast.StandardDeviation / exact.StandardDeviation:0.0000} | "
                + $"{fast.Quantile(Level) / exact.Quantile(Level):0.0000} | "
                + $"{(fast.Quantile(Level) - central) / (exact.Quantile(Level) - central):0.000} |"
        );
    }
}
