using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>What a valuation assumes, on its first basis, for page one of the report and of the workbook.</summary>
internal sealed class AssumptionWords(StudyResults results, string name)
{
    private const int YearsToRetirement = 20;
    private readonly EntrySettings settings = EntrySettings.Of(results).Under("valuations", name);
    private readonly ValuationResult valuation = results.Valuations[name];

    public IReadOnlyList<Fact> All()
    {
        var (basis, liability) = valuation.Bases.First();
        Fact[] facts =
        [
            new("Interest", Interest(liability)),
            new("Increases", Increases()),
            new("Payments", Payments()),
            new("Mortality", $"{new MortalityWords(results, basis)}.{LongRunRate(liability)}"),
            new("Life expectancy", LifeExpectancy(basis)),
        ];
        return Array.FindAll(facts, fact => fact.Text.Length > 0);
    }

    private static string LongRunRate(LiabilityResult liability) =>
        liability.Sensitivities?.LongRunRate is { } other
            ? $" With a long-run rate half a point higher the liability moves by {Figures.Change(other.Up, liability.BestEstimate)}, "
                + $"and with one half a point lower by {Figures.Change(other.Down, liability.BestEstimate)}."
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
        return $"The curve {curve}in {file}{day}{flat}.";
    }

    private string Increases()
    {
        var inPayment = Rises("escalation", otherwise: "none");
        var inDeferment = Rises("revaluation", otherwise: "as in payment");
        return valuation.Members.Deferred > 0
            ? $"In payment: {inPayment}. Before retirement: {inDeferment}."
            : $"In payment: {inPayment}.";
    }

    // A row's own value wins over its tranche's, and that over the valuation's.
    private string Rises(string key, string otherwise)
    {
        var tranches = settings.Under("tranches");
        List<string> cases = [];
        if (HasColumn(key))
            cases.Add("as the member file gives them");
        var named = tranches.Names().Where(tranche => tranches[$"{tranche}.{key}"] is not null).ToList();
        cases.AddRange(named.Select(tranche => $"{tranche}, {Rise(tranches[$"{tranche}.{key}"] ?? "")}"));
        var valued = valuation.Bases.Values.First().Tranches?.Keys.ToList() ?? [];
        if (valued.Count == 0 || valued.Except(named, StringComparer.OrdinalIgnoreCase).Any())
        {
            var usual = settings[key] is { } rise ? Rise(rise) : otherwise;
            cases.Add(cases.Count == 0 ? usual : $"otherwise {usual}");
        }

        return string.Join("; ", cases);
    }

    private string Rise(string text)
    {
        var index = EntrySettings.Of(results).Under("indices", text);
        if (index.All.Count == 0)
            return EntrySettings.Percent(text) is "0%" ? "none" : $"{EntrySettings.Percent(text)} a year";
        string?[] terms =
        [
            index["index"] is { } other ? Followed(other)
            : index["rate"] is { } rate ? $"{text} at {EntrySettings.Percent(rate)} a year"
            : $"{text} from the curve in {index["file"]}",
            index["floor"] is { } floor ? $"at least {EntrySettings.Percent(floor)}" : null,
            index["cap"] is { } cap ? $"at most {EntrySettings.Percent(cap)}" : null,
        ];
        return string.Join(", ", terms.OfType<string>());

        string Followed(string other) => IsLimited(other) ? $"[{Rise(other)}]" : Rise(other);
    }

    // Whether an index, or one that it follows, has a floor or a cap.
    private bool IsLimited(string name)
    {
        var index = EntrySettings.Of(results).Under("indices", name);
        return (index["floor"] ?? index["cap"]) is not null || (index["index"] is { } other && IsLimited(other));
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
        return $"{Wording.Capitalised(often)}, in {settings["timing"] ?? "advance"}{extras}. {Spouses()}";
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
        return $"A spouse's pension is valued for {Wording.Count(valuation.Members.WithSpouse, "member")}{where}.";
    }

    // The end of one year is the start of the next.
    private string LifeExpectancy(string basis)
    {
        var year = valuation.Date.AddDays(1).Year;
        var members = EntrySettings.Of(results).Under("bases", basis)["members"] ?? basis;
        var bySex = results.Bases[members];
        var age = bySex.Values.First().LifeExpectancyAge;
        if (In(year) is not { } now || In(year + YearsToRetirement) is not { } later)
            return "";
        return $"Those who are {age} in {year} live a further {now}. Those who reach {age} in "
            + $"{year + YearsToRetirement} live {later}.{string.Concat(Qualifications(basis, members))}";

        string? In(int calendarYear)
        {
            var values = (
                from sex in bySex
                let years = sex.Value.LifeExpectancy?.GetValueOrDefault("cohort")?.Central?.At(calendarYear)
                where years is not null
                select $"{years:0.0} years ({Lives(sex.Key)})"
            ).ToList();
            return values.Count == 0 ? null : string.Join(" or ", values);
        }

        static string Lives(string sex) =>
            sex switch
            {
                "female" => "women",
                "male" => "men",
                _ => "both sexes",
            };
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
