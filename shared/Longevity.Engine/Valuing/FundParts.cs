using System.Runtime.InteropServices;
using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Valuing;

/// <summary>
/// Adds up a fund's values and pensions by each way of dividing it. A spouse's pension counts with the member's.
/// </summary>
internal sealed class FundParts(Fund terms)
{
    private readonly Dictionary<Cell, (double Value, double Pension)> cells = [];

    public void Add(Member[] members, double[] values)
    {
        for (var i = 0; i < members.Length; i++)
        {
            ref readonly var benefit = ref members[i];
            ref var total = ref CollectionsMarshal.GetValueRefOrAddDefault(
                cells,
                new(benefit.Segment, benefit.Tranche, benefit.Sex, benefit.Status),
                out _
            );
            total.Value += values[i];
            total.Pension += benefit.OwnPension;
        }
    }

    public Dictionary<string, PartResult> BySex() => BySex(cells.Keys);

    public Dictionary<string, PartResult> ByStatus() => By(cells.Keys, cell => cell.Status, status => status.Name());

    public Dictionary<string, PartResult>? ByTranche() =>
        terms.Tranches.Count == 0 ? null : By(cells.Keys, cell => cell.Tranche, tranche => terms.Tranches[tranche]);

    public Dictionary<string, PartResult>? BySegment() =>
        terms.Segments.Count == 0
            ? null
            : cells
                .Keys.GroupBy(cell => cell.Segment)
                .OrderBy(segment => segment.Key)
                .ToDictionary(
                    segment => terms.Segments[segment.Key],
                    segment => Total(segment) with { Sexes = BySex(segment) }
                );

    private Dictionary<string, PartResult> BySex(IEnumerable<Cell> some) =>
        By(some, cell => cell.Sex, sex => sex.Name());

    private Dictionary<string, PartResult> By<TKey>(
        IEnumerable<Cell> some,
        Func<Cell, TKey> key,
        Func<TKey, string> name
    ) => some.GroupBy(key).OrderBy(part => part.Key).ToDictionary(part => name(part.Key), Total);

    private PartResult Total(IEnumerable<Cell> some) =>
        new(some.Sum(cell => cells[cell].Value), some.Sum(cell => cells[cell].Pension));

    private readonly record struct Cell(int Segment, short Tranche, Sex Sex, MemberStatus Status);
}
