namespace Longevity.Ingestion;

/// <summary>Checks a basis against its data, before anything is fitted.</summary>
internal static class BasisChecks
{
    /// <summary>Null when the basis or its data has a problem.</summary>
    public static BasisDomain? Domain(BasisSpec spec, StudyInputs inputs) => spec switch
    {
        ModelBasisSpec model => Domain(model, inputs),
        _ => throw new NotSupportedException(spec.Model),
    };

    private static BasisDomain? Domain(ModelBasisSpec spec, StudyInputs inputs)
    {
        if (!inputs.Populations.TryGetValue(spec.Data.Population, out var population))
            return null;
        if (spec.Data.Check(population, spec.Place).ToList() is [_, ..] problems)
            throw new InvalidInputException(problems);
        var sexes = spec.Data.SexesIn(population);
        var cells = sexes.Select(sex => spec.Place.Blame(() => spec.Cells(population, sex), sex)).ToList();
        if (spec.Projection.Closure != Closure.None && spec.Projection.MaxAge <= cells[0].Ages.Last)
            throw new InvalidInputException([spec.Place.Problem("max_age", $"it must be above the last fitted age, {cells[0].Ages.Last}. Raise it, or end 'ages' lower.")]);
        if (spec.Projection.Closure == Closure.CoaleKisker && cells[0].Ages.Last >= 110)
            throw new InvalidInputException([spec.Place.Problem("closure", "coale-kisker aims at age 110, so it needs the fitted ages to end below that. End 'ages' lower.")]);
        if (spec.Data.Until is null && spec.Weights.ByYear.Keys.Where(year => !spec.Data.YearsIn(population).Contains(year)).ToList() is [_, ..] outside)
            inputs.Problems.Warnings.Add($"{spec.Place.Path}: {string.Join(", ", outside)} is excluded or weighted, but lies outside the fitted years.");
        foreach (var sex in sexes.Where(_ => spec.Data.Until is null))
            WarnOfGaps(spec.Place, sex, spec.Data.Slice(population, sex), inputs.Problems);
        return spec.Projection.Domain(sexes, cells[0].Ages, cells[0].Years);
    }

    private static void WarnOfGaps(Place place, Sex sex, MortalityData data, Problems problems)
    {
        var gaps = data.Years.Each().SelectMany(year => data.Ages.Each().Where(age => !data.IsObserved(age, year)).Select(age => $"age {age} in {year}")).ToList();
        if (gaps.Count > 0)
            problems.Warnings.Add($"{place.Path}: {Wording.Count(gaps.Count, $"{sex.Name()} cell")} with no exposure or a missing value got no weight; the first is {gaps[0]}.");
    }
}
