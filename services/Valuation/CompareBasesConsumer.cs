using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Validations;

namespace Longevity.Valuation;

/// <summary>Opens the validation pack: sets the bases side by side, and stores what its other steps are to value.</summary>
internal sealed class CompareBasesConsumer(StepRunner runner) : StepConsumer<CompareBases>(runner)
{
    protected override async Task Do(CompareBases command, Step step)
    {
        var spec = step.Validation();
        var fund = step.Study.FundOf(spec);

        // The end of one year is the start of the next.
        var year = fund is null
            ? (await step.LoadHistories()).Values.Max(years => years.Last) + 1
            : step.Study.Valuations[fund].Date.AddDays(1).Year;
        var comparison = new Dictionary<string, ComparedBasis>();
        foreach (var name in spec.Bases)
        {
            var basis = await step.Load(Artifacts.Basis(name));
            double? liability = fund is null ? null : await FundValues.BestEstimate(step, fund, basis);
            comparison[name] = new(liability, Comparisons.Of(await MembersTable(step, name), year));
        }

        var own = await step.Load(Artifacts.Basis(spec.Basis));
        var (measure, subject) = fund is null
            ? Expectancy(own.Domain, year)
            : (await Reduced(step, fund, own), $"the best estimate of '{fund}'");
        await step.Save(Artifacts.ValidatedMeasure, measure);
        await step.Save(Artifacts.OpenedValidation, new(spec.Basis, fund, subject) { Comparison = comparison });
    }

    private static Task<Basis> MembersTable(Step step, string name) =>
        step.Load(Artifacts.Basis(step.Study.PartsOf(name)[TableRoles.Members]));

    private static async Task<Measure> Reduced(Step step, string fund, Basis basis)
    {
        var terms = (await step.Load(Artifacts.Fund(fund))).Terms;
        return (await FundReduction.Of(step, fund, terms, terms.CentralOn(basis))).Liability;
    }

    private static (Measure Measure, string Subject) Expectancy(BasisDomain domain, int year)
    {
        var age = Math.Clamp(Outlook.PensionAge, domain.Ages.First, domain.LastFittedAge);
        var bySex = domain.Sexes.Select(sex => new LifeExpectancy(new(sex, age, year, TableKind.Cohort)));
        var mean = domain.Sexes.Count > 1 ? ", as the mean of the sexes" : "";
        return (new MeanMeasure([.. bySex]), $"the cohort life expectancy at {age} in {year}{mean}");
    }
}
