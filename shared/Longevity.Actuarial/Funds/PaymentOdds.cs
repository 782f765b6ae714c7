using System.Numerics;
using System.Runtime.CompilerServices;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>The probability that a payment is made. The lanes of a vector are consecutive years.</summary>
internal interface IPaymentOdds
{
    /// <summary>Moves to the years from this one.</summary>
    void StartAt(int year);

    /// <summary>For a payment that is due when a share of each year has passed.</summary>
    Vector<double> After(Vector<double> shareOfYear);
}

/// <summary>The same at any time, as for guaranteed payments once the member has reached their start.</summary>
internal readonly struct ConstantOdds(double probability) : IPaymentOdds
{
    private readonly Vector<double> all = new(probability);

    public void StartAt(int year) { }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> After(Vector<double> shareOfYear) => all;
}

/// <summary>A life's survival. In each year it falls at one pace until the birthday, and at another after it.</summary>
internal struct SurvivalOdds(in ExactLife life) : IPaymentOdds
{
    private readonly double[] youngerGeneration = life.Younger;
    private readonly double[] olderGeneration = life.Older;
    private readonly double fraction = life.Fraction;
    private readonly double youngerWeight = 1 / life.Reached;
    private readonly double olderWeight = life.Younger[1] * (1 / life.Reached);
    private readonly Vector<double> birthday = new(1 - life.Fraction);
    private Vector<double> atStart;
    private Vector<double> beforeBirthday;
    private Vector<double> afterBirthday;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartAt(int year)
    {
        var younger = Kernels.Load(youngerGeneration, year) * youngerWeight;
        var older = Kernels.Load(olderGeneration, year) * olderWeight;
        atStart = (younger * (1 - fraction)) + (older * fraction);
        beforeBirthday = (Kernels.Load(youngerGeneration, year + 1) * youngerWeight) - younger;
        afterBirthday = (Kernels.Load(olderGeneration, year + 1) * olderWeight) - older;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> After(Vector<double> shareOfYear)
    {
        var before = Vector.MinNative(shareOfYear, birthday);
        var atBirthday = Vector.MultiplyAddEstimate(beforeBirthday, before, atStart);
        var survival = Vector.MultiplyAddEstimate(afterBirthday, shareOfYear - before, atBirthday);
        return Vector.MaxNative(survival, Vector<double>.Zero);
    }
}

/// <summary>That the member is dead and the spouse alive, given that there is a spouse.</summary>
/// <param name="reachesStart">The probability that the member lives to the time from which a death counts.</param>
internal struct WidowhoodOdds(in ExactLife member, in ExactLife spouse, double reachesStart) : IPaymentOdds
{
    private readonly Vector<double> atStart = new(reachesStart);
    private SurvivalOdds ofMember = new(member);
    private SurvivalOdds ofSpouse = new(spouse);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartAt(int year)
    {
        ofMember.StartAt(year);
        ofSpouse.StartAt(year);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> After(Vector<double> shareOfYear) =>
        (atStart - ofMember.After(shareOfYear)) * ofSpouse.After(shareOfYear);
}
