using System.Text.RegularExpressions;
using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>One of the tables in a file from the Society of Actuaries' library.</summary>
/// <param name="Durations">Of a table that goes by the years since selection, the first of them.</param>
/// <param name="Read">Its numbers, within a range. A select table has its durations in place of years.</param>
internal sealed partial record LibraryTable(
    string Description,
    int Line,
    int? Durations,
    double Scaling,
    Func<RateKind, AgeYearGrid> Read
)
{
    private static readonly RateKind AnyNumber = RateKind.Mortality.As(Quantity.Survivors);

    public static RawRates Choose(
        TableSource source,
        IReadOnlyList<LibraryTable> tables,
        string contentType,
        RateKind kind,
        Problems problems
    )
    {
        var file = source.File.Name;
        var list = string.Join("; ", tables.Select((table, i) => $"{i + 1} is {Wording.Quote(table.Description)}"));
        if (tables.Count == 0 || source.Table > tables.Count)
        {
            throw new InvalidInputException(
                file,
                null,
                $"has {Wording.Count(tables.Count, "table")}. Choose another file or 'table'. {list}"
            );
        }
        CheckContent(file, contentType, kind, problems);

        // Some files give the ultimate part as the duration after the select ones.
        var ultimate = tables.Where(table => table.Durations is null or > 1).ToList();
        if (source.Table is null && ultimate.Count != 1)
        {
            throw new InvalidInputException(
                file,
                null,
                $"has {tables.Count} tables. Choose one, as in {{ file: {file}, table: 1 }}: {list}."
            );
        }
        var chosen = source.Table is { } position ? tables[position - 1] : ultimate[0];
        if (!ultimate.Contains(chosen))
        {
            throw new InvalidInputException(
                file,
                chosen.Line,
                "this is a select table, by years since entry. Leave out 'table' to use it with its ultimate part.",
                "table"
            );
        }
        if (chosen.Scaling != 0)
        {
            throw new InvalidInputException(
                file,
                chosen.Line,
                "this table has a scaling factor, which is not supported. Give its rates in a table by age."
            );
        }

        List<LibraryTable> selectParts =
            ultimate.Count == 1 && kind == RateKind.Mortality ? [.. tables.Except(ultimate)] : [];
        var selectAges = source.Rates.SelectAges
            ?? (selectParts.Exists(part => ByAttainedAge().IsMatch(part.Description)) ? SelectAges.Attained : null);
        if (source.Rates.SelectAges is not null && selectParts.Count == 0)
            throw new InvalidInputException(file, null, "has no select rates. Remove 'select_ages'.", "select_ages");

        var quantity = source.Rates.Quantity
            ?? (
                kind == RateKind.Mortality && Quantities.LookLikeSurvivors(chosen.Read(AnyNumber))
                    ? Quantity.Survivors
                    : Quantity.Q
            );
        var per = source.Rates.Per ?? 1;
        var range = kind.As(quantity);
        var values = chosen.Read(range with { Least = range.Least * per, Most = range.Most * per });
        values = values with
        {
            Values = Array.ConvertAll(values.Values, value => value / per),
            Years = chosen.Durations is null ? values.Years : default,
        };
        // The two parts of a select table are of one sex, whatever the second says.
        var sex = selectParts
            .Append(chosen)
            .Select(part => Heading.SexIn(part.Description))
            .FirstOrDefault(named => named is Sex.Female or Sex.Male);

        return new(values, sex, $"table {tables.ToList().IndexOf(chosen) + 1}", quantity)
        {
            Description = chosen.Description,
            Per = per,
            Select = Select(selectParts, kind, selectAges == SelectAges.Attained),
            SelectAgesAreAssumed =
                selectAges is null && selectParts.Exists(part => FitsAttainedAges(part.Read(kind), values)),
        };
    }

    private static void CheckContent(string file, string contentType, RateKind kind, Problems problems)
    {
        if (contentType.Length == 0)
            return;
        if (contentType.Contains("Projection Scale", StringComparison.OrdinalIgnoreCase) != kind.IsScale)
        {
            throw new InvalidInputException(
                file,
                null,
                $"holds {Wording.Quote(contentType)}, and the study uses it as its {kind.Name}. Name the right file."
            );
        }
        if (OtherContent().IsMatch(contentType))
        {
            problems.Warn(
                Subject.InFile(file),
                "table-of-other-kind",
                $"{file} holds {Wording.Quote(contentType)}, which is not mortality from all causes, "
                    + $"and the study uses it as its {kind.Name}."
            );
        }
    }

    // By the age at selection, the later durations are of older lives, and mostly pass the ultimate rate of their row.
    private static bool FitsAttainedAges(AgeYearGrid select, AgeYearGrid ultimate) =>
        select.Years.Count > 1
        && select
            .Ages.Each()
            .Where(age => age >= 40 && ultimate.Ages.Contains(age))
            .All(age => !(select[age, select.Years.Last] > ultimate[age, ultimate.Years.First]));

    // By the attained age.
    private static AgeYearGrid? Select(List<LibraryTable> parts, RateKind kind, bool isByAttainedAge)
    {
        if (parts.Count == 0)
            return null;
        var rates = new Dictionary<(int Age, int Duration), double>();
        foreach (var part in parts)
        {
            var q = part.Read(kind);

            foreach (var (age, label) in q.Ages.Each().SelectMany(_ => q.Years.Each(), (age, label) => (age, label)))
            {
                var duration = label - q.Years.First;
                rates[(isByAttainedAge ? age : age + duration, duration)] = q[age, label];
            }
        }

        var ages = new AgeRange(rates.Keys.Min(cell => cell.Age), rates.Keys.Max(cell => cell.Age));
        return AgeYearGrid.Of(ages, new(0, rates.Keys.Max(cell => cell.Duration)), (age, duration) =>
            rates.GetValueOrDefault((age, duration), double.NaN)
        );
    }

    // The CMI's 92 series lists q[x-t]+t. The library's AM92 does so too, without saying it.
    [GeneratedRegex(@"\[x-t\]|\(AM92\)")]
    private static partial Regex ByAttainedAge();

    [GeneratedRegex("Termination|Claim|Selection Factors|Remarriage|Recovery|Persistency|ADB", RegexOptions.IgnoreCase)]
    private static partial Regex OtherContent();
}
