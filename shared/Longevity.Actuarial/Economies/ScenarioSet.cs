using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Economies;

/// <summary>A curve whose log discount factor is φ(n, t) + Ψ(n) · state, as in De Nederlandsche Bank's scenarios.</summary>
/// <param name="Phi">By year from 0, and then by maturity from 1.</param>
/// <param name="Psi">By state variable, and then by maturity from 1.</param>
internal sealed record AffineCurve(double[][] Phi, double[][] Psi);

/// <summary>
/// What a set of scenarios has in common. The scenarios themselves are kept in parts. Each has a row for each year from
/// 1: the realised inflation, the growth assets' return, the interest curve, and any curve of expected inflation.
/// </summary>
/// <param name="Years">Those that are kept.</param>
/// <param name="Maturities">Of the spot rates of interest, which are compounded yearly.</param>
/// <param name="Today">The row of year 0, which has only curves.</param>
/// <param name="Means">Each year's mean row.</param>
internal sealed record ScenarioSet(int Count, int Years, double[] Maturities, double[] Today, double[][] Means)
{
    public const int InPart = 250;

    /// <summary>The places in a row.</summary>
    public const int Inflation = 0,
        Growth = 1,
        Curves = 2;

    /// <summary>Empty if the set does not say what inflation is expected.</summary>
    public double[] InflationMaturities { get; init; } = [];

    /// <summary>If present, a row has its state in place of spot rates.</summary>
    public AffineCurve? Affine { get; init; }

    public int Width => Today.Length;

    /// <summary>Writes a year's spot rates of interest at the maturities 1, 2, …</summary>
    public void InterestIn(int year, ReadOnlySpan<double> row, Span<double> spots)
    {
        if (Affine is null)
        {
            Interpolate(Maturities, row.Slice(Curves, Maturities.Length), spots);
            return;
        }

        Span<double> accumulations = stackalloc double[Maturities.Length];
        TensorPrimitives.Negate(Affine.Phi[year], accumulations);
        for (var state = 0; state < Affine.Psi.Length; state++)
            Kernels.AddScaled(accumulations, -row[Curves + state], Affine.Psi[state]);
        FromAccumulations(Maturities, accumulations, spots);
    }

    /// <summary>The same for expected inflation.</summary>
    public void InflationIn(ReadOnlySpan<double> row, Span<double> spots) =>
        Interpolate(InflationMaturities, row[^InflationMaturities.Length..], spots);

    private static void Interpolate(double[] maturities, ReadOnlySpan<double> rates, Span<double> spots)
    {
        Span<double> accumulations = stackalloc double[maturities.Length];
        for (var i = 0; i < maturities.Length; i++)
            accumulations[i] = maturities[i] * Math.Log(1 + rates[i]);
        FromAccumulations(maturities, accumulations, spots);
    }

    // As in any curve, the forward rate is constant between maturities, and the last one continues.
    private static void FromAccumulations(
        double[] maturities,
        ReadOnlySpan<double> logAccumulations,
        Span<double> spots
    )
    {
        var (after, start, atStart) = (0, 0.0, 0.0);
        for (var maturity = 1; maturity <= spots.Length; maturity++)
        {
            for (; maturities[after] < maturity && after < maturities.Length - 1; after++)
                (start, atStart) = (maturities[after], logAccumulations[after]);
            var forward = (logAccumulations[after] - atStart) / (maturities[after] - start);
            spots[maturity - 1] = (atStart + (forward * (maturity - start))) / maturity;
        }

        Exponentials.Exp(spots);
        Kernels.Rescale(spots, -1, 1);
    }
}
