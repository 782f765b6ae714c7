using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Results;

namespace Longevity.Studies.Bases;

/// <summary>Fills in what every <see cref="BasisResult"/> has.</summary>
internal static class BasisFindings
{
    private const int YearsOfImprovements = 30;

    /// <param name="observed">The data that the basis was fitted to, if any.</param>
    public static BasisResult Complete(
        BasisResult own,
        BasisSpec spec,
        BasisDomain domain,
        Sex sex,
        Scenario central,
        MortalityData? observed,
        int lastValuedYear
    )
    {
        var ages = Fan.AgesOf(domain);
        var years = domain.Years with
        {
            Last = Math.Max(
                Fan.YearsOf(domain).Last,
                lastValuedYear + Math.Min(YearsOfImprovements, domain.Ages.Count - 1)
            ),
        };
        return own with
        {
            Model = spec.Model,
            AgeRange = domain.Ages with { Last = domain.LastFittedAge },
            YearRange = domain.Years,
            MaxAge = domain.Ages.Last,
            HistoryUntil = domain.History.LastYear,
            HistoryIsAssumed = domain.History.IsKnown ? null : true,
            Rates = ages.ToDictionary(age => age, Rates),
            LifeExpectancyAge = ages[0],
            LifeExpectancy = new()
            {
                ["period"] = Expectancy(TableKind.Period),
                ["cohort"] = Expectancy(TableKind.Cohort),
            },
            Improvements = spec.Improvements != ImprovementMap.None ? Improvements(spec, domain, central[sex]) : null,
        };

        Fan Rates(int age) =>
            new()
            {
                Observed = Observed(age, domain, observed, spec.Reads.QFromM),
                Central = Curve.Of(years, year => central[sex][age, year]),
            };

        Fan Expectancy(TableKind table) =>
            new()
            {
                Central = Curve.Of(years, year => new LifeExpectancy(new(sex, ages[0], year, table)).Value(central)),
            };
    }

    /// <summary>The observed q at a fitted age. Years after the fit are included: they test the projection.</summary>
    public static Curve? Observed(int age, BasisDomain domain, MortalityData? data, QFromM conversion)
    {
        if (data is null || age > domain.LastFittedAge || !data.Ages.Contains(age))
            return null;
        var years = data.Years with { First = Math.Max(data.Years.First, domain.Years.First) };
        return Curve.Of(years, year => conversion.ObservedQ(data, age, year));
    }

    /// <summary>The years of its map of improvements.</summary>
    public static YearRange ImprovementYears(BasisSpec spec, BasisDomain domain)
    {
        var end = domain.History.LastYear;
        return spec.Improvements == ImprovementMap.PastAndFuture
            ? new(Math.Max(end - YearsOfImprovements, domain.EarliestYear) + 1, end + YearsOfImprovements)
            : new(domain.Years.Last + 1, domain.Years.Last + YearsOfImprovements);
    }

    private static Surface Improvements(BasisSpec spec, BasisDomain domain, AgeYearGrid q)
    {
        var years = ImprovementYears(spec, domain);
        return Surface.Of(AgeYearGrid.Of(domain.Ages with { Last = domain.LastFittedAge }, years, Improvement));

        double Improvement(int age, int year) =>
            q[age, year - 1] > 0 && q[age, year] < 1 ? 1 - (q[age, year] / q[age, year - 1]) : double.NaN;
    }
}
