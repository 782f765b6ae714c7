using System.Numerics;
using System.Runtime.CompilerServices;

namespace Longevity.Actuarial.Numerics;

/// <summary>
/// The lower triangle of a symmetric matrix, with a Cholesky factorisation in place.
/// Refits inside a simulation use it because MathNet's decompositions allocate on every call.
/// </summary>
internal sealed class SymmetricMatrix
{
    private readonly double[] values;
    private readonly double[] inversePivots,
        pivotRow;

    public SymmetricMatrix(int size)
    {
        Size = size;
        var tile = Math.Max(4, 2 * Vector<double>.Count);
        Stride = (size + tile - 1) / tile * tile;

        // Three spare rows let the factorisation take four at a time.
        values = new double[(Stride + 3) * Stride];
        pivotRow = new double[Stride];
        inversePivots = new double[size];
    }

    public int Size { get; }

    /// <summary>The length of a stored row, padded to whole tiles.</summary>
    public int Stride { get; }

    /// <summary>An element with column ≤ row.</summary>
    public ref double this[int row, int column] => ref values[(row * Stride) + column];

    public Span<double> Row(int row) => values.AsSpan(row * Stride, row + 1);

    public void Clear() => Array.Clear(values);

    /// <summary>Adds to the elements (row + i, column + i).</summary>
    public void AddAlongDiagonal(int row, int column, ReadOnlySpan<double> terms)
    {
        var at = (Math.Max(row, column) * Stride) + Math.Min(row, column);
        for (var i = 0; i < terms.Length; i++, at += Stride + 1)
            values[at] += terms[i];
    }

    /// <summary>
    /// Subtracts ZᵀZ, where the rows of Z are <see cref="Stride"/> long. Tiles of 4 rows by 2 vectors stay in
    /// registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractGram(ReadOnlySpan<double> z)
    {
        var width = Vector<double>.Count;
        var stride = Stride;
        for (var row = 0; row < Size; row += 4)
        {
            for (var column = 0; column < row + 4; column += 2 * width)
            {
                Vector<double> a0 = default,
                    a1 = default,
                    b0 = default,
                    b1 = default,
                    c0 = default,
                    c1 = default,
                    d0 = default,
                    d1 = default;
                for (var at = 0; at <= z.Length - stride; at += stride)
                {
                    var left = Kernels.Load(z, at + column);
                    var right = Kernels.Load(z, at + column + width);
                    var scalars = z.Slice(at + row, 4);
                    Accumulate(scalars[0], left, right, ref a0, ref a1);
                    Accumulate(scalars[1], left, right, ref b0, ref b1);
                    Accumulate(scalars[2], left, right, ref c0, ref c1);
                    Accumulate(scalars[3], left, right, ref d0, ref d1);
                }

                Subtract(row, column, a0, a1);
                Subtract(row + 1, column, b0, b1);
                Subtract(row + 2, column, c0, c1);
                Subtract(row + 3, column, d0, d1);
            }
        }
    }

    /// <summary>
    /// Replaces the matrix by L, with LLᵀ the matrix. False if it is not positive definite to working precision.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factorise()
    {
        var stride = Stride;
        pivotRow.AsSpan().Clear();
        for (var column = 0; column < Size; column++)
        {
            var done = Row(column)[..column];
            var diagonal = this[column, column];
            var pivot = diagonal - Kernels.Dot(done, done);
            if (!(pivot > 1e-13 * diagonal && diagonal > 0))
                return false;
            this[column, column] = Math.Sqrt(pivot);
            var inverse = inversePivots[column] = 1 / this[column, column];

            // The copy ends in zeros, so the products can run on to the end of a vector.
            done.CopyTo(pivotRow);
            for (var row = column + 1; row < Size; row += 4)
            {
                var four = values.AsSpan(row * stride, 4 * stride);
                Vector<double> a = default,
                    b = default,
                    c = default,
                    d = default;
                for (var i = 0; i < column; i += Vector<double>.Count)
                {
                    var known = Kernels.Load(pivotRow, i);
                    a = Vector.MultiplyAddEstimate(known, Kernels.Load(four, i), a);
                    b = Vector.MultiplyAddEstimate(known, Kernels.Load(four, stride + i), b);
                    c = Vector.MultiplyAddEstimate(known, Kernels.Load(four, (2 * stride) + i), c);
                    d = Vector.MultiplyAddEstimate(known, Kernels.Load(four, (3 * stride) + i), d);
                }

                four[column] = (four[column] - Vector.Sum(a)) * inverse;
                four[stride + column] = (four[stride + column] - Vector.Sum(b)) * inverse;
                four[(2 * stride) + column] = (four[(2 * stride) + column] - Vector.Sum(c)) * inverse;
                four[(3 * stride) + column] = (four[(3 * stride) + column] - Vector.Sum(d)) * inverse;
            }
        }

        return true;
    }

    /// <summary>x = (LLᵀ)⁻¹x.</summary>
    public void Solve(Span<double> x)
    {
        SolveLower(x);
        SolveUpper(x);
    }

    /// <summary>x = L⁻¹x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveLower(Span<double> x)
    {
        for (var row = 0; row < Size; row++)
            x[row] = (x[row] - Kernels.Dot(x[..row], Row(row))) * inversePivots[row];
    }

    /// <summary>x = L⁻ᵀx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveUpper(Span<double> x)
    {
        for (var row = Size - 1; row >= 0; row--)
        {
            x[row] *= inversePivots[row];
            Kernels.AddScaled(x[..row], -x[row], Row(row));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        double scalar,
        Vector<double> left,
        Vector<double> right,
        ref Vector<double> leftSum,
        ref Vector<double> rightSum
    )
    {
        var scalars = new Vector<double>(scalar);
        leftSum = Vector.MultiplyAddEstimate(scalars, left, leftSum);
        rightSum = Vector.MultiplyAddEstimate(scalars, right, rightSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract(int row, int column, Vector<double> left, Vector<double> right)
    {
        var tile = values.AsSpan((row * Stride) + column, 2 * Vector<double>.Count);
        Kernels.Store(Kernels.Load(tile, 0) - left, tile, 0);
        Kernels.Store(Kernels.Load(tile, Vector<double>.Count) - right, tile, Vector<double>.Count);
    }
}
