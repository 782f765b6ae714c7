using System.Runtime.CompilerServices;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funding;

/// <summary>
/// Draws who has died by each of some anniversaries. It gives each year's payments, as they were made or are then
/// expected, over those expected today. It is not safe to share between threads.
/// </summary>
internal sealed class LifetimeOutlooks
{
    private readonly DrawnPerson[] people;
    private readonly int[] anniversaries;
    private readonly double[][] curves;

    // For the whole fund and for what a hedge leaves, each year's value as it is expected today.
    private readonly double[][] expected;

    // By anniversary, and then likewise: the difference from that if nobody has died, and the ratio on the last path.
    private readonly double[][][] ifAllLive;
    private readonly double[][][] ratios;

    /// <param name="anniversaries">From the date of the members' ages, in order.</param>
    /// <param name="exact">The expected values member by member, which serve where the people are a sample.</param>
    public LifetimeOutlooks(DrawnPeople drawn, int[] anniversaries, double[][] exact)
    {
        (people, this.anniversaries) = (drawn.People, anniversaries);
        var starts = people.Select(person => person.Starts.Length).DefaultIfEmpty().Max();
        curves = Blank(DrawnPerson.FirstStart + starts);
        var ofDrawn = Blank(exact.Length);
        foreach (var person in people)
            Add(ofDrawn, person.Weight, person, anniversary: 0, Fate.Unknown);
        expected = drawn.AreAll ? ofDrawn : exact;
        ratios = Array.ConvertAll(anniversaries, _ => Blank(exact.Length));
        ifAllLive = Array.ConvertAll(anniversaries, anniversary =>
        {
            var differences = Array.ConvertAll(ofDrawn, values => Array.ConvertAll(values, value => -value));
            foreach (var person in people)
                Add(differences, person.Weight, person, anniversary, Fate.Unknown);
            return differences;
        });
    }

    /// <summary>The anniversary of the members' ages that is nearest to some years after the valuation date.</summary>
    public static int AnniversaryOf(Fund terms, int years) => years + (int)Math.Round(terms.MonthsRolled / 12.0);

    /// <summary>By anniversary, then for the whole fund and what a hedge leaves, then by year. They overwrite the last path's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][][] Draw(RandomNumbers random)
    {
        foreach (var (start, differences) in ifAllLive.SelectMany(one => one).Zip(ratios.SelectMany(one => one)))
            start.CopyTo(differences, 0);
        foreach (var person in people)
        {
            var fate = new Fate(
                FirstMissed(person.Alive, random.Uniform()),
                FirstMissed(person.SpouseAlive, random.Uniform())
            );
            var firstNews = person.SpouseIsAssumed ? fate.MemberMisses : Math.Min(fate.MemberMisses, fate.SpouseMisses);
            for (var i = anniversaries.Length - 1; i >= 0 && firstNews <= anniversaries[i]; i--)
            {
                Add(ratios[i], -person.Weight, person, anniversaries[i], Fate.Unknown);
                Add(ratios[i], person.Weight, person, anniversaries[i], fate);
            }
        }

        foreach (var atAnniversary in ratios)
        {
            foreach (var (differences, values) in atAnniversary.Zip(expected))
                ToRatios(differences, values);
        }

        return ratios;
    }

    /// <summary>The standard deviation of the whole fund's present value as it is seen at the first of the anniversaries.</summary>
    public double FirstStandardDeviation()
    {
        var anniversary = anniversaries[0];
        var byYear = Blank(1);
        return Math.Sqrt(people.Sum(Variance));

        double Variance(DrawnPerson person)
        {
            var (mean, square) = (0.0, 0.0);
            foreach (var (member, ofMember) in Outcomes(person.Alive))
            {
                foreach (var (spouse, ofSpouse) in Outcomes(person.SpouseAlive))
                {
                    Array.Clear(byYear[0]);
                    Add(byYear, person.Weight, person, anniversary, new(member, spouse));
                    var value = Kernels.Sum(byYear[0]);
                    mean += ofMember * ofSpouse * value;
                    square += ofMember * ofSpouse * value * value;
                }
            }

            return Math.Max(square - (mean * mean), 0);
        }

        IEnumerable<(int Misses, double Probability)> Outcomes(double[] alive)
        {
            var before = 1.0;
            for (var missed = 0; missed <= anniversary && missed < alive.Length; before = alive[missed++])
            {
                if (alive[missed] < before)
                    yield return (missed, before - alive[missed]);
            }

            yield return (int.MaxValue, before);
        }
    }

    private static double[][] Blank(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new double[Lifetime.Horizon + 1])];

    // What is left where everyone has died is rounding.
    private static void ToRatios(double[] differences, double[] values)
    {
        for (var year = 0; year < values.Length; year++)
        {
            differences[year] =
                values[year] > 0 && 1 + (differences[year] / values[year]) is > 1e-9 and var ratio ? ratio : 0;
        }
    }

    // Writes the probability of reaching each anniversary, given what is known at one.
    private static void Given(double[] alive, int anniversary, int misses, double[] curve)
    {
        var known = Math.Min(anniversary + 1, alive.Length);
        curve.AsSpan(0, Math.Min(misses, known)).Fill(1);
        if (misses < known || alive[known - 1] == 0)
            curve.AsSpan(0, alive.Length)[Math.Min(misses, known)..].Clear();
        else
            TensorPrimitives.Multiply(alive.AsSpan(known), 1 / alive[known - 1], curve.AsSpan(known));
    }

    // The first anniversary that a life does not reach, as far as any is wanted. It is 0 for a spouse who does not exist.
    private int FirstMissed(double[] alive, double draw)
    {
        var last = Math.Min(anniversaries[^1], alive.Length - 1);
        if (last < 0 || alive[last] > draw)
            return int.MaxValue;
        var missed = 0;
        while (alive[missed] > draw)
            missed++;
        return missed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(double[][] totals, double scale, DrawnPerson person, int anniversary, Fate fate)
    {
        var member = curves[DrawnPerson.Member];
        Given(person.Alive, anniversary, fate.MemberMisses, member);
        if (person.SpouseAlive.Length == 0 || (person.SpouseIsAssumed && fate.MemberMisses > anniversary))
            person.SpouseAlive.CopyTo(curves[DrawnPerson.Spouse], 0);
        else
            Given(person.SpouseAlive, anniversary, fate.SpouseMisses, curves[DrawnPerson.Spouse]);
        for (var i = 0; i < person.Starts.Length; i++)
        {
            var reached = person.Starts[i] < person.Alive.Length ? member[person.Starts[i]] : 0;
            curves[DrawnPerson.FirstStart + i].AsSpan(0, person.Alive.Length).Fill(reached);
        }

        for (var side = 0; side < totals.Length; side++)
            person.Values[side].AddTo(totals[side], scale, curves);
    }

    /// <summary>The first anniversary that each life does not reach.</summary>
    private readonly record struct Fate(int MemberMisses, int SpouseMisses)
    {
        public static Fate Unknown => new(int.MaxValue, int.MaxValue);
    }
}
