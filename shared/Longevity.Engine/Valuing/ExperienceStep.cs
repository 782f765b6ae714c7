using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Tables;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Experiences;

namespace Longevity.Engine.Valuing;

internal static class ExperienceStep
{
    public static StepOutput Do(CompareExperience command, StepInputs inputs)
    {
        var output = new StepOutput();
        var spec = inputs.Study.Experiences[command.Experience];
        var basis = inputs.Basis(spec.Basis);
        var population = inputs.Population(spec.Data.Population);
        var central = basis.Central(spec.Data.YearsIn(population).Last, spec.Data.YearsIn(population).First);
        var conversion = inputs.Study.Bases[spec.Basis].Reads.QFromM;
        foreach (var sex in spec.Data.SexesIn(population))
        {
            var deaths = spec.Place.Blame(() => new Breakdowns(spec, population, sex, central, conversion), sex);
            var experience = spec.Place.Blame(() => new Experience(deaths.Cells, conversion), sex);
            var result = WithBreakdowns(ByLives(inputs, spec, sex, experience, deaths.Total), inputs, spec, deaths);
            output.Add(
                ResultFields.Experience(command.Experience, sex),
                result with
                {
                    IsPersonal = population.IsOfRecords ? true : null,
                }
            );

            var leftOut = spec.Data.Slice(population, sex).Deaths.Values.Where(double.IsFinite).Sum() - result.Actual;
            if (leftOut > 0.005)
            {
                var count = population.IsOfRecords && leftOut < SmallCells.FewestDeaths ? "A few" : $"{leftOut:N0}";
                output.Warn(
                    spec.Place.Subject,
                    "deaths-left-out",
                    $"{count} {sex.Name()} deaths are left out, "
                        + $"in cells with no exposure or outside the basis's ages of {basis.Domain.Ages}."
                );
            }
        }
        return output;
    }

    private static ExperienceResult ByLives(
        StepInputs inputs,
        ExperienceSpec spec,
        Sex sex,
        Experience experience,
        Tally total
    )
    {
        var all = total.ByLives(spec.Confidence);
        var bands = experience
            .Bands(spec.Band, spec.Confidence)
            .ToDictionary(band => $"{band.Ages}", band => band.Deaths);

        // The basis's rates already hold its own percentage, which the fitted one replaces.
        var own = inputs.Study.Bases[inputs.Study.PartsOf(spec.Basis)[TableRoles.Members]].Percentage(sex);
        var percentage = experience.Percentage(spec.Confidence) is var (best, lower, upper)
            ? new Estimate(own * best, own * lower, own * upper)
            : null;
        return new(
            all.Actual,
            all.Expected,
            all.Ratio,
            all.Lower,
            all.Upper,
            spec.Basis,
            spec.Confidence,
            bands,
            percentage
        )
        {
            BasisPercentage = own == 1 ? null : own,
            Credibility = all.Credibility,
            CredibleRatio = all.CredibleRatio,
        };
    }

    private static ExperienceResult WithBreakdowns(
        ExperienceResult result,
        StepInputs inputs,
        ExperienceSpec spec,
        Breakdowns deaths
    )
    {
        var ofBases = inputs.Study.UsesOf(spec.Data.Population).Select(use => use.Factors.PensionBounds);
        var tallies = deaths.By(spec.PensionBounds ?? ofBases.FirstOrDefault(bounds => bounds.Count > 0));
        result = result with { By = Each(tally => tally.ByLives(spec.Confidence)) };
        if (!deaths.HasAmounts)
            return result;
        var all = deaths.Total.ByAmounts(spec.Confidence);
        var groups = Each(tally => tally.AmountExpected > 0 ? tally.ByAmounts(spec.Confidence) : null);
        return result with
        {
            Amounts = new(all.Actual, all.Expected, all.Ratio, all.Lower, all.Upper, groups)
            {
                Credibility = all.Credibility,
                CredibleRatio = all.CredibleRatio,
            },
        };

        Dictionary<string, Dictionary<string, ActualAgainstExpected>> Each(
            Func<Tally, ActualAgainstExpected?> compare
        ) =>
            tallies.ToDictionary(
                way => way.Key,
                way =>
                    (
                        from one in way.Value
                        let deaths = compare(one.Value)
                        where deaths is not null
                        select (one.Key, deaths)
                    ).ToDictionary()
            );
    }
}
