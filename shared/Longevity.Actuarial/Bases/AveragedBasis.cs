using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <param name="Subject">Names the model whose paths it follows.</param>
internal sealed record AveragedPart(Basis Basis, double Weight, string Subject);

/// <summary>
/// The weighted mean of some bases' q. Each path follows one of them, so the spread has their disagreement.
/// </summary>
/// <param name="Parts">Their weights add up to 1, and may be 0.</param>
internal sealed record AveragedBasis(IReadOnlyList<AveragedPart> Parts) : Basis
{
    public override BasisDomain Domain => DomainOf([.. Parts.Select(part => part.Basis.Domain)]);

    public override bool IsStochastic => true;

    internal override Basis Trend => Map(part => part.Trend);

    internal override int? LastExcessYear => Parts.Max(part => part.Basis.LastExcessYear);

    internal override int LastDataYear => Learners().Max(part => part.LastDataYear);

    internal override int LastSettledYear => Learners().Min(part => part.LastSettledYear);

    /// <summary>Where all of them have rates. A life that one of them has closed is dead on that one.</summary>
    public static BasisDomain DomainOf(IReadOnlyList<BasisDomain> parts)
    {
        var firstAge = parts.Max(part => part.Ages.First);
        var histories = parts.Select(part => part.History).ToList();
        return new(
            [.. parts[0].Sexes.Where(sex => parts.All(part => part.Sexes.Contains(sex)))],
            new(firstAge, parts.Max(part => part.Ages.Last)),
            new(parts.Max(part => part.Years.First), parts.Max(part => part.Years.Last)),
            parts.Min(part => part.LastFittedAge)
        )
        {
            EarliestYear = parts.Max(part => part.EarliestYear),
            AgesBelow = firstAge - parts.Max(part => part.YoungestAge),
            History = histories.MaxBy(history => history.End) with
            {
                IsKnown = histories.Exists(history => history.IsKnown),
            },
        };
    }

    internal override PathGenerator Paths(RateWindow window) => new AveragedPaths(this, window);

    internal override Basis WithHistoryUntil(int year) => Map(part => part.WithHistoryUntil(year));

    // A long-term rate ends the parts' disagreement on the far future, so the paths come from parts that have it too.
    internal override Basis Converging(Convergence convergence)
    {
        var history = Domain.History;
        var risk = Map(part =>
            (part.Domain.History.End == history.End ? part : part.WithHistoryUntil(history.LastYear)).Converging(
                convergence
            )
        );
        return new DeviatedBasis(base.Converging(convergence), risk);
    }

    private AveragedBasis Map(Func<Basis, Basis> change) =>
        new([.. Parts.Select(part => part with { Basis = change(part.Basis) })]);

    private IEnumerable<Basis> Learners() =>
        Parts.Select(part => part.Basis).Where(part => part.IsStochastic).DefaultIfEmpty(Parts[0].Basis);

    private sealed record Source(PathGenerator Paths, double Weight, string Subject);

    private sealed class AveragedPaths(AveragedBasis basis, RateWindow window) : PathGenerator
    {
        private readonly Scenario scenario = Scenario.Blank(basis.Domain.For(window), window);
        private readonly Source[] sources =
        [
            .. basis
                .Parts.Where(part => part.Weight > 0)
                .Select(part => new Source(part.Basis.Paths(window), part.Weight, part.Subject)),
        ];

        public override bool CanRefit => Array.Exists(sources, source => source.Paths.CanRefit);

        protected override Scenario MakeCentral()
        {
            Clear();
            foreach (var source in sources)
                Add(source.Paths.Central(), source.Weight);
            return Closed();
        }

        protected override Scenario? MakePath(PathSeed seed)
        {
            // Which part a path follows is a parameter, which is not learnt.
            if (seed.LastShockedYear is not null)
                return MakeCentral();
            var followed = Choose(sources, seed);
            if (followed.Paths.Simulate(seed with { Subject = followed.Subject }) is not { } path)
                return null;
            Clear();
            Add(path, 1);
            return Closed();
        }

        // The part that the path follows goes first, and so draws the deaths. One that learns nothing keeps its rates.
        protected override Scenario? MakeNextYear(PathSeed seed)
        {
            var learners = Array.FindAll(sources, source => source.Paths.CanRefit);
            if (learners.Length == 0)
                return MakeCentral();
            var followed = Choose(learners, seed);
            var shared = seed with { Subject = followed.Subject, Deaths = seed.Deaths ?? new() };
            Clear();
            foreach (var source in sources.OrderBy(source => !ReferenceEquals(source, followed)))
            {
                if ((source.Paths.CanRefit ? source.Paths.NextYear(shared) : source.Paths.Central()) is not { } rates)
                    return null;
                Add(rates, source.Weight);
            }

            return Closed();
        }

        // By a draw of its own, so that an average inside another still gives each part its share.
        private static Source Choose(Source[] some, PathSeed seed)
        {
            var left = seed.Stream("part").Uniform() * some.Sum(source => source.Weight);

            foreach (var source in some)
            {
                left -= source.Weight;
                if (left < 0)
                    return source;
            }

            return some[^1];
        }

        private void Clear()
        {
            foreach (var sex in scenario.Sexes)
                Array.Clear(scenario[sex].Values);
        }

        private void Add(Scenario rates, double weight)
        {
            foreach (var sex in scenario.Sexes)
            {
                var sum = scenario[sex];
                var q = rates[sex];

                // A part reaches below its own ages only if the window does.
                var firstAge = Math.Max(q.Ages.First, sum.Ages.First);
                var shared = Math.Min(q.Ages.Last, sum.Ages.Last) - firstAge + 1;
                foreach (var year in sum.Years.Each())
                {
                    var column = sum.InYear(year)[(firstAge - sum.Ages.First)..];
                    Kernels.AddScaled(column[..shared], weight, q.InYear(year).Slice(firstAge - q.Ages.First, shared));
                    Kernels.Rescale(column[shared..], weight, 1);
                }
            }
        }

        // Weights add up to 1 only to the last digit, and certain death must stay certain.
        private Scenario Closed()
        {
            foreach (var sex in scenario.Sexes)
            {
                foreach (ref var rate in scenario[sex].Values.AsSpan())
                    rate = rate > 1 - 1e-12 ? 1 : rate;
            }

            return scenario;
        }
    }
}
