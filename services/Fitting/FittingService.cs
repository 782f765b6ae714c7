namespace Longevity.Fitting;

internal static class FittingService
{
    public static Service Definition { get; } = new("fitting", [typeof(FitBasisConsumer)]);
}

internal sealed class FitBasisConsumer(StepRunner runner) : StepConsumer<FitBasis>(runner)
{
    protected override async Task Do(FitBasis command, Step step)
    {
        var spec = step.Study.Bases[command.Basis];
        if (command.Origin is { } origin && spec is FittedBasisSpec fitted)
        {
            // Only the backtest's scores are reported of such a fit.
            var earlier = fitted.Until(origin) with
            {
                Place = spec.Place with { Path = $"{spec.Place.Path}, fitted up to {origin}" },
            };
            await step.Save(
                Artifacts.Basis(command.Basis, origin),
                await Fit(command.Basis, earlier, step, new(new(), command.Basis))
            );
            return;
        }

        var findings = new BasisFindings(step.Findings, command.Basis);
        var basis = await Fit(command.Basis, spec, step, findings);
        await step.Save(Artifacts.Basis(command.Basis), await WithYoungAges(basis, spec, step));

        var domain = basis.Domain;
        if (spec is FittedBasisSpec)
            findings.Warn(ProjectionWarnings.OfTrend(basis));
        var central = basis.Central(domain.Years.Last + RateTableCsv.ProjectedYears + domain.Ages.Count);
        foreach (var sex in domain.Sexes)
        {
            if (!Array.TrueForAll(central[sex].Values, rate => rate is >= 0 and <= 1))
            {
                throw new CalculationException(
                    spec.Place.Problem(
                            null,
                            $"the {sex.Name()} projection has rates that are not probabilities. "
                                + "Fit other ages or years."
                        )
                        .ToString()
                );
            }
            findings.AddCentral(sex, spec.Model, domain, central);
            if (spec is CoherentBasisSpec or TableBasisSpec { Source: not null })
                findings.AddImprovements(sex, domain, central);
            var table = central[sex]
                .Slice(domain.Ages, domain.Years with { Last = domain.Years.Last + RateTableCsv.ProjectedYears });
            await step.SaveOutput(RateTableCsv.PathOf(command.Basis, sex.Name()), RateTableCsv.Write(table));
        }
    }

    private static async Task<Basis> WithYoungAges(Basis basis, BasisSpec spec, Step step)
    {
        if (spec is not ProjectedBasisSpec projected)
            return basis;
        var populations = new List<Population>();
        foreach (var name in projected.Populations)
            populations.Add(await step.Load(Artifacts.Population(name)));
        return new YoungAges(basis, projected.YoungRatios(basis.Domain, populations), spec.QFromM);
    }

    private static async Task<Basis> Combine(CombinedBasisSpec spec, Step step)
    {
        var parts = new List<CombinedPart>();
        foreach (var name in spec.Parts)
            parts.Add(new(await step.Load(Artifacts.Basis(name)), step.Study.RootOf(name)));
        return new CombinedBasis(parts, spec.Roles);
    }

    private static async Task<Basis> Fit(string name, BasisSpec spec, Step step, BasisFindings findings)
    {
        var basis = spec switch
        {
            ModelBasisSpec model => ModelFitting.Fit(
                model,
                await step.Load(Artifacts.Population(model.Data.Population)),
                findings
            ),
            CoherentBasisSpec coherent => CoherentFitting.Fit(
                coherent,
                await step.Load(Artifacts.Population(coherent.Data.Population)),
                await step.Load(Artifacts.Population(coherent.Reference)),
                findings
            ),
            LawBasisSpec law => LawFitting.Fit(
                law,
                await step.Load(Artifacts.Population(law.Data.Population)),
                findings,
                step.Cancel
            ),
            PublishedBenchmarkSpec or BuiltBenchmarkSpec or CompanyBasisSpec => await DanishFitting.Fit(
                name,
                spec,
                step,
                findings
            ),
            CombinedBasisSpec combined => await Combine(combined, step),
            TableBasisSpec { Improvement: { Basis: { } source } improvement } table => new ImprovedTable(
                (TableBasis)await step.Load(Artifacts.Table(name)),
                await step.Load(Artifacts.Basis(source)),
                improvement.YearsPerRise,
                table.MaxAge
            ),
            _ => await step.Load(Artifacts.Table(name)),
        };
        return spec.Convergence is { } convergence ? new ConvergingBasis(basis, convergence) : basis;
    }
}
