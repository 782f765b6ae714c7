using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>
/// Reads tables and scales of any format into a grid for each sex, with no holes, and says what it read.
/// </summary>
internal sealed class RateFiles(TableSource source, RateKind kind, int? year, Problems problems)
{
    // A generation of today's pensioners.
    private const int ShownBirth = 1960;
    private readonly string file = source.File.Name;

    /// <summary>Null if there was any problem.</summary>
    /// <param name="year">
    /// Of a table, the one year that is used; of a scale, the last that is not. Gaps in other years are no fault.
    /// </param>
    public static RateTable? Read(
        IReadOnlyList<TableSource> sources,
        RateKind kind,
        Func<FileReference, InputFile> open,
        Problems problems,
        int? year = null
    )
    {
        var read = sources
            .Select(source => problems.Try(() => new RateFiles(source, kind, year, problems).Read(open(source.File))))
            .ToList();
        if (read.Contains(null))
            return null;
        var tables = read.OfType<List<RateTable>>().SelectMany(bySex => bySex).ToList();
        return new(tables.SelectMany(table => table.BySex).ToDictionary(), tables.Exists(table => table.IsHistory))
        {
            Births = tables.Select(table => table.Births).FirstOrDefault(births => births is not null),
            SelectRatios = tables.SelectMany(table => table.SelectRatios).ToDictionary(),
            RunDown = [.. tables.SelectMany(table => table.RunDown)],
            SelectAgesAreAssumed = tables.Exists(table => table.SelectAgesAreAssumed),
        };
    }

    private List<RateTable>? Read(InputFile content)
    {
        if (problems.Try(() => Parse(content)) is not { } parsed)
            return null;
        var all = parsed.FindAll(raw => raw.Values.Values.Any(double.IsFinite));
        if (all.Count == 0)
            throw new InvalidInputException(file, null, "has no rates. Fill them in.");

        // A table that names no sex serves for every sex.
        if (source.Sex is not { } sex)
            return all.ConvertAll(raw => Finish(raw, raw.Sex is { } own ? [own] : [Sex.Female, Sex.Male]));
        var chosen = all.Find(raw => raw.Sex == sex)
            ?? (
                all is [var only]
                    ? only
                    : throw new InvalidInputException(file, null, $"has no {sex.Name()} rates. Name another file.")
            );
        if (chosen.Sex is { } named and not Sex.Total && named != sex)
        {
            problems.Warn(
                Subject.InFile(file),
                "file-of-other-sex",
                $"{file} describes itself as {named.Name()}, and the study uses it for {sex.Name()} lives."
            );
        }
        return [Finish(chosen, [sex])];
    }

    private List<RawRates> Parse(InputFile content)
    {
        if (Xtbml.IsXml(content))
        {
            return source.Options.Where is null
                ? [Xtbml.Read(content, source, kind, problems)]
                : throw new InvalidInputException(
                    file,
                    null,
                    "is XML, and has no rows to choose. Remove 'where'.",
                    "where"
                );
        }
        var sheet = SheetReader.Read(content, source.Options, problems);
        return SoaExport.Is(sheet)
            ? [SoaExport.Read(sheet, source, kind, problems)]
            : RateSheet.Read(sheet, source, kind, problems);
    }

    private RateTable Finish(RawRates raw, Sex[] sexes)
    {
        var isMortality = kind == RateKind.Mortality;
        var sign = source.Rates.FallsAreNegative is true ? -1 : 1;
        var asFiled = isMortality
            ? Probabilities.Of(raw, file)
            : raw.Values with
            {
                Values = Array.ConvertAll(raw.Values.Values, value => sign * value),
            };
        var isByBirth = IsByBirth(raw, asFiled);
        var rates = WithoutHoles(Used(isByBirth ? Probabilities.ByCalendarYear(asFiled) : asFiled), raw.IsHistory);
        if (raw.Select is { } selectRates)
            rates = SelectRates.BelowUltimate(rates, selectRates, file, problems);

        var shown = Math.Clamp(
            isByBirth ? ShownBirth : year ?? (raw.IsHistory ? int.MaxValue : ShownBirth + RateChecks.Age),
            asFiled.Years.First,
            asFiled.Years.Last
        );
        IEnumerable<Notice> doubts =
        [
            .. isMortality ? RateChecks.OfMortality(raw, asFiled, shown) : [],
            .. kind == RateKind.Improvement
                ? RateChecks.OfScale(raw, rates, isSignStated: source.Rates.FallsAreNegative is not null)
                : [],
        ];
        var subject = $"{file}: The {(sexes is [var one] ? $"{one.Name()} " : "")}rates in {raw.Column}";
        problems.Warn(Subject.InFile(file), doubts.Select(doubt => doubt with { Text = $"{subject} {doubt.Text}" }));
        problems.Readings.Add(
            Reading(raw, sexes, rates, isByBirth) with
            {
                LifeExpectancy = isMortality ? Expectancy(asFiled, shown, isByBirth) : null,
            }
        );

        return new(sexes.ToDictionary(sex => sex, _ => rates), raw.IsHistory)
        {
            Births = isByBirth ? asFiled.Years : null,
            RunDown = raw.SurvivorsReachZero ? sexes : [],
            SelectAgesAreAssumed = raw.SelectAgesAreAssumed,
            SelectRatios = raw.Select is { } select
                ? sexes.ToDictionary(sex => sex, _ => SelectRates.Ratios(select, rates))
                : [],
        };
    }

    private bool IsByBirth(RawRates raw, AgeYearGrid rates)
    {
        if (rates.Years.First == 0)
        {
            return source.Rates.YearsAre is null
                ? false
                : throw new InvalidInputException(file, null, "has no years. Remove 'years_are'.", "years_are");
        }

        var found = source.Rates.YearsAre ?? Probabilities.YearKindOf(raw, rates);
        if (found is null)
        {
            problems.Warn(
                Subject.InFile(file),
                "years-may-be-births",
                $"{file} speaks of generations or cohorts, and its years are read as calendar years. "
                    + "If they are years of birth, add 'years_are: birth'; if not, 'years_are: "
                    + "calendar' ends this warning.",
                "years_are"
            );
        }
        if (found == YearKind.Birth && year is { } period && !kind.IsScale)
        {
            problems.Warn(
                Subject.InFile(file),
                "generational-table-as-period",
                $"{file} goes by year of birth, and 'year' takes from it the rates of the calendar year "
                    + $"{period}, with no later improvements. Remove 'year' to follow each generation.",
                "year"
            );
        }
        return found == YearKind.Birth;
    }

    private AgeYearGrid Used(AgeYearGrid rates)
    {
        if (year is not { } own || !rates.Years.Contains(own))
            return rates;
        if (!kind.IsScale)
            return rates.Slice(rates.Ages, new(own, own));
        var ages = AgesWithRates(rates);
        var lastGap = rates
            .Years.Each()
            .LastOrDefault(past =>
                past <= own && past < rates.Years.Last && ages.Each().Any(age => double.IsNaN(rates[age, past]))
            );
        return lastGap == 0 ? rates : rates.Slice(rates.Ages, rates.Years with { First = lastGap + 1 });
    }

    // Ages with no rate at either end are not part of the table. One in between is a hole.
    private AgeYearGrid WithoutHoles(AgeYearGrid grid, bool isObserved)
    {
        grid = grid.Slice(AgesWithRates(grid), grid.Years);
        if (kind == RateKind.Mortality)
        {
            // Nobody is left after certain death, or where an observed year has no more old people.
            foreach (
                var (age, at) in grid.Years.Each().SelectMany(_ => grid.Ages.Each().Skip(1), (at, age) => (age, at))
            )
            {
                grid[age, at] =
                    double.IsNaN(grid[age, at]) && (grid[age - 1, at] == 1 || (isObserved && age > 90))
                        ? 1
                        : grid[age, at];
            }
        }

        if (Array.FindIndex(grid.Values, double.IsNaN) is not (>= 0 and var hole))
            return grid;
        var holeYear = grid.Years.First + (hole / grid.Ages.Count);
        var remedy = grid.Years.Count > 1 && !kind.IsScale ? ", or choose one 'year'." : ".";
        throw new InvalidInputException(
            file,
            null,
            "has no rate for age "
                + $"{grid.Ages.First + (hole % grid.Ages.Count)}{(holeYear > 0 ? $" in {holeYear}" : "")}. "
                + $"A table needs every single age and year: fill it in{remedy}",
            "year"
        );
    }

    private AgeRange AgesWithRates(AgeYearGrid grid)
    {
        var ages = grid.Ages.Each().Where(age => grid.Years.Each().Any(at => !double.IsNaN(grid[age, at]))).ToList();
        return ages.Count > 0
            ? new(ages[0], ages[^1])
            : throw new InvalidInputException(
                file,
                null,
                $"has no rates in {grid.Years.First}. Choose another 'year'.",
                "year"
            );
    }

    private FileReading Reading(RawRates raw, Sex[] sexes, AgeYearGrid rates, bool isByBirth)
    {
        var quantity = raw.Quantity switch
        {
            _ when kind.IsScale => source.Rates.FallsAreNegative is true ? "yearly change" : "yearly fall",
            _ when kind != RateKind.Mortality => kind.Name,
            Quantity.M => "m, with q = 1 - exp(-m)",
            Quantity.Survivors => "survivors",
            _ => raw.Select is null ? "q" : "q, select and ultimate",
        };
        var years =
            isByBirth ? $"born {raw.Values.Years}"
            : rates.Years.Count > 1 ? $"{rates.Years}"
            : $"{rates.Years.First}";
        return new(
            file,
            raw.Sheet,
            raw.Column,
            string.Join(", ", sexes.Select(Sexes.Name)) + (raw.Sex is null ? " (not stated)" : ""),
            raw.Per == 1 ? quantity : $"{quantity} per {raw.Per:N0}",
            $"{rates.Ages}",
            rates.Years.First == 0 ? null : years
        );
    }

    private static string? Expectancy(AgeYearGrid q, int column, bool isByBirth)
    {
        var when = q.Years.Count == 1 ? "" : $" ({(isByBirth ? "born" : "in")} {column})";
        return RateChecks.Expectancy(q, column) is > 0 and var years ? $"{years:0.00}{when}" : null;
    }
}
