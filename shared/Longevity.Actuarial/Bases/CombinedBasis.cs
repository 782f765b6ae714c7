using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <param name="Subject">Names the model whose paths it follows. Parts with the same one move together.</param>
internal sealed record CombinedPart(Basis Basis, string Subject);

/// <summary>
/// A table for each kind of life in a fund. Anything but a fund reads the first, which is the members'.
/// </summary>
internal sealed record CombinedBasis(IReadOnlyList<CombinedPart> Parts, TableRoles Roles) : Basis
{
    public override BasisDomain Domain => DomainOf([.. Parts.Select(part => part.Basis.Domain)]);

    public override bool IsStochastic => Parts.Any(part => part.Basis.IsStochastic);

    public static BasisDomain DomainOf(IReadOnlyList<BasisDomain> parts)
    {
        var members = parts[TableRoles.Members];
        return members with { AgesAbove = parts.Max(part => part.Ages.Last) - members.Ages.Last };
    }

    internal override Scenario CentralForLives(int lastYear, int firstYear)
    {
        var tables = Parts
            .Select(part => part.Basis)
            .Select(basis => new ScenarioPart(
                basis.CentralForLives(lastYear, Math.Max(firstYear, basis.Domain.EarliestYear)),
                basis.Domain.Years.Last
            ));
        return new([.. tables], Roles);
    }

    internal override PathGenerator Paths(RateWindow window) => new CombinedPaths(this, window);

    private sealed class CombinedPaths(CombinedBasis basis, RateWindow window) : PathGenerator
    {
        private readonly Source[] sources = [.. basis.Parts.Select(part => Source.Of(part, window))];

        public override bool CanRefit => Array.Exists(sources, source => source.Paths.CanRefit);

        protected override Scenario MakeCentral() =>
            new(Array.ConvertAll(sources, source => source.Part(source.Paths.Central())), basis.Roles);

        protected override Scenario? MakePath(PathSeed seed) =>
            Combine(source => source.Paths.Simulate(seed with { Subject = source.Subject }));

        // A part that learns nothing from new deaths keeps its central rates.
        protected override Scenario? MakeNextYear(PathSeed seed) =>
            Combine(source =>
                source.Paths.CanRefit
                    ? source.Paths.NextYear(seed with { Subject = source.Subject })
                    : source.Paths.Central()
            );

        private Scenario? Combine(Func<Source, Scenario?> make)
        {
            var parts = new ScenarioPart[sources.Length];
            for (var i = 0; i < parts.Length; i++)
            {
                if (make(sources[i]) is not { } rates)
                    return null;
                parts[i] = sources[i].Part(rates);
            }

            return new(parts, basis.Roles);
        }
    }

    private sealed record Source(PathGenerator Paths, string Subject, int ReferenceYear)
    {
        public static Source Of(CombinedPart part, RateWindow window)
        {
            var domain = part.Basis.Domain;
            return new(part.Basis.Paths(window.From(domain.EarliestYear)), part.Subject, domain.Years.Last);
        }

        public ScenarioPart Part(Scenario rates) => new(rates, ReferenceYear);
    }
}
