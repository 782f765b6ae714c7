namespace Longevity.Fitting;

public static class FittingService
{
    public static Service Definition { get; } = new("fitting", [typeof(FitBasisConsumer)]);
}

internal sealed class FitBasisConsumer(StepRunner runner) : StepConsumer<FitBasis>(runner)
{
    protected override async Task Do(FitBasis command, Step step)
    {
        var spec = step.Study.Bases[command.Basis];
        var findings = new BasisFindings(step.Findings, command.Basis);
        var basis = spec switch
        {
            ModelBasisSpec model => ModelFitting.Fit(model, await step.Load(Artifacts.Population(model.Data.Population)), findings),
            _ => throw new NotSupportedException(spec.Model),
        };
        await step.Save(Artifacts.Basis(command.Basis), basis);

        var central = basis.Central(basis.Domain.Years.Last + RateTableCsv.ProjectedYears);
        foreach (var sex in basis.Domain.Sexes)
        {
            var q = central[sex];
            if (!Array.TrueForAll(q.Values, rate => rate is >= 0 and <= 1))
                throw new CalculationException(spec.Place.Problem(null, $"the {sex.Name()} projection has rates that are not probabilities. Fit other ages or years.").ToString());
            var shown = new YearRange(q.Years.First, Fan.YearsOf(basis.Domain).Last);
            findings.Add(sex, new BasisResult
            {
                Model = spec.Model,
                Years = basis.Domain.Years,
                MaxAge = basis.Domain.Ages.Last,
                Rates = Fan.AgesOf(basis.Domain).ToDictionary(age => age, age => new Fan { Central = Curve.Of(shown, year => q[age, year]) }),
            });
            await step.SaveOutput(RateTableCsv.PathOf(command.Basis, sex.Name()), RateTableCsv.Write(q));
        }
    }
}
