using System.Runtime.CompilerServices;

namespace Longevity.Actuarial.Models.Newton;

/// <summary>The cells are stored in rows. A factor has one value for each row, each column or each diagonal.</summary>
internal enum Axis
{
    Row,
    Column,
    Diagonal,
}

/// <summary>
/// One side of a product in the predictor, such as b(x) in b(x) k(t). The predictor's derivative
/// with respect to a factor is its <see cref="Partner"/>.
/// </summary>
internal sealed class Factor
{
    private readonly int rows;
    private readonly double[] ones;

    public Factor(Axis axis, int rows, int columns, bool isFree)
    {
        Axis = axis;
        IsFree = isFree;
        this.rows = rows;
        Values = new double[
            axis switch
            {
                Axis.Row => rows,
                Axis.Column => columns,
                _ => rows + columns - 1,
            }
        ];
        Previous = new double[Values.Length];
        Step = new double[Values.Length];
        HasWeight = new bool[Values.Length];
        ones = [.. Enumerable.Repeat(1.0, columns)];
        Partner = this;
    }

    public Axis Axis { get; }

    public bool IsFree { get; }

    public double[] Values { get; }

    /// <summary>The values that <see cref="Step"/> starts from.</summary>
    public double[] Previous { get; }

    public double[] Step { get; }

    /// <summary>False for a value that no weighted cell depends on, such as an excluded year's.</summary>
    public bool[] HasWeight { get; }

    public Factor Partner { get; set; }

    /// <summary>
    /// Where a column or diagonal factor starts among the parameters left after the rows' are eliminated.
    /// </summary>
    public int Offset { get; set; }

    /// <summary>The index of the value at a row's first cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Start(int row) =>
        Axis switch
        {
            Axis.Row => row,
            Axis.Column => 0,
            _ => rows - 1 - row,
        };

    /// <summary>Along a row the factor equals <see cref="Scale"/> times this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Along(int row) => Axis == Axis.Row ? ones : Values.AsSpan(Start(row), ones.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Scale(int row) => Axis == Axis.Row ? Values[row] : 1;
}
