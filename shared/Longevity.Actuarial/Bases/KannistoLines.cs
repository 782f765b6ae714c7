using System.Numerics;
using System.Runtime.CompilerServices;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <summary>
/// Kannisto's law for many years at once: least squares of logit m on age, over the oldest fitted ages. Each lane of a
/// vector holds one year.
/// </summary>
internal sealed class KannistoLines
{
    // Keeps the products of odds within the range of a double.
    private const double Floor = 1e-10;
    private readonly int count;
    private readonly int lanes;

    // For each anchoring age, m in every year.
    private readonly double[] anchors;

    // For each year: the slope, the odds against death at the first age above the anchors, and their ratio at each next.
    private readonly double[] slopes,
        firstOdds,
        ratios;

    public KannistoLines(int years, int fittedAges)
    {
        count = Math.Min(OldAges.Anchors, fittedAges);
        lanes = (years + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        anchors = new double[count * lanes];
        (slopes, firstOdds, ratios) = (new double[lanes], new double[lanes], new double[lanes]);
    }

    public double Slope(int year) => slopes[year];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(int year, ReadOnlySpan<double> fitted)
    {
        var place = year;
        foreach (var m in fitted[^count..])
        {
            anchors[place] = m;
            place += lanes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit()
    {
        for (var year = 0; year < lanes; year += Vector<double>.Count)
        {
            var (odds, moment) = Products(year);
            var meanLogit = Logarithms.Log(odds) * (1.0 / count);
            var slope = Logarithms.Log(moment) * (6.0 / (count * ((count * count) - 1)));
            Kernels.Store(slope, slopes, year);
            Kernels.Store(-meanLogit - (slope * ((count + 1) / 2.0)), firstOdds, year);
            Kernels.Store(-slope, ratios, year);
        }

        Exponentials.Exp(firstOdds);
        Exponentials.Exp(ratios);
    }

    /// <summary>Writes m at the ages above the anchors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(int year, Span<double> above)
    {
        // Lane i starts with the ratio to the power i, which is built from the bits of i.
        var against = new Vector<double>(firstOdds[year]);
        var step = new Vector<double>(ratios[year]);
        for (var bit = 1; bit < Vector<double>.Count; bit *= 2, step *= step)
        {
            var lacksBit = Vector.Equals(Vector<long>.Indices & new Vector<long>(bit), Vector<long>.Zero);
            against = Vector.ConditionalSelect(lacksBit, against, against * step);
        }

        var i = 0;
        for (; i <= above.Length - Vector<double>.Count; i += Vector<double>.Count, against *= step)
            Kernels.Store(Vector<double>.One / (Vector<double>.One + against), above, i);
        for (var lane = 0; i < above.Length; i++, lane++)
            above[i] = 1 / (1 + against[lane]);
    }

    // The line's two sums of logits are the logarithms of these. Ages pair off from the outside in, and a pair d years
    // apart enters the slope to the power d. Products of m and of 1 − m are kept apart, so that only the results divide.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector<double> Odds, Vector<double> Moment) Products(int year)
    {
        var one = Vector<double>.One;
        var (dying, living, rising, falling, above, below) = (one, one, one, one, one, one);
        for (int low = 0, high = count - 1; low <= high; low++, high--)
        {
            var younger = Anchor(low, year);
            var older = Anchor(high, year);
            dying *= low == high ? younger : younger * older;
            living *= low == high ? one - younger : (one - younger) * (one - older);
            if (low == high)
                break;
            rising *= older * (one - younger);
            falling *= younger * (one - older);
            above *= high - low == 1 ? rising : rising * rising;
            below *= high - low == 1 ? falling : falling * falling;
        }

        return (dying / living, above / below);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Anchor(int age, int year) =>
        Vector.MinNative(
            new(OldAges.KannistoCap),
            Vector.MaxNative(new(Floor), Kernels.Load(anchors, (age * lanes) + year))
        );
}
