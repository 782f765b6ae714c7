using System.Globalization;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>What a valuation assumes, on its first basis, for page one of the report and of the workbook.</summary>
internal sealed class AssumptionWords(StudyResults results, string name)
{
    public const int YearsToRetirement = 20;
    private readonly EntrySettings settings = EntrySettings.Of(results).Under("valuations", name);
    private readonly ValuationResult valuation = results.Valuations[name];

    private readonly RiseWords rises = new(results, name);

    // The end of one year is the start of the next.
    private int Year => valuation.Date.AddDays(1).Year;

    private string MembersTable =>
        EntrySettings.Of(results).Under("bases", valuation.Bases.Keys.First())["members"]
        ?? valuation.Bases.Keys.First();

    public IReadOnlyList<Fact> All()
    {
        var (basis, liability) = valuation.Bases.First();
        Fact[] facts =
        [
            new("Members", Extract()),
            new("Interest", Interest(liability)),
            new("Increases", rises.Increases()),
            new("Payments", Payments()),
            new("Other rules", string.Join(' ', OtherRules())),
            new("Mortality", $"{new MortalityWords(results, basis)}.{LongRunRate(liability)}"),
            new("Life expectancy", LifeExpectancy(basis)),
        ];
        return Array.FindAll(facts, fact => fact.Text.Length > 0);
    }

    /// <summary>The one yearly rate that gives the best estimate.</summary>
    public double? DiscountRate() => valuation.Bases.Values.First().FlatInterest ?? Rate(settings["interest"]);

    /// <summary>By sex, the cohort life expectancy on the members' table, of those who reach its age some years on.</summary>
    public IEnumerable<(string Lives, int Age, double Years)> Expectancies(int yearsAhead) =>
        from sex in results.Bases[MembersTable]
        let years = sex.Value.LifeExpectancy?.GetValueOrDefault("cohort")?.Central?.At(Year + yearsAhead)
        where years is not null
        select (Lives(sex.Key), sex.Value.LifeExpectancyAge, years.Value);

    private static double? Rate(string? text) =>
        text is not null && double.TryParse(text.TrimEnd('%'), CultureInfo.InvariantCulture, out var rate)
            ? rate / (text.EndsWith('%') ? 100 : 1)
            : null;

    private static string Lives(string sex) =>
        sex switch
        {
            "female" => "women",
            "male" => "men",
            _ => "both sexes",
        };

    private static string LongRunRate(LiabilityResult liability) =>
        liability.Sensitivities?.LongRunRate is { } other
            ? $" With a long-run rate half a point higher the liability moves by {Figures.Change(other.Up, liability.BestEstimate)}, "
                + $"and with one half a point lower by {Figures.Change(other.Down, liability.BestEstimate)}."
            : "";

    private string Extract() =>
        (settings["as_at"] ?? settings["members.as_at"]) is { } asAt && asAt != $"{valuation.Date:yyyy-MM-dd}"
            ? $"The extract of {asAt}, rolled forward with the deaths and rises that were expected. "
                + "Counts and pensions are as at that day."
            : "";

    private string Interest(LiabilityResult liability)
    {
        if (settings["interest"] is { } rate)
            return $"{EntrySettings.Percent(rate)} a year.";
        var curve = settings["interest.curve"] is { } header ? $"'{header}' " : "";
        var flat = liability.FlatInterest is { } same ? $", which is like a flat {same * 100:0.00}% a year" : "";
        var file = settings["interest.file"];
        var days = (results.Readings ?? []).Where(one => one.File == file).Select(one => one.Years).Distinct();
        var day = days.ToList() is [{ } only] ? $" for {only}" : "";
        var spread = settings["interest.spread"] is { } added
            ? $", with a spread of {EntrySettings.Percent(added)}"
            : "";
        return $"The curve {curve}in {file}{day}{spread}{flat}.";
    }

    private string Payments()
    {
        var usual = settings["frequency"] switch
        {
            "12" => "monthly",
            "4" => "quarterly",
            "1" or null => "yearly",
            var count => $"{count} times a year",
        };
        var often = HasColumn("frequency") ? $"As often as the member file says, or else {usual}" : usual;
        string?[] others = [HasColumn("lump_sum") ? "lump sums" : null, HasColumn("guarantee") ? "guarantees" : null];
        var extras =
            valuation.Members.Columns is not null && others.OfType<string>().ToList() is [_, ..] some
                ? $", with the file's {Wording.List(some)}"
                : "";
        var unless =
            valuation.Members.Columns is not null && HasColumn("timing") ? " unless the file says otherwise" : "";
        return $"{Wording.Capitalised(often)}, in {settings["timing"] ?? "advance"}{unless}{extras}. {Spouses()}";
    }

    private string Spouses()
    {
        if (valuation.Members.WithSpouse == 0)
            return "No spouse's pension is valued.";
        var spouses = settings.Under("spouses");
        string?[] assumed =
        [
            spouses["fraction"] is { } share ? $"the share is {EntrySettings.Percent(share)}" : null,
            spouses["married"] is { } married ? $"{EntrySettings.Percent(married)} are married" : null,
            spouses["age_difference"] is { } years ? $"the man is {years} years older" : null,
        ];
        var where = assumed.OfType<string>().ToList() is [_, ..] some
            ? $"; where the file does not say, {Wording.List(some)}"
            : "";
        var onlyLater = "false".Equals(spouses["before_start"], StringComparison.OrdinalIgnoreCase)
            ? " None follows a death before retirement."
            : "";
        return $"A spouse's pension is valued for {Wording.Count(valuation.Members.WithSpouse, "member")}{where}.{onlyLater}";
    }

    private IEnumerable<string> OtherRules()
    {
        if (settings["actives.salary_growth"] is { } growth)
            yield return $"Salary growth for active members: {rises.Rise(growth)}.";
        if (settings["commutation.share"] is { } share && settings["commutation.factor"] is { } factor)
            yield return $"At retirement, {EntrySettings.Percent(share)} of a pension is exchanged for {factor} times as much cash.";
        if (
            settings.Under("tranches").All.Keys.Any(key => key.EndsWith(".commutation.share", StringComparison.Ordinal))
        )
        {
            yield return "Some tranches have their own terms for commutation.";
        }
        if (valuation.Bases.Values.First().Expenses is { } expenses)
            yield return $"The best estimate includes {Figures.Money(expenses)} of expenses.";
    }

    private string LifeExpectancy(string basis)
    {
        var age = results.Bases[MembersTable].Values.First().LifeExpectancyAge;
        if (After(0) is not { } now || After(YearsToRetirement) is not { } later)
            return "";
        return $"Those who are {age} in {Year} live a further {now}. Those who reach {age} in "
            + $"{Year + YearsToRetirement} live {later}.{string.Concat(Qualifications(basis, MembersTable))}";

        string? After(int years) =>
            Expectancies(years).Select(one => $"{one.Years:0.0} years ({one.Lives})").ToList() is [_, ..] values
                ? string.Join(" or ", values)
                : null;
    }

    // Whom those figures do not hold for.
    private IEnumerable<string> Qualifications(string basis, string members)
    {
        var all = EntrySettings.Of(results);
        if (all.Under("bases", members) is var own && own["basis"] is not null && own["factors"] is not null)
            yield return " That is for one class of life; the appendix on fits has each rating factor's effect.";
        if (all.Under("bases", basis, "segments").All.Keys.ToList() is [_, ..] segments)
            yield return $" That does not hold in {Wording.List(segments)}, on another table.";
        if (valuation.Members.Columns is not null && HasColumn("mortality_rating"))
            yield return " That is before the member file's own mortality ratings.";
    }

    private bool HasColumn(string field) => valuation.Members.Columns?.Any(column => column.ReadAs == field) ?? true;
}
