using System.Runtime.CompilerServices;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funds;

/// <summary>The part of a person that one whole life stands for.</summary>
/// <param name="Index">Into <see cref="WholeLives.All"/>.</param>
/// <param name="Years">After this many years that life is dead.</param>
internal readonly record struct LifeShare(int Index, double Weight, int Years);

/// <summary>Shares each person between the whole ages around theirs, and between the few ratings that paths have.</summary>
/// <param name="ratings">It has counted every member.</param>
internal sealed class WholeLives(Fund fund, Scenario central, RatingNodes ratings)
{
    private readonly SurvivalCurves curves = new(fund, central);
    private readonly List<WholeLife> all = [];
    private readonly LifeShare[] ofMember = new LifeShare[4];
    private readonly LifeShare[] ofSpouse = new LifeShare[2];
    private Memo<WholeLife, StrongBox<int>>? indices;

    /// <summary>Those that have a share so far.</summary>
    public WholeLife[] All => [.. all];

    /// <summary>The first lasts longest. They overwrite the last person's.</summary>
    public ReadOnlySpan<LifeShare> Of(Person person)
    {
        var life = curves.Tables.Of(person);
        var (lower, upper, upperShare) = ratings.Around(life.Rating);
        var count = Share(ofMember, life with { Rating = lower }, person.First.Age, 1 - upperShare);
        if (upperShare > 0)
            count += Share(ofMember.AsSpan(count), life with { Rating = upper }, person.First.Age, upperShare);
        return ofMember.AsSpan(0, count);
    }

    /// <summary>Empty if the person has no spouse's pension.</summary>
    public ReadOnlySpan<LifeShare> OfSpouse(Person person) =>
        person.Spouse is var (sex, age, _)
            ? ofSpouse.AsSpan(0, Share(ofSpouse, curves.Tables.OfSpouse(person, sex, age), age, weight: 1))
            : [];

    /// <summary>The index of a life that has reached an anniversary, and is not followed further.</summary>
    public int Reaching(LifeShare life, int year) => IndexOf(all[life.Index] with { SettledAfter = (short)year });

    // Writes the younger life's share and any older one's, and gives their number.
    private int Share(Span<LifeShare> shares, WholeLife life, double exactAge, double weight)
    {
        var exact = curves.Of(life, exactAge);
        shares[0] = new(IndexOf(life), weight * (1 - exact.OlderShare), exact.Years);
        if (exact.OlderShare == 0)
            return 1;
        shares[1] = new(IndexOf(life.Older), weight * exact.OlderShare, exact.Years - 1);
        return 2;
    }

    private int IndexOf(WholeLife life) => (indices ??= new(int.MaxValue, Add))[life].Value;

    private StrongBox<int> Add(WholeLife life)
    {
        all.Add(life);
        return new(all.Count - 1);
    }
}
