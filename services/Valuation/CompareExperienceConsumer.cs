using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Tables;
using Longevity.Contracts;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Studies.Experiences;

namespace Longevity.Valuation;

internal sealed class CompareExperienceConsumer(StepRunner runner) : StepConsumer<CompareExperience>(runner)
{
    protected override async Task Do(CompareExperience command, Step step)
    {
        var spec = step.Study.Experiences[command.Experience];
        var basis = await step.Load(Artifacts.Basis(spec.Basis));
        var population = await step.Load(Artifacts.Population(spec.Data.Population));
        var central = basis.Central(spec.Data.YearsIn(population).Last, spec.Data.YearsIn(population).First);
        var conversion = step.Study.Bases[spec.Basis].QFromM;
        foreach (var sex in spec.Data.SexesIn(population))
        {
            var deaths = spec.Place.Blame(() => new Breakdowns(spec, population, sex, central, conversion), sex);
            var experience = spec.Place.Blame(() => new Experience(deaths.Cells, conversion), sex);
            var result = WithBreakdowns(ByLives(step, spec, sex, experience, deaths.Total), step, spec, deaths);
            step.Findings.Add(
                result with
                {
                    IsPersonal = population.IsOfRecords ? true : null,
                },
                "experiences",
                command.Experience,
                sex.Name()
            );

            var leftOut = spec.Data.Slice(population, sex).Deaths.Values.Where(double.IsFinite).Sum() - result.Actual;
            if (leftOut > 0.005)
            {
                var count = population.IsOfRecords && leftOut < SmallCells.FewestDeaths ? "A few" : $"{leftOut:N0}";
                step.Findings.Warn(
                    $"{spec.Place.Path}: {count} {sex.Name()} deaths are left out, "
                        + $"in cells with no exposure or outside the basis's ages of {basis.Domain.Ages}."
                );
            }
        }
    }

    private static ExperienceResult ByLives(Step step, ExperienceSpec spec, Sex sex, Experience experience, Tally total)
    {
        var all = total.ByLives(spec.Confidence);
        var bands = experience
            .Bands(spec.Band, spec.Confidence)
            .ToDictionary(band => $"{band.Ages}", band => band.Deaths);

        // The basis's rates already hold its own percentage, which the fitted one replaces.
        var own = step.Study.Bases[step.Study.PartsOf(spec.Basis)[TableRoles.Members]].Percentage(sex);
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
        Step step,
        ExperienceSpec spec,
        Breakdowns deaths
    )
    {
        var ofBases = step.Study.UsesOf(spec.Data.Population).Select(use => use.Factors.PensionBounds);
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
