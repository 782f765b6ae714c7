using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Bases;

/// <summary>
/// The part of a population that a basis is fitted to. What the study leaves out depends on the data.
/// </summary>
internal sealed record DataSelection(
    string Population,
    IReadOnlyList<Sex>? Sexes,
    AgeRange? Ages,
    YearRange? Years,
    AgeRange DefaultAges,
    int DefaultYears
)
{
    public IReadOnlyList<Sex> SexesIn(Population population) =>
        Sexes is null ? population.DefaultSexes : [.. Sexes.Order()];

    /// <summary>An open group is left out, unless the study names it.</summary>
    public AgeRange AgesIn(Population population)
    {
        var single = population.SingleAges;
        var usual = new AgeRange(Math.Max(DefaultAges.First, single.First), Math.Min(DefaultAges.Last, single.Last));
        return Ages ?? (usual.Count > 1 ? usual : single);
    }

    /// <summary>What becomes of a population's open group, if these ages reach it.</summary>
    public string? OpenAgeWarning(string name, Population population)
    {
        if (population.OpenAge is not { } open || !(Ages ?? DefaultAges).Contains(open))
            return null;
        var group = $"Age {open} of population '{name}' is an open group, {open} and over";
        return Ages is null
            ? $"{group}, so it is left out."
            : $"{group}, and is treated as a single age because 'ages' names it. "
                + "That overstates mortality at this age and in any closure above it, and so understates "
                + $"pensions. End 'ages' at {open - 1}.";
    }

    /// <summary>A backtest's origin, which replaces the last year.</summary>
    public int? Until { get; init; }

    /// <summary>
    /// Whether the default years are counted back from a backtest's origin, and not from the data's end.
    /// </summary>
    public bool DefaultYearsRoll { get; init; }

    public YearRange YearsIn(Population population)
    {
        var end = (DefaultYearsRoll ? Until : null) ?? population.Years.Last;
        var years = Years ?? population.Years with { First = Math.Max(population.Years.First, end - DefaultYears + 1) };
        return years with { Last = Until ?? years.Last };
    }

    public MortalityData Slice(Population population, Sex sex) =>
        population.Of(sex).Slice(AgesIn(population), YearsIn(population));

    /// <exception cref="InvalidInputException">The selection reaches outside the data.</exception>
    public void Require(Population population, Place place)
    {
        var problems = Check(population, place).ToList();
        if (problems.Count > 0)
            throw new InvalidInputException(problems);
    }

    private IEnumerable<Problem> Check(Population population, Place place)
    {
        var subject = $"population '{Population}'";
        foreach (var sex in SexesIn(population).Where(sex => !population.Has(sex)))
        {
            yield return place.Problem(
                "sexes",
                $"{subject} has no {sex.Name()} data. "
                    + $"Choose from: {string.Join(", ", population.BySex.Keys.Select(one => one.Name()))}."
            );
        }
        if (!population.Ages.Contains(AgesIn(population)))
        {
            yield return place.Problem(
                "ages",
                $"{subject} has ages {population.Ages}, not {AgesIn(population)}. Choose ages within those."
            );
        }
        else if (AgesIn(population).Count < 2)
        {
            yield return place.Problem("ages", "a model needs at least two ages. Widen the range.");
        }
        if (!population.Years.Contains(YearsIn(population)))
        {
            yield return place.Problem(
                "years",
                $"{subject} has years {population.Years}, not {YearsIn(population)}. Choose years within those."
            );
        }
    }

    internal static DataSelection Read(Section section, AgeRange defaultAges, int defaultYears = 40) =>
        Read(
            section,
            section.Required("population", Scalars.NameIn("populations"), "The population to fit."),
            defaultAges,
            defaultYears
        );

    /// <summary>Null if the entry names no population.</summary>
    internal static DataSelection? ReadIfGiven(Section section, AgeRange defaultAges, int defaultYears = 40)
    {
        var population = section.Optional("population", Scalars.NameIn("populations"), "The population to fit.");
        var selection = Read(section, population ?? "", defaultAges, defaultYears);
        return population is null ? null : selection;
    }

    private static DataSelection Read(Section section, string population, AgeRange defaultAges, int defaultYears) =>
        new(
            population,
            section.Optional(
                "sexes",
                Scalars.Choice<Sex>().List(),
                "The sexes to fit. Default: female and male, or what the population has."
            ),
            section.Maybe(
                "ages",
                Scalars.Ages,
                $"The ages to fit. Default: {defaultAges}, as far as the population has them as single ages."
            ),
            section.Maybe("years", Scalars.Years, $"The years to fit. Default: the population's last {defaultYears}."),
            defaultAges,
            defaultYears
        );
}
