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

    internal override IReadOnlyList<Basis> Tables => [.. Parts.Select(part => part.Basis)];

    internal override Basis Unrated =>
        this with
        {
            Parts = [.. Parts.Select(part => part with { Basis = part.Basis.Unrated })],
        };

    public static BasisDomain DomainOf(IReadOnlyList<BasisDomain> parts)
    {
        var members = parts[TableRoles.Members];
        return members with { AgesAbove = parts.Max(part => part.Ages.Last) - members.Ages.Last };
    }

    internal override Basis WithHistoryUntil(int year) =>
        this with
        {
            Parts = [.. Parts.Select(part => part with { Basis = part.Basis.WithHistoryUntil(year) })],
        };

    internal override Scenario ForEachTable(Func<Basis, Scenario> rates) =>
        new([.. Parts.Select(part => rates(part.Basis))], Roles);

    internal override PathGenerator Paths(RateWindow window) => new CombinedPaths(this, window);

    private sealed class CombinedPaths(CombinedBasis basis, RateWindow window) : PathGenerator
    {
        private readonly Source[] sources = [.. basis.Parts.Select(part => Source.Of(part, window))];

        public override bool CanRefit => Array.Exists(sources, source => source.Paths.CanRefit);

        protected override bool HasLevelRisk => true;

        protected override Scenario MakeCentral() =>
            new(Array.ConvertAll(sources, source => source.Paths.Central()), basis.Roles);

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
            var parts = new Scenario[sources.Length];
            for (var i = 0; i < parts.Length; i++)
            {
                if (make(sources[i]) is not { } rates)
                    return null;
                parts[i] = rates;
            }

            return new(parts, basis.Roles);
        }
    }

    private sealed record Source(PathGenerator Paths, string Subject)
    {
        public static Source Of(CombinedPart part, RateWindow window) =>
            new(part.Basis.Paths(window.From(part.Basis.Domain.EarliestYear)), part.Subject);
    }
}
