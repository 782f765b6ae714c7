using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Formats;

namespace Longevity.Studies.Bases;

/// <summary>What a user should know of the data behind any kind of basis.</summary>
internal static class DataWarnings
{
    public const string PandemicCode = "pandemic-years";

    // With fewer, chance moves a rate by more than a fifth.
    private const int FewDeaths = 25;

    // Above this a year's weight is as good as full.
    private const double NearlyFull = 0.9;

    public static YearRange Pandemic { get; } = new(2020, 2022);

    /// <summary>Those of the pandemic's years that a basis gives their full weight; null if there are none.</summary>
    public static string? PandemicYears(BasisSpec spec, IReadOnlyDictionary<string, Population> populations) =>
        PandemicYears(
            spec.DataYears(populations)
                .Where(year => (spec.Reads.YearWeights?.GetValueOrDefault(year, 1) ?? 1) > NearlyFull)
        );

    public static IEnumerable<Notice> Of(
        BasisSpec spec,
        BasisDomain domain,
        IReadOnlyDictionary<string, Population> populations
    )
    {
        if (PandemicYears(spec, populations) is { } years)
        {
            var remedy =
                spec.Reads.YearWeights is null ? $"Compare it with a fit whose years end in {Pandemic.First - 1}."
                : spec is ProjectedBasisSpec ? "Consider 'excess', 'exclude_years' or 'year_weights'."
                : "Leave them out, or end the years before them.";
            var distorted = spec.Paths.HasLevelRisk ? "the level" : "the trend and the volatility";
            yield return new(
                PandemicCode,
                $"The fit gives full weight to {years}, which can distort {distorted}. {remedy}",
                spec is ProjectedBasisSpec ? ["excess", "exclude_years", "year_weights"] : []
            );
        }

        if (
            spec is ProjectedBasisSpec { Projection.JumpOff: JumpOff.Observed } projected
            && OfJumpOff(populations[projected.Data.Population], domain) is { } jumpOff
        )
        {
            yield return new("observed-jump-off", jumpOff, "jump_off", "years");
        }

        foreach (var name in spec.Reads.Populations.Distinct())
        {
            if (spec.Reads.Selection?.OpenAgeWarning(name, populations[name]) is { } open)
                yield return new("open-age", open, "ages");
            if (spec is not FittedBasisSpec)
                continue;
            foreach (
                var gaps in domain
                    .Sexes.Select(sex => Gaps(populations[name], sex, domain, spec.Reads.Selection))
                    .OfType<string>()
            )
            {
                yield return new(
                    "cells-with-no-weight",
                    spec.Reads.Populations.Count > 1 ? $"In population '{name}', {gaps}" : gaps
                );
            }
        }
    }

    /// <summary>Such as "the pandemic years 2020, 2021"; null if there are none among these.</summary>
    public static string? PandemicYears(IEnumerable<int> years)
    {
        var found = Pandemic.Each().Intersect(years).ToList();
        return found.Count == 0
            ? null
            : $"the pandemic {(found.Count > 1 ? "years" : "year")} {string.Join(", ", found)}";
    }

    private static string? OfJumpOff(Population population, BasisDomain domain)
    {
        var year = domain.Years.Last;
        if (!population.HasDataIn(year))
        {
            return $"'jump_off: observed' is not used, because the population has no deaths of its own in {year}. "
                + "End 'years' where its data does.";
        }
        var ages = (domain.Ages with { Last = domain.LastFittedAge }).Each().Where(age => age >= 60).ToList();
        var deaths = domain
            .Sexes.SelectMany(sex => ages.Select(age => population.Of(sex).Deaths[age, year]))
            .Order()
            .ToList();
        var typical = deaths.ElementAtOrDefault(deaths.Count / 2);
        return deaths.Count > 0 && typical < FewDeaths
            ? $"'jump_off: observed' rests on about {typical:0} deaths at each age in {year}, so the rates carry "
                + "that year's sampling error for ever. With so few they are also too high, since an age with no deaths "
                + "keeps its fitted rate. Use 'smoothed'."
            : null;
    }

    private static string? Gaps(Population population, Sex sex, BasisDomain domain, DataSelection? selection)
    {
        if (selection is null || !population.Has(sex))
            return null;
        var data = population.Of(sex);
        var ages = selection
            .AgesIn(population)
            .Each()
            .Where(age => data.Ages.Contains(age) && age >= domain.Ages.First && age <= domain.LastFittedAge)
            .ToList();
        var gaps = (
            from year in selection.YearsIn(population).Each()
            where data.Years.Contains(year)
            from age in ages.FindAll(age => !data.IsObserved(age, year))
            select $"age {age} in {year}"
        ).ToList();
        return gaps.Count == 0
            ? null
            : $"{Wording.Count(gaps.Count, $"{sex.Name()} cell")} with no exposure or a missing value got no "
                + $"weight; the first is {gaps[0]}.";
    }
}
