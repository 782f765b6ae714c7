using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funding;

/// <summary>A basis, with the name of the model whose paths it follows.</summary>
internal sealed record PathSource(Basis Basis, string Subject);

/// <summary>What a path's mortality and lifetimes do to a fund's payments, as that is seen in some years.</summary>
internal sealed class Demography
{
    // A smaller share of a year's payments is what is left of a whole swap.
    private const double Rounding = 1e-9;

    private readonly FundingModel model;
    private readonly int[] years;
    private readonly MortalityOutlooks[] sources;
    private readonly Func<Scenario, double[]>[] valuers;
    private readonly (Func<Scenario, double> Value, int Source)[] indices;
    private readonly LifetimeOutlooks? lifetimes;
    private readonly string stream;
    private readonly Rates central;
    private readonly Rates[] onPath;
    private double[][][]? drawn;

    /// <param name="bases">The fund's own, and then any others that its forwards read.</param>
    /// <param name="years">In order.</param>
    /// <param name="valuation">Gives this fund's lifetimes their own random numbers.</param>
    public Demography(Fund terms, FundingModel model, IReadOnlyList<PathSource> bases, int[] years, string valuation)
    {
        (this.model, this.years, stream) = (model, years, $"deaths by year/{valuation}");
        var forwards = model.Sides[^1].Forwards;
        sources =
        [
            .. bases.Select(
                (one, source) => new MortalityOutlooks(one.Basis, WindowOf(source), one.Subject, terms.Date)
            ),
        ];
        valuers = Array.ConvertAll(model.Sides, side => side.Floating.Valuer());
        indices = Array.ConvertAll(forwards, forward => (forward.Index.Valuer(), forward.Source));
        central = Read(Array.ConvertAll(sources, source => source.Central()));
        onPath = Array.ConvertAll(years, _ => central);
        double[][] expected = [.. model.Sides.Select(side => side.Expected)];
        lifetimes = model.People is { } people
            ? new(people, [.. years.Select(year => LifetimeOutlooks.AnniversaryOf(terms, year))], expected)
            : null;

        RateWindow WindowOf(int source)
        {
            var domain = bases[source].Basis.Domain;
            var ofIndices = forwards.Where(one => one.Source == source).Select(one => one.Index.Window(domain));
            return RateWindow.Union(source == 0 ? ofIndices.Append(model.Sides[0].Floating.Window(domain)) : ofIndices);
        }
    }

    /// <summary>False if the path needs a refit that has no optimum.</summary>
    public bool TryStart(PathSeed seed)
    {
        for (var i = 0; i < years.Length && !sources[0].IsCertain; i++)
        {
            Scenario[] rates = [.. sources.Select(source => source.After(years[i], seed)).OfType<Scenario>()];
            if (rates.Length < sources.Length)
                return false;
            onPath[i] = Read(rates);
        }

        drawn = lifetimes?.Draw(seed.Stream(stream));
        return true;
    }

    /// <summary>Writes the outlook in one of the years, with only some of its chance.</summary>
    /// <param name="side">0 for the fund's own obligations, and 1 for those after its hedge.</param>
    /// <param name="place">Of the year.</param>
    public PaymentOutlook Fill(PaymentOutlook outlook, int side, int place, bool withLongevity, bool withLifetimes)
    {
        var rates = withLongevity ? onPath[place] : central;
        var lives = withLifetimes ? drawn?[place] : null;
        var obligations = model.Sides[side];
        var best = model.Payments.Values;
        for (var year = 0; year < best.Length; year++)
        {
            var fixedLegs = year < obligations.Fixed.Length ? obligations.Fixed[year] : 0;
            var covered = side > 0 && model.Payments.Covered.Length > 0 ? model.Payments.Covered[year] : 0;
            if (covered > 0)
            {
                var retained = best[year] - covered;
                outlook.Ratios[year] = retained > Rounding * best[year] ? Floating(side, year) / retained : 0;
                outlook.CoveredRatios[year] = (fixedLegs / covered) - outlook.Ratios[year];
            }
            else
            {
                outlook.Ratios[year] = best[year] > 0 ? (Floating(side, year) + fixedLegs) / best[year] : 0;
            }
        }

        for (var i = 0; i < outlook.Forwards.Length; i++)
            outlook.Forwards[i] = obligations.Forwards[i].Position.Pays(rates.Indices[i]);
        if (obligations.StopLosses.Length > 0)
        {
            var whole = Enumerable.Range(0, best.Length).Sum(year => Floating(0, year));
            outlook.Recovery = obligations.StopLosses.Sum(cover => cover.Pays(whole));
        }

        return outlook;

        // Mortality and lifetimes each multiply the payments that are expected member by member.
        double Floating(int of, int year)
        {
            var (expected, reduced) = (model.Sides[of].Expected, central.Values[of]);
            if (year >= expected.Length)
                return 0;
            var ofRates = year < reduced.Length && reduced[year] > 0 ? rates.Values[of][year] / reduced[year] : 1;
            return expected[year] * ofRates * (lives?[of][year] ?? 1);
        }
    }

    private Rates Read(Scenario[] bySource) =>
        new(
            Array.ConvertAll(valuers, valuer => valuer(bySource[0])),
            Array.ConvertAll(indices, index => index.Value(bySource[index.Source]))
        );

    /// <summary>What some rates give: each side's reduced values by year, and each forward's index.</summary>
    private sealed record Rates(double[][] Values, double[] Indices);
}
