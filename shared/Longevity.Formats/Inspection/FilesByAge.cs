using System.Text.RegularExpressions;
using Longevity.Formats.Populations;
using Longevity.Formats.Tables;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Inspection;

/// <summary>Tells tables, scales and counts apart, and from other numbers that run down a sheet.</summary>
internal static partial class FilesByAge
{
    // Adult mortality rises by about a tenth a year of age, and a yield curve by far less.
    private const double LeastAgeing = 0.03;
    private const int Adult = 40;

    public static FileKind KindOf(Sheet sheet, string words)
    {
        var quiet = new Problems();
        var sets = new AgeBlocks(sheet.WithAgesDown(new(), quiet), new(), quiet)
            .Find()
            .SelectMany(ValueSet.In)
            .ToList();
        if (
            sets.Count == 0
            || sets[0].Block.AgeColumn is { Lowest: var header }
                && NoAge().IsMatch(header)
                && !header.Contains("age", StringComparison.OrdinalIgnoreCase)
        )
        {
            return FileKind.Unknown;
        }
        if (sets.Exists(set => Quantities.Of(set.Words) is Meaning.Q or Meaning.Survivors or Meaning.M))
            return FileKind.Table;
        var numbers = sets[0].Numbers();
        if (Improvement().IsMatch(words) || numbers.Any(column => column.Any(value => value < 0)))
            return FileKind.Scale;

        var isByYear = sets[0].HasYearsAcross || sets[0].Block.YearColumn is not null;
        var areRates =
            numbers.All(column => !column.Any(value => value > 20))
            || numbers.All(Quantities.LookLikeSurvivors)
            || Units.Per([words]) is not null;
        if (areRates || !isByYear)
            return sets.Exists(LooksLikeMortality) ? FileKind.Table : FileKind.Unknown;

        // Far more people are 30 than 85, and far more die at 85.
        var block = sets[0].Block;
        var byAge = block.AgeLabels(sets[0].Columns[0]);
        double Total(int from, int to) =>
            numbers[^1]
                .Where(
                    (value, row) => value > 0 && AgeLabel.Parse(byAge[row])?.First is { } age && age >= from && age < to
                )
                .Sum();
        var young = Total(25, 40);
        if (young > 0 ? Total(75, 90) > 2 * young : Deaths().IsMatch(words))
            return FileKind.Deaths;
        return Counts.NewYear().IsMatch(words) ? FileKind.Counts : FileKind.Exposures;
    }

    // The first run of rising ages stands for the rest.
    private static bool LooksLikeMortality(ValueSet set)
    {
        var ages = set.Block.AgeLabels(set.Columns[0]);
        return set.Numbers().Any(column => Quantities.LookLikeSurvivors(column) || RisesWithAge(column));

        bool RisesWithAge(double[] column)
        {
            var byAge = column
                .Select((value, row) => (Age: AgeLabel.Parse(ages[row])?.First ?? 0, Value: value))
                .Where(one => one.Age >= Adult && one.Value > 0)
                .GroupBy(one => one.Age, one => Math.Log(one.Value))
                .Select(alike => (Age: alike.Key, Log: alike.Average()))
                .Order()
                .ToList();
            var rises = byAge.Zip(byAge.Skip(1)).Count(pair => pair.Second.Log >= pair.First.Log);
            return byAge is [var first, .., var last]
                && rises >= 0.7 * (byAge.Count - 1)
                && last.Log - first.Log >= LeastAgeing * (last.Age - first.Age);
        }
    }

    [GeneratedRegex(
        @"scenario|szenario|\b(path|sim|run|trial|id|policy|no|nr|month|time|step|term|maturity)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoAge();

    [GeneratedRegex("improve|forbedring|reduction factor|scale|trend", RegexOptions.IgnoreCase)]
    private static partial Regex Improvement();

    [GeneratedRegex("death|gestorbene|sterbefälle|décès|døde|döda", RegexOptions.IgnoreCase)]
    private static partial Regex Deaths();
}
