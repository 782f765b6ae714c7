using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Laws;

/// <summary>The law fitted to each year of one sex.</summary>
internal sealed record LawHistory(HeligmanPollard Law, AgeRange Ages, YearRange Years, IReadOnlyList<YearFit> Fits)
{
    /// <summary>Needs no starting values. A year with deaths at too few ages gets no fit.</summary>
    public static LawHistory Fit(HeligmanPollard law, MortalityData data, CancellationToken cancel = default)
    {
        if (data.Ages.First > 1 || data.Ages.Last < 60)
        {
            throw new UnsuitableInputException(
                "Heligman-Pollard describes the whole of life. Give 'ages' from 0 to at least 60."
            );
        }
        var fitters = (
            from year in data.Years.Each()
            let observed = (
                from age in data.Ages.Each()
                let q = QFromM.Exponential.ObservedQ(data, age, year)
                where q > 0
                select (age, q.Value)
            ).ToArray()
            where observed.Length >= 3 * law.Names.Length
            select new LawFitter(law, year, observed)
        ).ToList();
        var fits = fitters.ConvertAll(fitter => fitter.Starts().Select(start => Try(fitter, start)).Aggregate(Better));

        // A better minimum in one year is often the better one in its neighbours too.
        foreach (
            var (i, neighbour) in Enumerable
                .Range(0, fits.Count)
                .Skip(1)
                .Select(i => (i, i - 1))
                .Concat(Enumerable.Range(0, fits.Count).Reverse().Skip(1).Select(i => (i, i + 1)))
        )
        {
            fits[i] = Better(fits[i], Try(fitters[i], fits[neighbour].Parameters));
        }
        return new(law, data.Ages, data.Years, fits.FindAll(fit => double.IsFinite(fit.Loss)));

        YearFit Try(LawFitter fitter, double[] start)
        {
            cancel.ThrowIfCancellationRequested();
            return fitter.Fit(start);
        }

        static YearFit Better(YearFit one, YearFit other) =>
            other.Loss < one.Loss || !double.IsFinite(one.Loss) ? other : one;
    }
}
