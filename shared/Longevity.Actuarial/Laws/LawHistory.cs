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
            )
            {
                Keys = ["ages"],
            };
        }
        var fitters = new List<LawFitter>();
        foreach (var year in data.Years.Each())
        {
            var observed = AgesWithDeaths(data, year);
            if (observed.Length >= 3 * law.Names.Length)
                fitters.Add(new(law, year, observed));
        }

        var fits = fitters.ConvertAll(fitter => fitter.Starts().Select(start => Try(fitter, start)).Aggregate(Better));

        // A better minimum in one year is often the better one in its neighbours too.
        for (var i = 1; i < fits.Count; i++)
            fits[i] = Better(fits[i], Try(fitters[i], fits[i - 1].Parameters));
        for (var i = fits.Count - 2; i >= 0; i--)
            fits[i] = Better(fits[i], Try(fitters[i], fits[i + 1].Parameters));

        return new(law, data.Ages, data.Years, fits.FindAll(fit => double.IsFinite(fit.Loss)));

        YearFit Try(LawFitter fitter, double[] start)
        {
            cancel.ThrowIfCancellationRequested();
            return fitter.Fit(start);
        }

        static YearFit Better(YearFit one, YearFit other) =>
            other.Loss < one.Loss || !double.IsFinite(one.Loss) ? other : one;
    }

    private static (int Age, double Q)[] AgesWithDeaths(MortalityData data, int year) =>
        [
            .. from age in data.Ages.Each()
            let q = QFromM.Exponential.ObservedQ(data, age, year)
            where q > 0
            select (age, q.Value),
        ];
}
