using Longevity.Actuarial.Economies;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Economies;

/// <summary>Which of the two series in De Nederlandsche Bank's workbook is the inflation.</summary>
internal enum DutchPrices
{
    Netherlands,
    EuroArea,
}

/// <param name="Prices">Null where the study does not say.</param>
internal sealed record ScenarioSource(FileReference File, TableOptions Options, DutchPrices? Prices);

/// <summary>Reads a file of economic scenarios as a stream, and hands them over in parts.</summary>
internal static class ScenarioReader
{
    /// <summary>Null if there was any problem.</summary>
    /// <param name="years">How many each scenario must have. Later ones are not kept.</param>
    /// <param name="keep">Takes a part's number, and the rows of its scenarios one after another.</param>
    public static ScenarioSet? Read(
        InputFile file,
        ScenarioSource source,
        int years,
        Action<int, double[]> keep,
        Problems problems
    ) =>
        problems.Try(() =>
        {
            var isDutch = source.Options.Sheet is null && DnbWorkbook.Is(file);
            if (source.Prices is not null && !isDutch)
            {
                throw new InvalidInputException(
                    file.Name,
                    null,
                    "is not De Nederlandsche Bank's workbook, which 'prices' is for. Remove that key.",
                    "prices"
                );
            }

            var set = isDutch
                ? new DnbWorkbook(file, years).Read(source.Prices, keep, problems)
                : new ScenarioTable(file, years, keep, problems).Read(source.Options);
            if (set?.Means.Average(row => row[ScenarioSet.Growth]) is > 0.5 and var growth)
            {
                throw new InvalidInputException(
                    file.Name,
                    null,
                    $"the growth assets return {growth:0%} a year on average. Write a return of 6% as 0.06 or 6%, and not as 1.06 or 6."
                );
            }

            if (set is not null)
                WarnOfShortSteps(file, set, problems);
            return set;
        });

    // A file's steps are often numbered 1, 2, 3 whatever their length, and then only the rates' size shows it.
    private static void WarnOfShortSteps(InputFile file, ScenarioSet set, Problems problems)
    {
        const double LeastYearlyGrowth = 0.025;
        const double LeastYearlyInflation = 0.01;
        var growth = set.Means.Average(row => row[ScenarioSet.Growth]);
        var inflation = set.Means.Average(row => row[ScenarioSet.Inflation]);
        if (growth is <= 0 or >= LeastYearlyGrowth || inflation is <= 0 or >= LeastYearlyInflation)
            return;
        problems.Warn(
            Subject.InFile(file.Name),
            "scenario-steps-may-be-short",
            $"{file.Name}: Each row is read as a year, but its mean return is only {growth:0.0%} and its mean inflation "
                + $"{inflation:0.0%}. If the rows are months or quarters, the risk is far too low. Give one row for "
                + "each year, with the whole year's inflation and return."
        );
    }
}
