using System.Runtime.InteropServices;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// Reduces members to a <see cref="FundLiability"/>. A life of a fractional age is shared between the whole ages around it,
/// and a payment between the anniversaries around it. A spouse's pension is the spouse's annuity less the joint one.
/// </summary>
internal sealed class FundReducer(Fund fund, Scenario central)
{
    private readonly SurvivalCurves curves = new(fund, central);
    private readonly PaymentSchedules schedules = new(fund);
    private readonly RatingNodes ratings = new(fund.Members);
    private readonly Dictionary<WholeLife, int> lives = [];
    private readonly Dictionary<(int First, int Second), double[]> cells = [];

    public FundLiability Reduce(double bestEstimate)
    {
        foreach (var member in fund.Members)
            Add(member);
        var reduced = new FundLiability(
            fund.Date.Year,
            fund.YearFraction,
            [.. lives.Keys],
            [.. cells.Select(cell => new LiabilityCell(cell.Key.First, cell.Key.Second, cell.Value.Length))],
            [.. cells.Values.SelectMany(weights => weights)],
            Offset: 0);
        return reduced with { Offset = bestEstimate - reduced.Value(central) };
    }

    private void Add(Member member)
    {
        var (lower, upper, upperShare) = ratings.Around(member.Rating);
        Span<Share> own = stackalloc Share[4];
        var count = Shares(own, member.Sex, member.Age, lower, 1 - upperShare).Length;
        own = own[..(count + (upperShare > 0 ? Shares(own[count..], member.Sex, member.Age, upper, upperShare).Length : 0))];
        var pension = schedules.Own(member);
        foreach (var life in own)
            Kernels.AddScaled(Cell(life.Index, -1, life.Years), member.Pension * life.Weight, pension);
        if (!member.HasSpouse)
            return;
        var reversion = schedules.Reversion(member);
        foreach (var spouse in Shares(stackalloc Share[2], member.SpouseSex, member.SpouseAge, 1, 1))
        {
            var amount = member.Pension * member.SpouseFraction * spouse.Weight;
            Kernels.AddScaled(Cell(spouse.Index, -1, spouse.Years), amount, reversion);
            foreach (var life in own)
                Kernels.AddScaled(Cell(Math.Min(life.Index, spouse.Index), Math.Max(life.Index, spouse.Index), Math.Min(life.Years, spouse.Years)), -amount * life.Weight, reversion);
        }
    }

    private Span<Share> Shares(Span<Share> shares, Sex sex, double age, double rating, double weight)
    {
        var exact = curves.Of(sex, age, rating);
        shares[0] = new(Index(new(sex, (int)age, rating)), weight * (1 - exact.OlderShare), exact.Years);
        if (exact.OlderShare == 0)
            return shares[..1];
        shares[1] = new(Index(new(sex, (int)age + 1, rating)), weight * exact.OlderShare, exact.Years - 1);
        return shares[..2];
    }

    private int Index(WholeLife life) => lives.TryGetValue(life, out var index) ? index : lives[life] = lives.Count;

    private double[] Cell(int first, int second, int years) => CollectionsMarshal.GetValueRefOrAddDefault(cells, (first, second), out _) ??= new double[years];

    private readonly record struct Share(int Index, double Weight, int Years);
}
