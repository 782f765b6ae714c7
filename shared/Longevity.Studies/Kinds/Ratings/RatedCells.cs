using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Ratings;
using Longevity.Formats;
using Longevity.Formats.Members;

namespace Longevity.Studies.Kinds.Ratings;

/// <summary>The cells that rating factors are fitted to, and whether they can bear those factors.</summary>
internal sealed class RatedCells
{
    /// <summary>Each class has a table on every path.</summary>
    public const int MostClasses = 500;

    private readonly RatedSpec spec;
    private readonly RecordedExposure records;
    private readonly List<RecordCell> cells;
    private readonly IReadOnlyList<Sex> sexes;
    private readonly double deathsLeftOut;

    public RatedCells(RatedSpec spec, Population population, BasisDomain underlying)
    {
        this.spec = spec;
        IsPersonal = population.IsOfRecords;
        sexes = spec.Data.SexesIn(population);
        var years = spec.Data.YearsIn(population);
        if (
            sexes
                .Select(sex => underlying.Refusal(sex, underlying.Ages.First, years.First))
                .OfType<string>()
                .FirstOrDefault() is
            { } refusal
        )
        {
            throw spec.Place.Refusal("basis", $"basis '{spec.Underlying}' {refusal}");
        }
        if (population.Records is null && !spec.Reads.Factors.IsEmpty)
        {
            throw spec.Place.Refusal(
                "factors",
                "only sex and age are known of counted deaths. Use a population from 'records', or only those factors.",
                "records"
            );
        }
        if (sexes.Contains(Sex.Total) && (sexes.Count > 1 || population.Records is not null))
            throw spec.Place.Refusal("sexes", "each life is fitted once, under its own sex. Remove 'total'.", "total");
        records = population.Records ?? RecordedExposure.Of(population, sexes);
        var ages = spec.Data.AgesIn(population);
        var selected = records
            .Cells.Where(cell => sexes.Contains(cell.Sex) && ages.Contains(cell.Age) && years.Contains(cell.Year))
            .ToList();
        cells = selected.FindAll(cell => cell.Age >= underlying.Ages.First && cell.Age < underlying.Ages.Last);
        Deaths = cells.Sum(cell => cell.Sums.Deaths);
        deathsLeftOut = selected.Sum(cell => cell.Sums.Deaths) - Deaths;
        if (Deaths == 0)
        {
            throw spec.Place.Refusal(
                "population",
                $"there are no deaths at these ages and in these years that basis '{spec.Underlying}' has. Widen them."
            );
        }
        Design = MakeDesign();
        ValuedSexes = spec.FactorNames.Contains(RatingFactor.Sex) ? sexes : underlying.Sexes;
    }

    public FactorDesign Design { get; }

    public double Deaths { get; }

    /// <summary>Whether the deaths are those of individual records.</summary>
    public bool IsPersonal { get; }

    /// <summary>A sex that was not observed has no estimate, if sex is a factor.</summary>
    public IReadOnlyList<Sex> ValuedSexes { get; }

    /// <summary>By sex, class and age, with the deaths that some rates expect.</summary>
    public List<RatedCell> Against(Scenario rates) =>
        Gather(cell =>
            rates[cell.Sex][cell.Age, cell.Year] is > 0 and < 1 and var q ? QFromM.Exponential.ToM(q) : null
        );

    /// <summary>The deaths of each value of each factor, the first too.</summary>
    public IEnumerable<(string Factor, string Value, double Deaths)> DeathsByValue()
    {
        foreach (var sex in sexes.Where(_ => Design.HasSex))
        {
            yield return (
                RatingFactor.Sex,
                sex.Name(),
                cells.Where(cell => cell.Sex == sex).Sum(cell => cell.Sums.Deaths)
            );
        }
        var byProfile = cells.AggregateBy(cell => cell.Profile, 0.0, (sum, cell) => sum + cell.Sums.Deaths).ToList();
        foreach (var factor in Design.Factors.All)
        {
            var byLevel = byProfile.ToLookup(one => factor.LevelOf(records.Profiles[one.Key]), one => one.Value);
            foreach (var (level, value) in factor.Values.Index())
                yield return (factor.Name, value, byLevel[level].Sum());
        }
    }

    /// <exception cref="InvalidInputException">Some value has no deaths, or some factor repeats others.</exception>
    public void RequireEstimable()
    {
        var problems = DeathsByValue()
            .Where(one => one.Deaths == 0)
            .GroupBy(one => one.Factor, one => one.Value)
            .Select(NoDeaths)
            .ToList();
        if (problems.Count > 0)
            throw new InvalidInputException(problems);
        if (Repeat(shareLeft: 1e-9) is { } repeat)
        {
            throw spec.Place.Refusal(
                "factors",
                $"{repeat}, so their effects cannot be told apart. Take one of them out."
            );
        }
    }

    public InvalidInputException Inestimable() =>
        spec.Place.Refusal(
            "factors",
            "some combination of these factors' values has no deaths, or no time alive, so the effects have no "
                + "estimate. Use fewer factors, or merge their values."
        );

    public IEnumerable<Notice> Warnings()
    {
        if (deathsLeftOut > 0.005)
        {
            yield return new(
                "deaths-left-out",
                $"Deaths outside the ages of basis '{spec.Underlying}' are left out. Widen its ages, or "
                    + "set 'ages' here.",
                "ages"
            );
        }
        if (Repeat(shareLeft: 0.05) is { } repeat)
        {
            yield return new(
                "factors-confounded",
                $"For nearly all lives {repeat}, so each effect is poorly known, and a member who breaks "
                    + "that pattern gets an unreliable rate. Take one of them out."
            );
        }
        if (sexes is [var only] && only != Sex.Total && ValuedSexes.Count > 1)
        {
            yield return new(
                "one-sex-fitted",
                $"Only {only.Name()} lives are fitted, and the other sex gets their effects too."
            );
        }

        var single = Design
            .Factors.All.Where(factor => factor.Values.Count == 1)
            .Select(factor => factor.Name)
            .ToList();
        if (spec.FactorNames.Contains(RatingFactor.Sex) && !Design.HasSex)
            single.Add(RatingFactor.Sex);
        if (single.Count > 0)
        {
            yield return new(
                "factor-has-one-value",
                $"All the lives have one value of {Wording.Quotes(single)}, so that has no effect of its own."
            );
        }

        foreach (var factor in Design.Factors.All.Where(factor => factor.Values.Contains(NameColumn.None)))
        {
            yield return new(
                "factor-missing",
                $"Lives with no {Wording.Quote(factor.Name)} are a group of their own. If it is missing "
                    + "more often for the dead, every other group's mortality is too low."
            );
        }
    }

    private FactorDesign MakeDesign()
    {
        if (spec.Bounds is not null && records.AmountsFault is { } fault)
            throw spec.Place.Refusal("pension_bands", $"pension cannot be a factor, because {fault}");
        var lives = cells.Select(cell => cell.Profile).Distinct().Select(profile => records.Profiles[profile]).ToList();
        var factors = new RatingFactors([
            .. spec
                .FactorNames.Except([RatingFactor.Sex, RatingFactor.Age])
                .Select(name =>
                    name == RatingFactor.Pension
                        ? RatingFactor.OfPensions(spec.Bounds ?? [])
                        : RatingFactor.Of(name, lives)
                )
                .Select(WithSpousesLevel),
        ]);
        if (factors.Classes > MostClasses)
        {
            throw spec.Place.Refusal(
                "factors",
                $"their values make {factors.Classes:N0} combinations, and the most is {MostClasses}. Use fewer "
                    + "factors, or group their values."
            );
        }
        var ages = new AgeRange(cells.Min(cell => cell.Age), cells.Max(cell => cell.Age));
        if (spec.Fade?.Last <= ages.First)
        {
            throw spec.Place.Refusal(
                "fade",
                "the effects end before the youngest life. Fade them at older ages, such as 80-110."
            );
        }
        var meanAgeAtDeath = (int)Math.Round(cells.Sum(cell => cell.Age * cell.Sums.Deaths) / Deaths);
        return new(
            factors,
            HasSex: spec.FactorNames.Contains(RatingFactor.Sex) && sexes.Count > 1,
            spec.FactorNames.Contains(RatingFactor.Age) ? new(meanAgeAtDeath, ages) : null,
            spec.Fade
        );
    }

    private RatingFactor WithSpousesLevel(RatingFactor factor)
    {
        var byProfile = cells.AggregateBy(cell => cell.Profile, 0.0, (sum, cell) => sum + cell.Sums.Exposure);
        var byLevel = byProfile.AggregateBy(
            one => factor.LevelOf(records.Profiles[one.Key]),
            0.0,
            (sum, one) => sum + one.Value
        );
        return factor with
        {
            Commonest = byLevel.MaxBy(level => level.Value).Key,
            IsMembersAlone = spec.MembersOnly?.Contains(factor.Name, StringComparer.OrdinalIgnoreCase),
        };
    }

    private List<RatedCell> Gather(Func<RecordCell, double?> intensity)
    {
        var classes = cells
            .Select(cell => cell.Profile)
            .Distinct()
            .ToDictionary(profile => profile, profile => Design.Factors.ClassOf(records.Profiles[profile]));
        return
        [
            .. from cell in cells
            let rate = intensity(cell)
            where rate is not null
            group (cell.Sums.Deaths, Expected: cell.Sums.Exposure * rate.Value) by (
                cell.Sex,
                Class: classes[cell.Profile],
                cell.Age
            ) into alike
            select new RatedCell(
                alike.Key.Sex,
                alike.Key.Class,
                alike.Key.Age,
                alike.Sum(one => one.Deaths),
                alike.Sum(one => one.Expected)
            ),
        ];
    }

    // By time alive, which is known before the underlying basis is fitted.
    private string? Repeat(double shareLeft)
    {
        if (new FactorRegression(Design, Gather(_ => 1)).FirstRepeat(shareLeft) is not var (term, others))
            return null;
        return others.Count > 0
            ? $"{Wording.Quote(term.Name)} follows from {Wording.Quotes(others)}"
            : $"{Wording.Quote(term.Name)} follows from the level and its factor's other values";
    }

    private Problem NoDeaths(IGrouping<string, string> values)
    {
        var remedy =
            values.Key == RatingFactor.Pension
                ? "Move or remove a bound in 'pension_bands'."
                : "Give those lives a neighbouring value in both files, or take the factor out.";
        return spec.Place.Problem(
            "factors",
            $"nobody died whose {Wording.Printable(values.Key)} is {Wording.Quotes(values)}, so that effect has "
                + $"no estimate. {remedy}",
            "pension_bands"
        );
    }
}
