namespace Longevity.Ingestion;

/// <summary>Checks a basis against its data, before anything is fitted.</summary>
internal static class BasisChecks
{
    /// <summary>Null when the basis or its data has a problem.</summary>
    public static BasisDomain? Domain(string name, BasisSpec spec, StudyInputs inputs)
    {
        var domain = OwnDomain(name, spec, inputs);
        if (domain is null || spec is not ProjectedBasisSpec projected)
            return domain;
        var ratios = projected.YoungRatios(
            domain,
            projected.Populations.Select(population => inputs.Populations[population])
        );
        return domain with { AgesBelow = ratios.Values.First().Length };
    }

    private static BasisDomain? OwnDomain(string name, BasisSpec spec, StudyInputs inputs) =>
        spec switch
        {
            CombinedBasisSpec combined => combined.Parts.Select(inputs.DomainOf).OfType<BasisDomain>().ToList()
                is var parts
            && parts.Count == combined.Parts.Count
                ? CombinedBasis.DomainOf(parts)
                : null,
            ModelBasisSpec model => Selected(model.Data, spec.Place, inputs) is { } population
                ? Domain(model, population, inputs)
                : null,
            CoherentBasisSpec coherent => Domain(coherent, inputs),
            LawBasisSpec law => Selected(law.Data, spec.Place, inputs) is { } population
                ? Domain(law, population)
                : null,
            PublishedBenchmarkSpec or BuiltBenchmarkSpec or CompanyBasisSpec => DanishChecks.Domain(name, spec, inputs),
            TableBasisSpec table => Domain(name, table, inputs),
            _ => throw new NotSupportedException(spec.Model),
        };

    /// <summary>The population of a selection that lies within it; null if it could not be read.</summary>
    public static Population? Selected(DataSelection data, Place place, StudyInputs inputs)
    {
        var population = inputs.Populations.GetValueOrDefault(data.Population);
        return population is not null && data.Check(population, place).ToList() is [_, ..] problems
            ? throw new InvalidInputException(problems)
            : population;
    }

    private static BasisDomain Domain(LawBasisSpec spec, Population population) =>
        new(
            spec.Data.SexesIn(population),
            new(0, spec.MaxAge),
            spec.Data.YearsIn(population),
            Math.Min(spec.Data.AgesIn(population).Last, spec.MaxAge - 1)
        );

    private static BasisDomain? Domain(string name, TableBasisSpec spec, StudyInputs inputs)
    {
        if (Formats.Inputs.TableBasisReader.Read(spec, inputs.Open, inputs.Problems) is not { } table)
            return null;
        inputs.Tables[name] = table;
        if (spec.Improvement is not { Basis: { } sourceName } improvement)
            return table.Domain;
        if (inputs.DomainOf(sourceName) is not { } source)
            return null;
        foreach (var (sex, q) in table.Rates)
        {
            if (
                source.Refusal(source.Sexes.Contains(Sex.Total) ? Sex.Total : sex, source.Ages.First, q.Years.Last) is
                { } refusal
            )
            {
                throw new InvalidInputException([spec.Place.Problem("improvement", $"basis '{sourceName}' {refusal}")]);
            }
        }

        return ImprovedTable.DomainOf(table.Domain, improvement.YearsPerRise, spec.MaxAge);
    }

    private static BasisDomain? Domain(CoherentBasisSpec spec, StudyInputs inputs)
    {
        if (
            !inputs.Populations.TryGetValue(spec.Data.Population, out var population)
            || !inputs.Populations.TryGetValue(spec.Reference, out var reference)
        )
        {
            return null;
        }
        var onReference = spec.OnReference(population, reference);
        Selected(onReference.Data, spec.Place, inputs);
        Selected(
            onReference.Data with
            {
                Population = spec.Data.Population,
                Years = population.Years,
                Until = null,
            },
            spec.Place,
            inputs
        );
        var domain = Domain(onReference, reference, inputs);
        if (!population.Years.Contains(domain.Years) && spec.Data.Until is null)
        {
            inputs.Problems.Warnings.Add(
                $"{spec.Place.Path}: The reference is fitted to {domain.Years}, "
                    + $"and the spread to those of them that the population has ({population.Years})."
            );
        }
        return domain;
    }

    private static BasisDomain Domain(ProjectedBasisSpec spec, Population population, StudyInputs inputs)
    {
        var sexes = spec.Data.SexesIn(population);
        var cells = sexes.Select(sex => spec.Place.Blame(() => spec.Cells(population, sex), sex)).ToList();
        if (spec.Projection.Closure != Closure.None && spec.Projection.MaxAge <= cells[0].Ages.Last)
        {
            throw new InvalidInputException([
                spec.Place.Problem(
                    "max_age",
                    $"it must be above the last fitted age, {cells[0].Ages.Last}. Raise it, or end 'ages' lower."
                ),
            ]);
        }
        if (spec.Projection.Closure == Closure.CoaleKisker && cells[0].Ages.Last >= 110)
        {
            throw new InvalidInputException([
                spec.Place.Problem(
                    "closure",
                    "coale-kisker aims at age 110, so it needs the fitted ages to end below that. End 'ages' lower."
                ),
            ]);
        }
        if (
            spec.Data.Until is null
            && spec.Weights.ByYear.Keys.Where(year => !spec.Data.YearsIn(population).Contains(year)).ToList()
                is [_, ..] outside
        )
        {
            inputs.Problems.Warnings.Add(
                $"{spec.Place.Path}: {string.Join(", ", outside)} is excluded or weighted, "
                    + "but lies outside the fitted years."
            );
        }
        foreach (var sex in sexes.Where(_ => spec.Data.Until is null))
            WarnOfGaps(spec.Place, sex, spec.Data.Slice(population, sex), inputs.Problems);
        return spec.Projection.Domain(sexes, cells[0].Ages, cells[0].Years);
    }

    private static void WarnOfGaps(Place place, Sex sex, MortalityData data, Problems problems)
    {
        var gaps = data
            .Years.Each()
            .SelectMany(year =>
                data.Ages.Each().Where(age => !data.IsObserved(age, year)).Select(age => $"age {age} in {year}")
            )
            .ToList();
        if (gaps.Count > 0)
        {
            problems.Warnings.Add(
                $"{place.Path}: {Wording.Count(gaps.Count, $"{sex.Name()} cell")} with no exposure or a "
                    + $"missing value got no weight; the first is {gaps[0]}."
            );
        }
    }
}
