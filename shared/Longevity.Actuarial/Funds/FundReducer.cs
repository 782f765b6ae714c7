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
    private const int NoSecondLife = -1;
    private readonly SurvivalCurves curves = new(fund, central);
    private readonly PaymentSchedules schedules = new(fund);
    private readonly Dictionary<WholeLife, int> lives = [];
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
            fund.Date.Year,
            fund.YearFraction,
            [.. lives.Keys],
            [.. lasting.Select(cell => new LiabilityCell(cell.Key.First, cell.Key.Second, cell.Weights.Length))],
            [.. lasting.SelectMany(cell => cell.Weights)],
            Offset: 0
        );
        return reduced with { Offset = bestEstimate - reduced.Value(central) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Person person)
    {
        var own = OwnShares(person, stackalloc Share[4]);
        Span<Share> spouses = stackalloc Share[2];
        spouses = person.Spouse is var (sex, age, _)
            ? Shares(spouses, curves.Tables.OfSpouse(person, sex, age), age, 1)
            : [];
        schedules.Load(person, Math.Max(own[0].Years, spouses.IsEmpty ? 0 : spouses[0].Years));
        foreach (var life in own)
            Kernels.AddScaled(Cell(life.Index, NoSecondLife, life.Years), life.Weight, schedules.Own);
        foreach (var spouse in spouses)
        {
            Kernels.AddScaled(Cell(spouse.Index, NoSecondLife, spouse.Years), spouse.Weight, schedules.Reversion);
            foreach (var life in own)
            {
                var joint = Cell(
                    Math.Min(life.Index, spouse.Index),
                    Math.Max(life.Index, spouse.Index),
                    Math.Min(life.Years, spouse.Years)
                );
                Kernels.AddScaled(joint, -spouse.Weight * life.Weight, schedules.Reversion);
            }
        }
    }

    private Span<Share> OwnShares(Person person, Span<Share> shares)
    {
        var life = curves.Tables.Of(person);
        var (lower, upper, upperShare) = ratings.Around(life.Rating);
        var count = Shares(shares, life with { Rating = lower }, person.First.Age, 1 - upperShare).Length;
        if (upperShare > 0)
            count += Shares(shares[count..], life with { Rating = upper }, person.First.Age, upperShare).Length;
        return shares[..count];
    }

    // The younger life comes first, and lasts longest.
    private Span<Share> Shares(Span<Share> shares, WholeLife life, double exactAge, double weight)
    {
        var exact = curves.Of(life, exactAge);
        shares[0] = new(Index(life), weight * (1 - exact.OlderShare), exact.Years);
        if (exact.OlderShare == 0)
            return shares[..1];
        shares[1] = new(Index(life.Older), weight * exact.OlderShare, exact.Years - 1);
        return shares[..2];
    }

    private int Index(WholeLife life) => lives.TryGetValue(life, out var index) ? index : lives[life] = lives.Count;

    private double[] Cell(int first, int second, int years) =>
        CollectionsMarshal.GetValueRefOrAddDefault(cells, (first, second), out _) ??= new double[years];

    private readonly record struct Share(int Index, double Weight, int Years);
}
