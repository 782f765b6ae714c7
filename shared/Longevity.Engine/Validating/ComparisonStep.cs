using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Engine.Data;
using Longevity.Engine.Valuing;
using Longevity.Studies.Validations;

namespace Longevity.Engine.Validating;

/// <summary>Opens the validation pack: sets the bases side by side, and prepares what its other steps are to value.</summary>
internal static class ComparisonStep
{
    public static StepOutput Do(StepInputs inputs)
    {
        var output = new StepOutput();
        var spec = inputs.Validation();
        var fund = inputs.Study.FundOf(spec);

        // The end of one year is the start of the next.
        var year = fund is null
            ? (inputs.Histories()).Values.Max(years => years.Last) + 1
            : inputs.Study.Valuations[fund].Date.AddDays(1).Year;
        var comparison = new Dictionary<string, ComparedBasis>();
        foreach (var name in spec.Bases)
        {
            var basis = inputs.Basis(name);
            double? liability = fund is null ? null : FundValues.BestEstimate(inputs, fund, basis);
            comparison[name] = new(liability, Comparisons.Of(MembersTable(inputs, name), year));
        }

        var own = inputs.Basis(spec.Basis);
        var (measure, subject) = fund is null
            ? Expectancy(own.Domain, year)
            : (Reduced(inputs, fund, own), $"the best estimate of '{fund}'");
        output.Keep(Artifacts.ValidatedMeasure, measure);
        output.Keep(Artifacts.OpenedValidation, new(spec.Basis, fund, subject) { Comparison = comparison });
        return output;
    }

    private static Basis MembersTable(StepInputs inputs, string name) =>
        inputs.Basis(inputs.Study.PartsOf(name)[TableRoles.Members]);

    private static FundLiability Reduced(StepInputs inputs, string fund, Basis basis)
    {
        var terms = inputs.Terms(fund);
        return (FundReduction.Of(inputs, fund, terms, terms.CentralOn(basis))).Liability;
    }

    private static (Measure Measure, string Subject) Expectancy(BasisDomain domain, int year)
    {
        var age = Math.Clamp(Outlook.PensionAge, domain.Ages.First, domain.LastFittedAge);
        var bySex = domain.Sexes.Select(sex => new LifeExpectancy(new(sex, age, year, TableKind.Cohort)));
        var mean = domain.Sexes.Count > 1 ? ", as the mean of the sexes" : "";
        return (new MeanMeasure([.. bySex]), $"the cohort life expectancy at {age} in {year}{mean}");
    }
}
