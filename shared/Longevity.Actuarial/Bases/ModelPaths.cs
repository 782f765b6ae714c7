namespace Longevity.Actuarial.Bases;

internal sealed class ModelPaths(ModelBasis basis, RateWindow window) : PathGenerator
{
    private readonly Projector projector = new(basis.Projection, window, basis.Domain.Years.Last);

    public override Scenario Central() => projector.Project(basis.Projection, seed: null);

    public override Scenario? Simulate(PathSeed seed) => projector.Project(basis.Projection, seed);
}
