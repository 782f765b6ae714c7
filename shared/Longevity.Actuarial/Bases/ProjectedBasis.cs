namespace Longevity.Actuarial.Bases;

/// <summary>A basis whose rates come from fitted predictors and the processes of their effects.</summary>
public abstract record ProjectedBasis(Projection Projection) : Basis
{
    public override BasisDomain Domain => Projection.Domain;

    public override bool IsStochastic => true;

    internal override Basis Trend => this with { Projection = Projection.WithoutJump() };

    internal override PathGenerator Paths(RateWindow window) => new ProjectedPaths(this, window);

    /// <param name="forNextYear">Whether the data has one more year, on the last year's exposures.</param>
    internal abstract Refits CreateRefits(bool forNextYear);
}
