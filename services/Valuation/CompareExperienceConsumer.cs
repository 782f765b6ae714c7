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
        foreach (var sex in spec.Data.SexesIn(population))
        {
            var experience = spec.Place.Blame(
                () =>
                    new Experience(spec.Data.Slice(population, sex), central[sex], step.Study.Bases[spec.Basis].QFromM),
                sex
            );
            var all = experience.Total(spec.Confidence);
            var bands = experience
                .Bands(spec.Band, spec.Confidence)
                .ToDictionary(band => $"{band.Ages}", band => band.Deaths);

            // The basis's rates already hold its own percentage, which the fitted one replaces.
            var own = step.Study.Bases[step.Study.PartsOf(spec.Basis)[TableRoles.Members]].Percentage(sex);
            var percentage = experience.Percentage(spec.Confidence) is var (best, lower, upper)
                ? new Estimate(own * best, own * lower, own * upper)
                : null;

            step.Findings.Add(
                new ExperienceResult(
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
                },
                "experiences",
                command.Experience,
                sex.Name()
            );
            if (experience.DeathsLeftOut > 0.005)
            {
                step.Findings.Warn(
                    $"{spec.Place.Path}: {experience.DeathsLeftOut:N0} {sex.Name()} deaths are left out, "
                        + $"in cells with no exposure or outside the basis's ages of {basis.Domain.Ages}."
                );
            }
        }
    }
}
