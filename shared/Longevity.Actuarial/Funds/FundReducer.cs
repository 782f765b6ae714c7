using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// Reduces members to a <see cref="FundLiability"/>. A life of a fractional age is shared between the whole ages around
/// it, and a payment between the anniversaries around it. A spouse's pension is the spouse's annuity less the joint
/// one.
/// </summary>
internal sealed class FundReducer(Fund fund, Scenario central, RatingNodes ratings)
{
    private const int NoSecondLife = LiabilityCell.NoSecondLife;
    private readonly WholeLives lives = new(fund, central, ratings);
    private readonly PaymentSchedules schedules = new(fund);
    private readonly Dictionary<(int First, int Second), double[]> cells = [];

    public FundReducer Add(Member[] members)
    {
        foreach (var person in Person.In(members))
            Add(person);
        return this;
    }

    public FundLiability Reduce(double bestEstimate)
    {
        // A benefit that ends costs a path nothing after it.
        var lasting = cells
            .Select(cell =>
                (cell.Key, Weights: cell.Value[..(Array.FindLastIndex(cell.Value, weight => weight != 0) + 1)])
            )
            .ToList();
        var reduced = new FundLiability(
            fund.AsAt.Year,
            fund.YearFraction,
            lives.All,
            [.. lasting.Select(cell => new LiabilityCell(cell.Key.First, cell.Key.Second, cell.Weights.Length))],
            [.. lasting.SelectMany(cell => cell.Weights)],
            Offset: 0
        );
        return reduced with { Offset = bestEstimate - reduced.Value(central) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Person person)
    {
        var own = lives.Of(person);
        var spouses = lives.OfSpouse(person);
        schedules.Load(person, Math.Max(own[0].Years, spouses.IsEmpty ? 0 : spouses[0].Years));
        foreach (var life in own)
            Kernels.AddScaled(Cell(life.Index, NoSecondLife, life.Years), life.Weight, schedules.Own);
        foreach (var spouse in spouses)
        {
            Kernels.AddScaled(Cell(spouse.Index, NoSecondLife, spouse.Years), spouse.Weight, schedules.Reversion);
            foreach (var life in own)
            {
                var weight = spouse.Weight * life.Weight;
                var joint = Joint(life.Index, spouse.Index, Math.Min(life.Years, spouse.Years));
                Kernels.AddScaled(joint, -weight, schedules.Reversion);
                foreach (var (startYear, weights) in schedules.LaterReversions)
                {
                    var afterStart =
                        startYear == 0
                            ? Cell(spouse.Index, NoSecondLife, spouse.Years)
                            : Joint(lives.Reaching(life, startYear), spouse.Index, spouse.Years);
                    Kernels.AddScaled(afterStart, weight, weights);
                    Kernels.AddScaled(joint, -weight, weights);
                }
            }
        }
    }

    private double[] Joint(int one, int other, int years) => Cell(Math.Min(one, other), Math.Max(one, other), years);

    private double[] Cell(int first, int second, int years) =>
        CollectionsMarshal.GetValueRefOrAddDefault(cells, (first, second), out _) ??= new double[years];
}
