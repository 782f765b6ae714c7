using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Dutch;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.Dutch;

/// <summary>The Dutch model, calibrated to a country beside a reference.</summary>
internal sealed record FittedAgSpec(
    Place Place,
    DataSelection Data,
    string Reference,
    YearRange? ReferenceYears,
    AgExcess Excess
) : FittedBasisSpec(Place, AgKind.Word, Data)
{
    private const int UsualReferenceYears = 50,
        FewestYears = 12,
        LongGap = 3;

    public override DataUse Reads =>
        base.Reads with
        {
            Populations = [Data.Population, Reference],
            YearWeights = Excess.Years?.Each().ToDictionary(year => year, _ => 0.0),
        };

    public override PathTraits Paths => new() { IsStochastic = true, RefitsASecond = 500 };

    public override ImprovementMap Improvements => ImprovementMap.PastAndFuture;

    public override IEnumerable<int> DataYears(IReadOnlyDictionary<string, Population> populations) =>
        Data.YearsIn(populations[Data.Population]).Each();

    public override CheckedBasis Check(CheckInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        Data.Require(population, Place);
        var selected = Data.YearsIn(population);
        if (Excess.Years?.Last < selected.Last)
        {
            throw Place.Refusal(
                "excess",
                $"this model's trend ends where its excess starts. Extend the excess's years to {selected.Last}, "
                    + "or end 'years' with it.",
                "years"
            );
        }
        var years = TrendYearsIn(population);
        if (years.Count < FewestYears)
        {
            throw Place.Refusal(
                "years",
                $"the time series need at least {FewestYears} years before any excess. Widen 'years'."
            );
        }
        var reference = inputs.Populations[Reference];
        var referenceYears = ReferenceYearsIn(reference, years);
        if (referenceYears.First > years.First || referenceYears.Last - years.First < FewestYears)
        {
            throw Place.Refusal(
                "reference_years",
                $"the reference has {referenceYears}, and must start by {years.First}, when the population does, "
                    + "and share most of its years. Change them, or 'years'.",
                "years"
            );
        }
        var ages = Data.AgesIn(population);
        var sexes = Data.SexesIn(population);
        (
            Data with
            {
                Population = Reference,
                Sexes = sexes,
                Ages = ages,
                Years = referenceYears,
                Until = null,
            }
        ).Require(reference, Place);
        if (Data.Until is null)
        {
            inputs.Problems.Warn(Place.Subject, Warnings(selected, years, referenceYears));
        }
        return new(AgBasis.DomainOf(sexes, ages, years));
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        var reference = inputs.Populations[Reference];
        var ages = Data.AgesIn(population);
        var years = TrendYearsIn(population);
        var referenceYears = ReferenceYearsIn(reference, years);

        // Men come first, as in the profession's covariance matrix.
        List<AgFits> fits = [.. Data.SexesIn(population).OrderBy(sex => sex != Sex.Male).Select(FitSex)];
        var trend = new AgBasis(Place.Blame(() => AgFits.Model(fits)), fits);
        var observed = new YearRange(years.Last + 1, Data.YearsIn(population).Last);
        var excess = Excess.Over(new(observed, Decay: 0.75, Permanent: 0));
        return new(observed.Count > 0 ? ExcessBasis.Fit(trend, excess, population, Reads.QFromM) : trend)
        {
            Describe = sex => AgResult.Of(trend, sex),
            Warnings = [.. AgKind.Warnings(trend.Model)],
        };

        AgFits FitSex(Sex sex) =>
            Place.Blame(
                () =>
                    AgFits.Of(
                        sex,
                        reference.Of(sex).Slice(ages, referenceYears),
                        population.Of(sex).Slice(ages, years)
                    ),
                sex
            );
    }

    private YearRange TrendYearsIn(Population population)
    {
        var years = Data.YearsIn(population);
        return years with { Last = Math.Min(years.Last, Excess.Years?.First - 1 ?? years.Last) };
    }

    private YearRange ReferenceYearsIn(Population reference, YearRange own)
    {
        var last = Math.Min(ReferenceYears?.Last ?? reference.Years.Last, own.Last);
        var usualFirst = Math.Min(last - UsualReferenceYears + 1, own.First);
        return new(ReferenceYears?.First ?? Math.Max(usualFirst, reference.Years.First), last);
    }

    private IEnumerable<Notice> Warnings(YearRange selected, YearRange years, YearRange referenceYears)
    {
        if (ReferenceYears?.Last > years.Last)
        {
            yield return new(
                "reference-years-not-used",
                $"The reference's years after {years.Last} are not used, since the population's trend " + "ends then."
            );
        }
        if (years.Last - referenceYears.Last > LongGap)
        {
            yield return new(
                "reference-ends-early",
                $"The reference ends in {referenceYears.Last}. Its trend is carried on to {years.Last} "
                    + "with no shocks, which understates the volatility."
            );
        }
        if (Excess.Years?.First > selected.Last)
        {
            yield return new(
                "excess-not-used",
                "'excess' is not used, since its years lie after those fitted.",
                "excess"
            );
        }
    }
}
