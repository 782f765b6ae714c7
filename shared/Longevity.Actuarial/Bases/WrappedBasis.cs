namespace Longevity.Actuarial.Bases;

/// <summary>A basis that adds something to another, and is otherwise that one.</summary>
internal abstract record WrappedBasis(Basis Inner) : Basis
{
    public override BasisDomain Domain => Inner.Domain;

    public override bool IsStochastic => Inner.IsStochastic;

    internal override Basis? Reference => Inner.Reference;

    internal override Basis Trend => this with { Inner = Inner.Trend };

    internal override Basis Core => Inner.Core;

    internal override int LastDataYear => Inner.LastDataYear;

    internal override int LastObservedYear => Inner.LastObservedYear;

    internal override int? LastExcessYear => Inner.LastExcessYear;

    internal override int LastSettledYear => Inner.LastSettledYear;
}

/// <summary>A basis that lays a level over another's trend. Assumptions about the future go beneath it.</summary>
internal abstract record LevelledBasis(Basis Inner) : WrappedBasis(Inner)
{
    internal override Basis WithHistoryUntil(int year) => this with { Inner = Inner.WithHistoryUntil(year) };

    internal override Basis Converging(Convergence convergence) => this with { Inner = Inner.Converging(convergence) };
}

/// <summary>A basis whose history ends in a stated year.</summary>
internal sealed record KnownUntil(Basis Inner, int Year) : WrappedBasis(Inner)
{
    public override BasisDomain Domain => Inner.Domain with { History = History.Until(Year) };

    internal override int? LastExcessYear => null;

    internal override PathGenerator Paths(RateWindow window) => Inner.Paths(window);
}
