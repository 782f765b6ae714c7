using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Summary;

/// <summary>A basis of any kind in one sentence, from the keys that kinds share.</summary>
internal sealed class MortalityWords(StudyResults results, string name)
{
    private static readonly string[] FileKeys = ["file", "female", "male", "total"];
    private static readonly (string Key, string Words)[] Roles =
    [
        ("basis", "on top of"),
        ("benchmark", "against"),
        ("members", "for members:"),
        ("before_start", "before retirement:"),
        ("spouses", "for spouses:"),
        ("children", "for children:"),
    ];

    private readonly EntrySettings settings = EntrySettings.Of(results).Under("bases", name);

    public override string ToString()
    {
        var title = PlainNames.Model(results, name);
        return string.Join(", ", Source().Concat(Parts()).Concat(Future()).Prepend(title));
    }

    private static string BySex(EntrySettings bySex) =>
        Wording.List([.. bySex.All.Select(sex => $"{EntrySettings.Percent(sex.Value)} ({sex.Key})")]);

    private IEnumerable<string> Source()
    {
        var fit = results.Bases[name].Values.First();
        if (settings["population"] is { } population)
        {
            yield return settings["basis"] is null && settings["benchmark"] is null
                ? $"fitted to deaths in {Population(population)} at ages {Figures.Range(fit.AgeRange)} in "
                    + Figures.Range(YearsWithData(fit.YearRange, population))
                : $"from deaths in {Population(population)}";
        }
        if (settings["reference"] is { } reference)
            yield return $"with the trend of {Population(reference)}";
        if (settings["exclude_years"] is { } excluded)
            yield return $"without {excluded}";
        if (settings["excess.years"] is { } excess)
            yield return $"with a passing excess in {excess}";
        if (settings["factors"] is { } factors && settings["basis"] is not null)
            yield return $"by {factors}";
        if (settings.Files([.. FileKeys, "level", "trend"]) is [_, ..] files)
            yield return $"from {Wording.List(files)}{(settings["year"] is { } year ? $" for {year}" : "")}";
        if (settings["percentage"] is { } percentage && EntrySettings.Percent(percentage) != "100%")
            yield return $"at {EntrySettings.Percent(percentage)}";
        if (settings.Under("percentage") is { All.Count: > 0 } percentages)
            yield return $"at {BySex(percentages)}";
        if (settings["age_shift"] is { } shift && shift != "0")
            yield return $"with ages shifted by {shift}";
        foreach (var (sex, years) in settings.Under("age_shift").All.Where(one => one.Value != "0"))
            yield return $"with {sex} ages shifted by {years}";
    }

    private IEnumerable<string> Parts()
    {
        foreach (var (key, words) in Roles)
        {
            if (settings[key] is { } other)
                yield return $"{words} {Other(other)}";
        }

        foreach (var (segment, other) in settings.Under("segments").All)
            yield return $"in {segment}: {Other(other)}";
        foreach (var (other, weight) in settings.Under("of").All)
            yield return $"{EntrySettings.Percent(weight)} {Other(other)}";
        if (settings["of"] is { } listed)
            yield return $"of {Wording.List([.. listed.Split(", ").Select(Other)])}";
    }

    private IEnumerable<string> Future()
    {
        var improvement = settings.Under("improvement");
        if ((settings["improvement"] ?? improvement["rate"]) is { } rate)
        {
            yield return $"{(rate.StartsWith('-') ? "rising" : "falling")} by "
                + $"{EntrySettings.Percent(rate).TrimStart('-')} a year";
        }
        else if (improvement["basis"] is { } model)
        {
            yield return $"improving as {Other(model)}";
        }
        else if (improvement["population"] is { } population)
        {
            yield return $"improving by a scale made from deaths in {Population(population)}";
        }
        else if (improvement.Files(FileKeys) is [_, ..] scale)
        {
            yield return $"improving by the scale in {Wording.List(scale)}";
        }
        else if (!Parts().Any() && IsStatic())
        {
            yield return "with no future improvement";
        }
        if (settings["long_term_rate"] is { } longTerm)
            yield return $"with improvements that move to {EntrySettings.Percent(longTerm)} a year";
        else if (results.Bases[name].Values.First() is ProjectedResult { LongRun: { } trend })
            yield return $"with improvements that return to {Figures.Level(trend.Rate)} a year up to age {trend.Taper.First}, and to none at {trend.Taper.Last}";
        if (settings["deviations"] is { } lender)
            yield return $"with the uncertainty of {Other(lender)}";
    }

    // A reference may have years that the population lacks.
    private YearRange YearsWithData(YearRange fitted, string population)
    {
        var own = results.Populations.GetValueOrDefault(population)?.Years ?? fitted;
        return new(Math.Max(fitted.First, own.First), Math.Min(fitted.Last, own.Last));
    }

    private bool IsStatic() =>
        results.Bases[name].Values.First().Rates?.Values.FirstOrDefault()?.Central?.Values is [var first, ..] rates
        && rates.All(rate => rate == first);

    private string Population(string key) => PlainNames.Population(results, key);

    private string Other(string basis) =>
        results.Bases.ContainsKey(basis) ? $"[{new MortalityWords(results, basis)}]" : basis;
}
